import { scaleDecimal } from "../../../codecs/numbers.ts";
import { ANY_LENGTH } from "../../../typedefs/builtins.ts";
import type { EffectivePattern, Interval, TypeOf } from "../../../typedefs/effective_type.ts";
import { formatIntervals } from "../../../typedefs/ranges.ts";
import { altered, type Change, change, shorten } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { both, type Pair } from "../side.ts";
import { placeOf, type Typed } from "./typed.ts";

// A `range`, `length` or `pattern` may only expand the value space.

/** Whether each value of `inner` is in `outer`, whose parts may be in any order. */
export function isWithin(
  inner: readonly Interval[],
  outer: readonly Interval[],
  digits = 0,
): boolean {
  if (inner === outer) return true;
  const read = (all: readonly Interval[]): Pair<bigint>[] =>
    all.map((interval) => both(interval, (bound) => scaleDecimal(bound, digits)!));
  const parts = read(outer).sort(([a], [b]) => Number(a - b));
  return read(inner).every(([low, high]) => {
    for (const [from, to] of parts) if (from <= low && low <= to) low = to + 1n;
    return low > high;
  });
}

export function compareIntervals(
  pair: Pair<Typed>,
  keyword: "range" | "length",
  intervals: Pair<readonly Interval[]>,
  digits = 0,
): Change[] {
  const [old, fresh] = intervals;
  const isKept = isWithin(old, fresh, digits);
  if (isKept && isWithin(fresh, old, digits)) return [];
  const values = both(intervals, (each) => {
    const text = formatIntervals(each);
    return keyword === "length" ? text.replace(`..${ANY_LENGTH[0]![1]}`, "..max") : text;
  });
  return [altered(isKept ? "relaxed" : "narrowed", keyword, placeOf(pair, keyword), values)];
}

function textOf({ xsd, invert }: EffectivePattern): string {
  return invert ? `not ${xsd}` : xsd;
}

function without(
  all: readonly EffectivePattern[],
  others: readonly EffectivePattern[],
): EffectivePattern[] {
  return all.filter((one) => !others.some((o) => o.xsd === one.xsd && o.invert === one.invert));
}

export function compareStrings(
  { patterns: search }: Comparison,
  pair: Pair<Typed<TypeOf<"string">>>,
): Change[] {
  const [old, fresh] = both(pair, ({ type }) => type);
  // The old patterns may have kept values within the new length already.
  const isIdle = ({ code }: Change): boolean => {
    if (code !== "narrowed" || old.patterns.length === 0) return false;
    const outcome = search.lost(old, { patterns: [], length: fresh.length });
    return outcome !== undefined && outcome.example === undefined;
  };
  const changes = compareIntervals(pair, "length", [old.length, fresh.length])
    .filter((each) => !isIdle(each));
  const [lost, gained] = [
    without(old.patterns, fresh.patterns),
    without(fresh.patterns, old.patterns),
  ];
  if (lost.length + gained.length === 0) return changes;

  const at = placeOf(pair, "pattern");
  const values = both([lost, gained], (all) => all.map(textOf).join(" and ") || undefined);
  const outcomes = gained.map((pattern) => search.lost(old, { patterns: [pattern] }));
  const example = outcomes.find((each) => each?.example !== undefined)?.example;
  if (example === undefined && !outcomes.includes(undefined)) {
    const back = search.lost(fresh, { patterns: lost });
    const isSame = back !== undefined && back.example === undefined;
    return isSame ? changes : [...changes, change("relaxed", "pattern", at)];
  }
  const found = altered(example === undefined ? "undecided" : "narrowed", "pattern", at, values);
  const effect = example === undefined ? "may refuse more" : `refuses ${shorten(example)}`;
  return [...changes, { ...found, text: `${found.text}, which ${effect}` }];
}
