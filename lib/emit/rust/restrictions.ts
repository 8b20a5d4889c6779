import { scaleDecimal } from "../../codecs/numbers.ts";
import { listNames } from "../../codecs/rule.ts";
import { ANY_LENGTH, PLAIN_TYPES } from "../../typedefs/builtins.ts";
import type { EffectiveType, Interval, TypeOf } from "../../typedefs/effective_type.ts";
import { restrictionsOf } from "../../typedefs/rule_of.ts";
import type { Item } from "./item.ts";
import { constant, type Expression, prefixed, slice } from "./layout.ts";
import { member, reference } from "./payload.ts";
import { support, YANG_NAME } from "./support.ts";
import { literal } from "./syntax.ts";

// The tests of a type's restrictions, on the primitive at a place. Those that it has from `base`
// are left to that.

export type Ranged = Extract<EffectiveType, { range: unknown }>;

const MAX_SHOWN_PATTERN = 300;

function ranges(intervals: readonly Interval[], bound: (text: string) => string): Expression {
  return slice(intervals.map((part) => part.map(bound).join("..=")));
}

/** Those of a decimal64 are scaled to integers. */
export function rangesOf(type: Ranged): Expression {
  const scale = (bound: string): string =>
    type.base === "decimal64" ? String(scaleDecimal(bound, type.fractionDigits)) : bound;
  return ranges(type.range, scale);
}

export function rangeMessage(type: Ranged): string {
  const { range, errorMessage } = restrictionsOf(type);
  return literal(errorMessage ?? `must be in the range ${range}`);
}

/** Whether it allows less than its Rust type can hold. */
export function isNarrowed(type: Ranged): boolean {
  if (type.base !== "decimal64") return (PLAIN_TYPES[type.base] as Ranged).range !== type.range;
  const [low, high] = type.range[0]!.map((bound) => scaleDecimal(bound, type.fractionDigits)!);
  return high! - low! < 2n ** 64n - 1n;
}

export function rangeTest(type: Ranged, value: string): Expression {
  return support("range", value, rangesOf(type), YANG_NAME, rangeMessage(type));
}

export function rangeTests(item: Item, type: Ranged, place: string): Expression[] {
  if (type.base === "decimal64" && item.file.options.decimals !== "exact") {
    const digits = String(type.fractionDigits);
    return [support("float_range", place, digits, rangesOf(type), YANG_NAME, rangeMessage(type))];
  }
  if (!isNarrowed(type)) return [];
  return [rangeTest(type, type.base === "decimal64" ? member(place, "scaled()") : place)];
}

export function lengthTests(
  type: EffectiveType,
  place: string,
  base?: EffectiveType,
): Expression[] {
  const { length, errorMessage } = restrictionsOf(type, base);
  if (!("length" in type) || length === undefined) return [];
  const count = type.base === "string"
    ? support("count_characters", reference(place))
    : `${member(place, "len()")} as u64`;
  const allowed = ranges(type.length, (bound) => bound === ANY_LENGTH[0]![1] ? "u64::MAX" : bound);
  const message = literal(errorMessage ?? `must have a length of ${length}`);
  return [support("range", count, allowed, YANG_NAME, message)];
}

export function patternTests(
  item: Item,
  type: EffectiveType,
  place: string,
  base?: EffectiveType,
): Expression[] {
  return (restrictionsOf(type, base).patterns ?? []).map(({ pattern, invert, errorMessage }) => {
    const isLong = pattern.length > MAX_SHOWN_PATTERN;
    const shown = isLong ? `${pattern.slice(0, MAX_SHOWN_PATTERN)}...` : pattern;
    const message = errorMessage ?? `must ${invert ? "not " : ""}match the pattern ${shown}`;
    const matcher = `&${item.file.pattern(pattern, item.name)}`;
    const test = invert ? "avoids" : "matches";
    return support(test, reference(place), matcher, YANG_NAME, literal(message));
  });
}

export function identityTest(type: TypeOf<"identityref">, place: string): Expression {
  const names = [...type.identities.names()].sort();
  const such = names.length > 0 ? "" : ", and none is loaded";
  const message = literal(`must be an identity derived from ${type.bases.join(" and ")}${such}`);
  return support("identity", reference(place), slice(names.map(literal)), YANG_NAME, message);
}

export function enumMessage({ enums }: TypeOf<"enumeration">): string {
  const names = listNames(enums.map(({ name }) => name));
  return literal(names ? `must be one of ${names}` : "has no enum that is enabled");
}

/** Reads `text` as an array of booleans. `names` is in position order. */
export function readBits(names: readonly string[]): Expression {
  const message = names.length > 0
    ? `must name only the bits ${listNames(names)}, once each`
    : "has no bit that is enabled";
  return support("bits", "text", slice(names.map(literal)), YANG_NAME, literal(message));
}

/** The patterns of a string, as constants. */
export function addPatternConstants(item: Item, type: EffectiveType, prefix = ""): void {
  if (type.base !== "string") return;
  for (const inverted of [false, true]) {
    const patterns = type.patterns.filter(({ invert }) => invert === inverted);
    if (patterns.length === 0) continue;
    const name = `${prefix}${inverted ? "INVERTED_" : ""}PATTERNS`;
    const docs = `/// The XSD patterns that a value must ${inverted ? "not " : ""}match.\n`;
    const list = slice(patterns.map(({ xsd }) => literal(xsd)));
    item.constant(
      name,
      prefixed(docs, constant(`pub const ${name}:`, "&'static [&'static str]", list)),
    );
  }
}
