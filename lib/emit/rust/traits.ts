import { DISPLAY, FROM_STR, type Item } from "./item.ts";
import { fn } from "./items.ts";
import { assign, call, type Code, type Expression, statement } from "./layout.ts";
import { ERROR, RESULT, support, YANG_NAME } from "./support.ts";
import { literal } from "./syntax.ts";

// The traits that every type has.

export const INPUT = "input: yang_support::Input<'_>";

/** What a value is in JSON. A union's depends on its member, and an unbound leafref's is unknown. */
export type Kind = "Number" | "String" | "Boolean" | "Empty" | "union" | "unknown";

export function kindPath(kind: Exclude<Kind, "union">): string {
  return `yang_support::Kind::${kind === "unknown" ? "String" : kind}`;
}

export interface Conversions {
  /** Reads `text`. Without it, the type's `from_input` does. */
  readonly parse: readonly Code[] | undefined;
  /** Writes to `f`. */
  readonly print: readonly Code[];
  readonly kind: Kind;
}

/** For a type whose value depends on more than its text. */
export function fromInput(item: Item, lines: readonly Code[]): Code {
  const head = "pub(crate) fn from_input";
  return fn({ head, parameters: [INPUT], result: RESULT, bounds: item.bounds(FROM_STR) }, lines);
}

export function jsonKind(item: Item, lines: readonly Code[]): Code {
  const [head, result] = ["pub(crate) fn json_kind", "yang_support::Kind"];
  return fn({ head, parameters: ["&self"], result, bounds: item.bounds(DISPLAY) }, lines);
}

export function implementTryFrom(
  item: Item,
  parameter: readonly [name: string, type: string],
  needed: string | undefined,
  lines: readonly Code[],
): void {
  const signature = { head: "fn try_from", parameters: [parameter.join(": ")], result: RESULT };
  item.implement(
    `impl TryFrom<${parameter[1]}>`,
    needed,
    `type Error = ${ERROR};`,
    fn(signature, lines),
  );
}

export function implementAsRef(item: Item, type: string, value: string): void {
  const signature = { head: "fn as_ref", parameters: ["&self"], result: `&${type}` };
  item.implement(`impl AsRef<${type}>`, undefined, fn(signature, [value]));
}

/** `value` is by default the text of the model's default, parsed. */
export function implementDefault(item: Item, value?: Expression): void {
  if (item.facts.default === undefined) return;
  const line = statement(value ?? support("model_default", literal(item.facts.default)), "");
  item.implement(
    "impl Default",
    FROM_STR,
    fn({ head: "fn default", parameters: [], result: "Self" }, [line]),
  );
}

export function implementConversions(item: Item, conversions: Conversions): void {
  const parse = conversions.parse ??
    [`Self::from_input(yang_support::Input::new(text, ${YANG_NAME}))`];
  const fromStr = { head: "fn from_str", parameters: ["text: &str"], result: RESULT };
  item.implement(`impl ${FROM_STR}`, FROM_STR, `type Err = ${ERROR};`, fn(fromStr, parse));
  const parameters = ["&self", "f: &mut std::fmt::Formatter<'_>"];
  const fmt = fn({ head: "fn fmt", parameters, result: "std::fmt::Result" }, conversions.print);
  item.implement(`impl ${DISPLAY}`, DISPLAY, fmt);
  implementTryFrom(item, ["text", "&str"], FROM_STR, ["text.parse()"]);
  if (item.file.options.serde) implementSerde(item, conversions);
}

/** RFC 7951 §6: a value is its text, as one kind of JSON value. */
function implementSerde(item: Item, { parse, kind }: Conversions): void {
  const serialize = {
    head: "fn serialize<S: serde::Serializer>",
    parameters: ["&self", "serializer: S"],
    result: "Result<S::Ok, S::Error>",
  };
  const written = kind === "union" ? "self.json_kind()" : kindPath(kind);
  item.implement(
    "impl serde::Serialize",
    DISPLAY,
    fn(serialize, [
      "self.validate().map_err(serde::ser::Error::custom)?;",
      statement(support("write_json", "serializer", "self", written), ""),
    ]),
  );

  const deserialize = {
    head: "fn deserialize<D: serde::Deserializer<'de>>",
    parameters: ["deserializer: D"],
    result: "Result<Self, D::Error>",
  };
  let value: Expression = `Self::from_input(json.input(${YANG_NAME}))`;
  if (parse && kind === "unknown") value = `json.input(${YANG_NAME}).text.parse::<Self>()`;
  else if (parse && kind !== "union") value = call("json.parse", kindPath(kind), YANG_NAME);
  item.implement(
    "impl<'de> serde::Deserialize<'de>",
    FROM_STR,
    fn(deserialize, [
      "let json = yang_support::Json::read(deserializer)?;",
      assign("let value =", value),
      "value.map_err(serde::de::Error::custom)",
    ]),
  );
}
