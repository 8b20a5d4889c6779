import { formatDecimal, scaleDecimal } from "../codecs/numbers.ts";
import type { ErrorTexts } from "../codecs/rule.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { trimSpace } from "../modules/check_argument.ts";
import type { Statement } from "../modules/statement.ts";
import type { Interval } from "./effective_type.ts";

const SHORT_INTEGER = /^-?\d{1,20}$/;
/** Outside the grammar of §14, but libyang and pyang read such bounds, and so models have them. */
const PLUS_OR_LEADING_ZERO = /\+|(?:^|[\s|-]|\.\.)0\d/;

export function decimalRange(digits: number): readonly Interval[] {
  return [[formatDecimal(-(2n ** 63n), digits), formatDecimal(2n ** 63n - 1n, digits)]];
}

/** In YANG's notation. */
export function formatIntervals(intervals: readonly Interval[]): string {
  return intervals.map(([low, high]) => low === high ? low : `${low}..${high}`).join(" | ");
}

export function errorTextsOf(statement: Statement): ErrorTexts | undefined {
  const errorMessage = statement.value("error-message");
  const errorAppTag = statement.value("error-app-tag");
  if (errorMessage === undefined) return errorAppTag === undefined ? undefined : { errorAppTag };
  return errorAppTag === undefined ? { errorMessage } : { errorMessage, errorAppTag };
}

/**
 * Applies a `range` or `length` to the intervals of the base type (RFC 7950 §9.2.4, §9.4.4).
 * `digits` is a decimal64's fraction-digits, and otherwise 0.
 */
export function narrowIntervals(
  statement: Statement,
  base: readonly Interval[],
  digits: number,
): Interval[] | undefined {
  const refuse = (why: string): undefined =>
    statement.error("bad-restriction", `${statement.keyword} ${quote(statement.argument)} ${why}`);
  const show = (value: bigint): string => digits ? formatDecimal(value, digits) : String(value);
  function read(text: string): bigint | undefined {
    const bound = text === "min" ? base[0]![0] : text === "max" ? base.at(-1)![1] : text;
    if (digits === 0 && SHORT_INTEGER.test(bound)) return BigInt(bound);
    return digits === 0 && bound.includes(".") ? undefined : scaleDecimal(bound, digits);
  }

  // Parts that touch allow a range across both.
  const allowed: [bigint, bigint][] = [];
  for (const [low, high] of base) {
    const last = allowed.at(-1);
    if (last && last[1] === read(low)! - 1n) last[1] = read(high)!;
    else allowed.push([read(low)!, read(high)!]);
  }

  // range-arg = range-part *("|" range-part)    range-part = range-boundary [".." range-boundary]
  const intervals: Interval[] = [];
  let previous: bigint | undefined;
  let index = 0;
  for (const part of statement.argument.split("|")) {
    const bounds = part.split("..").map(trimSpace);
    const low = read(bounds[0]!);
    const high = bounds.length === 1 ? low : read(bounds[1]!);
    if (low === undefined || high === undefined || bounds.length > 2) {
      const number = digits ? `a number with at most ${digits} fraction digits` : "an integer";
      return refuse(`is malformed at ${quote(part.trim())}: a bound is ${number}, "min" or "max"`);
    }
    if (low > high) return refuse(`runs backwards at ${quote(part.trim())}`);
    if (previous !== undefined && low <= previous) {
      return refuse("must have its parts in ascending order, with no overlap");
    }
    while (index < allowed.length - 1 && allowed[index]![1] < low) index++;
    if (low < allowed[index]![0] || high > allowed[index]![1]) {
      return refuse(`is not within its base type's ${quote(formatIntervals(base))}`);
    }
    previous = high;
    intervals.push([show(low), show(high)]);
  }
  if (PLUS_OR_LEADING_ZERO.test(statement.argument)) {
    const meant = quote(formatIntervals(intervals));
    statement.warn(
      "bad-argument",
      `a bound takes no "+" and no leading zero; this is read as ${meant}`,
    );
  }
  // A copy has no spare room, and a long stream keeps many of these.
  return intervals.slice();
}
