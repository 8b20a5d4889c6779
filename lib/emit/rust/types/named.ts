import type { TypeOf } from "../../../typedefs/effective_type.ts";
import { typeName } from "../../names.ts";
import type { Item } from "../item.ts";
import { fn } from "../items.ts";
import {
  arm,
  assign,
  block,
  call,
  type Code,
  prefixed,
  slice,
  statement,
  tried,
} from "../layout.ts";
import { lintsOfNames } from "../lints.ts";
import { enumMessage, readBits } from "../restrictions.ts";
import { support, YANG_NAME } from "../support.ts";
import { docComment, literal, snakeCase } from "../syntax.ts";
import { implementAsRef, implementConversions, implementDefault } from "../traits.ts";

// Enumerations and bits.

const SIGNS: Record<string, string> = {
  "+": "plus",
  "-": "minus",
  "*": "star",
  "/": "slash",
  "<": "less",
  ">": "greater",
  "=": "equal",
  "!": "not",
};

/** A name with no ASCII letter or digit is spelt out, so that `+` and `-` stay apart. */
function variantName(name: string): string {
  const spelt = /[A-Za-z0-9]/.test(name)
    ? name.replace(/^-(?=\d)/, "minus-").replaceAll("+", "-plus-")
    : [...name].map((char) => SIGNS[char] ?? `u${char.codePointAt(0)!.toString(16)}`).join("-");
  const variant = typeName(spelt);
  return variant === "Self" ? "Self_" : variant;
}

const DERIVES = ["Debug", "Clone", "Copy", "PartialEq", "Eq", "Hash"];
/** The most that the fields of a struct's literal take on one line. */
const MAX_INLINE_FIELDS = 18;

function alwaysValid(item: Item): Code {
  return item.validate("Every value of this type is allowed.", ["Ok(())"]);
}

export function declareEnum(item: Item, type: TypeOf<"enumeration">): void {
  const { enums } = type;
  const wanted = new Map(enums.map((member) => [member, variantName(member.name)]));
  const names = item.file.symbols.memberNames(item.file.bundle, item.name, "enum", wanted);
  const variants = enums.map((member, index) => {
    // Rust counts on from the one before, and YANG from the highest.
    const isImplied = !member.explicit && member.value === (enums[index - 1]?.value ?? -1) + 1;
    const name = names.get(member)!;
    const before = docComment(member) + (member.name === item.facts.default ? "#[default]\n" : "");
    return prefixed(
      before,
      isImplied ? `${name},` : assign(`${name} =`, String(member.value), ","),
    );
  });
  const derives = item.facts.default === undefined ? DERIVES : [...DERIVES, "Default"];
  const lints = lintsOfNames(item.name, [...names.values()]);
  item.declare(derives, block(`pub enum ${item.name}`, variants), lints);

  const pairs = enums.map((member) =>
    [`Self::${names.get(member)}`, literal(member.name)] as const
  );
  const asStr = fn({ head: "pub fn as_str", parameters: ["&self"], result: "&'static str" }, [
    block("match *self", pairs.map(([variant, text]) => arm(variant, text))),
  ]);
  item.inherent([prefixed("/// The name in YANG.\n", asStr), alwaysValid(item)]);

  const parse = enumParser(type, pairs);
  implementConversions(item, { parse, print: ["f.pad(self.as_str())"], kind: "String" });
  implementAsRef(item, "str", "self.as_str()");
}

/** The body of an enumeration's `from_str`. */
function enumParser(
  type: TypeOf<"enumeration">,
  pairs: readonly (readonly [variant: string, text: string])[],
): Code[] {
  const unknown = assign("let unknown =", support("error", YANG_NAME, enumMessage(type)));
  if (pairs.length === 0) return ["let _ = text;", unknown, "Err(unknown)"];
  const arms = [...pairs.map(([variant, text]) => arm(text, variant)), "_ => return Err(unknown),"];
  return [unknown, block("let value = match text", arms, ";"), "Ok(value)"];
}

/** The body of the `from_str` of bits. Both lists are in position order. */
function bitsParser(names: readonly string[], fields: readonly string[]): Code[] {
  const read = tried(readBits(names));
  if (fields.length === 0) return [statement(read), "Ok(Self {})"];
  const inline = fields.map((field, index) => `${field}: set[${index}]`).join(", ");
  const lines = fields.map((field, index) => assign(`${field}:`, `set[${index}]`, ","));
  const fits = inline.length <= MAX_INLINE_FIELDS;
  return [
    assign("let set =", read),
    fits ? `Ok(Self { ${inline} })` : block("Ok(Self", lines, ")"),
  ];
}

export function declareBits(item: Item, type: TypeOf<"bits">): void {
  const bits = [...type.bits].sort((a, b) => a.position - b.position);
  const wanted = new Map(bits.map((bit) => [bit, snakeCase(bit.name)]));
  const names = item.file.symbols.memberNames(item.file.bundle, item.name, "bit", wanted);
  const fields = bits.map((bit) =>
    prefixed(docComment(bit), assign(`pub ${names.get(bit)}:`, "bool", ","))
  );
  const derives = item.facts.default === undefined ? [...DERIVES, "Default"] : DERIVES;
  item.declare(derives, block(`pub struct ${item.name}`, fields), lintsOfNames(item.name));
  item.inherent([alwaysValid(item)]);
  implementDefault(item);

  const parse = bitsParser(bits.map(({ name }) => name), bits.map((bit) => names.get(bit)!));
  const pairs = bits.map((bit) => call("", literal(bit.name), `self.${names.get(bit)}`));
  const print = [
    assign("let bits =", slice(pairs)),
    "f.write_str(&yang_support::format_bits(bits))",
  ];
  implementConversions(item, { parse, print, kind: "String" });
}
