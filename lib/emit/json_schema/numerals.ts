import { scaleDecimal } from "../../codecs/numbers.ts";
import type { Interval } from "../../typedefs/effective_type.ts";

// JSON Schema has no bounds for a number in a string, so a pattern spells them out.

function either(options: readonly string[]): string {
  return options.length === 1 ? options[0]! : `(?:${options.join("|")})`;
}

function digitRange(low: number, high: number): string {
  return low === high ? String(low) : `[${low}-${high}]`;
}

function anyDigits(min: number, max: number): string {
  if (max === 0) return "";
  return `[0-9]${min !== max ? `{${min},${max}}` : max > 1 ? `{${max}}` : ""}`;
}

/**
 * The strings of digits from `low` to `high`, which have one length. In a fraction, zeros at the
 * end may be left out.
 */
function span(low: string, high: string, isFraction: boolean): string {
  const canEnd = isFraction && !/[1-9]/.test(low);
  if (!/[1-9]/.test(low) && !/[0-8]/.test(high)) {
    return anyDigits(isFraction ? 0 : low.length, low.length);
  }
  const [first, last] = [Number(low[0]), Number(high[0])];
  const [lowRest, highRest] = [low.slice(1), high.slice(1)];
  const [zeros, nines] = ["0".repeat(lowRest.length), "9".repeat(lowRest.length)];
  const options: string[] = [];
  if (first === last) options.push(first + span(lowRest, highRest, isFraction));
  else {
    const from = lowRest === zeros ? first : first + 1;
    const to = highRest === nines ? last : last - 1;
    if (from > first) options.push(first + span(lowRest, nines, isFraction));
    if (from <= to) options.push(digitRange(from, to) + span(zeros, nines, isFraction));
    if (to < last) options.push(last + span(zeros, highRest, isFraction));
  }
  return canEnd ? `(?:${options.join("|")})?` : either(options);
}

/** The numerals of `low` to `high`, with no leading zeros. */
function naturals(low: bigint, high: bigint): string {
  const [from, to] = [String(low), String(high)];
  if (from.length === to.length) return span(from, to, false);
  const options = [span(from, "9".repeat(from.length), false)];
  if (to.length - from.length > 1) options.push(`[1-9]${anyDigits(from.length, to.length - 2)}`);
  return either([...options, span("1".padEnd(to.length, "0"), to, false)]);
}

/** The numerals of the sizes `low` to `high`, which are scaled by 10^digits. */
function sizes(low: bigint, high: bigint, digits: number): string {
  if (digits === 0) return naturals(low, high);
  const unit = 10n ** BigInt(digits);
  const fraction = (from: bigint, to: bigint): string => {
    const [first, last] = [from, to].map((each) => String(each).padStart(digits, "0"));
    return `(?:\\.(?=[0-9])${span(first!, last!, true)}0*)${from === 0n ? "?" : ""}`;
  };
  const [first, last] = [low / unit, high / unit];
  if (first === last) return first + fraction(low % unit, high % unit);
  return either([
    first + fraction(low % unit, unit - 1n),
    ...last - first > 1n ? [naturals(first + 1n, last - 1n) + fraction(0n, unit - 1n)] : [],
    last + fraction(0n, high % unit),
  ]);
}

/** A pattern for every lexical form of the values in `range`. `digits` is 0 for an integer. */
export function numeralPattern(range: readonly Interval[], digits: number): string {
  const options = range.flatMap((interval) => {
    const [low, high] = interval.map((bound) => scaleDecimal(bound, digits)!) as [bigint, bigint];
    return [
      ...high >= 0n ? [`\\+?0*${sizes(low > 0n ? low : 0n, high, digits)}`] : [],
      ...low <= 0n ? [`-0*${sizes(high < 0n ? -high : 0n, -low, digits)}`] : [],
    ];
  });
  return `^${either(options)}$`;
}

const LETTER = "[A-Za-z0-9+/]";
/** More groups than any string can hold. */
const ENDLESS = 2 ** 29;

/** A pattern for the base64 of a number of bytes in `length`. */
export function base64Pattern(length: readonly Interval[]): string {
  const endings = ["", `${LETTER}{2}==`, `${LETTER}{3}=`];
  const options = length.flatMap(([low, high]) =>
    endings.flatMap((ending, extra) => {
      const min = Math.min(ENDLESS, Math.max(0, Math.ceil((Number(low) - extra) / 3)));
      const max = Math.floor((Number(high) - extra) / 3);
      return max < min ? [] : `(?:${LETTER}{4}){${min},${max < ENDLESS ? max : ""}}${ending}`;
    })
  );
  return `^${either(options)}$`;
}
