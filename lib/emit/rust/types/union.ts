import type { EffectiveType, TypeOf } from "../../../typedefs/effective_type.ts";
import { restrictionsOf } from "../../../typedefs/rule_of.ts";
import { Namer } from "../../names.ts";
import { valueType } from "../../shapes.ts";
import { FROM_STR, type Item } from "../item.ts";
import { fn } from "../items.ts";
import {
  arm,
  assign,
  block,
  type Body,
  bodyOf,
  call,
  type Code,
  render,
  slice,
  statement,
} from "../layout.ts";
import { lintsOfNames } from "../lints.ts";
import { type Payload, readInto, statementsOf, textFromInput, verdictOf } from "../payload.ts";
import { addPatternConstants } from "../restrictions.ts";
import { RESULT, support, YANG_NAME } from "../support.ts";
import { literal, snakeCase } from "../syntax.ts";
import {
  fromInput,
  implementConversions,
  implementDefault,
  INPUT,
  jsonKind,
  kindPath,
} from "../traits.ts";

export interface Variant {
  readonly name: string;
  readonly member: EffectiveType;
  readonly payload: Payload;
}

/** A longer variant and its value no longer fit inside `Ok(…)` on one line. */
const MAX_INLINE_VARIANT = 40;
/** clippy finds a variant too large that has this many bytes more than the others. */
const MANY_BITS = 200;

/** The members that are no unions, each once. */
function leavesOf(union: EffectiveType): EffectiveType[] {
  const types = new Set([valueType(union)]);
  for (const type of types) {
    if (type.base === "union") type.members.forEach((member) => types.add(valueType(member)));
  }
  return [...types].filter(({ base }) => base !== "union");
}

/** Tries `input` on the functions that read the members. */
export function firstFit(union: TypeOf<"union">, readers: readonly string[]): Code {
  const messages = leavesOf(union).map((type) => restrictionsOf(type))
    .flatMap((restrictions) => [restrictions, ...restrictions.patterns ?? []])
    .flatMap(({ errorMessage }) => errorMessage === undefined ? [] : literal(errorMessage));
  const own = slice([...new Set(messages)]);
  return statement(support("first_fit", "input", slice(readers), own, YANG_NAME), "");
}

function addReader(item: Item, { name, payload }: Variant): string {
  const [steps, value] = readInto(payload);
  const lines = [
    ...textFromInput(payload, item.file.options.serde),
    ...steps,
    ...payload.isChecked ? [] : statementsOf(payload.checks("value")),
    ...name.length <= MAX_INLINE_VARIANT
      ? [`Ok(Self::${name}(${value}))`]
      : [assign("let member =", call(`Self::${name}`, value)), "Ok(member)"],
  ];
  const bounds = item.bounds(FROM_STR);
  return item.helper(
    "read",
    name,
    (head) => fn({ head, parameters: [INPUT], result: RESULT, bounds }, lines),
  );
}

function matchSelf(variants: readonly Variant[], bodyFor: (payload: Payload) => Body): Code {
  const arms = variants.map(({ name, payload }) => {
    const body = bodyFor(payload);
    const code = [...body.steps, statement(body.value)].map((line) => render(line)).join();
    const isUsed = /\bvalue\b/.test(code);
    return arm(`Self::${name}(${isUsed ? "value" : "_"})`, body);
  });
  return block("match self", arms);
}

export function declareUnion(
  item: Item,
  union: TypeOf<"union">,
  variants: readonly Variant[],
  derives: readonly string[],
): void {
  const lines = variants.map(({ name, payload }) => statement(call(name, payload.type), ","));
  const isLarge = leavesOf(union).some((type) =>
    type.base === "bits" && type.bits.length > MANY_BITS
  );
  item.declare(derives, block(`pub enum ${item.name}`, lines), [
    ...lintsOfNames(item.name, variants.map(({ name }) => name)),
    ...isLarge ? ["clippy::large_enum_variant"] : [],
  ]);

  const prefixes = new Namer();
  for (const { member, name } of variants) {
    addPatternConstants(item, member, `${prefixes.claim(snakeCase(name).toUpperCase())}_`);
  }
  const readers = variants.map((variant) => addReader(item, variant));
  const verdict = matchSelf(variants, (payload) => verdictOf(payload.checks("*value")));
  const kinds = matchSelf(
    variants,
    ({ kind, kindAt }) => bodyOf(kind === "union" ? kindAt!("*value") : kindPath(kind)),
  );
  item.inherent([
    item.validate("Checks the value against the rules of its member.", [verdict]),
    fromInput(item, [firstFit(union, readers)]),
    ...item.file.options.serde ? [jsonKind(item, [kinds])] : [],
  ]);
  implementDefault(item);
  const print = [matchSelf(variants, (payload) => payload.print("*value"))];
  implementConversions(item, { parse: undefined, print, kind: "union" });
}
