import { intervals, type Reading, Refusal, type Restrictions, type Rule } from "./rule.ts";

type RangeRestrictions = Restrictions & { readonly range: string };

function outOfRange(restrictions: RangeRestrictions): Refusal {
  return new Refusal("range", `must be in the range ${restrictions.range}`, restrictions);
}

/** Decimal digits as a bigint. No type has over 20, so a longer run need not be exact. */
function digitsToBigInt(digits: string): bigint {
  return BigInt(digits.length > 24 ? digits.replace(/^0+/, "").slice(0, 24) : digits);
}

/** RFC 7950 §9.2.1 */
function readInteger(text: string, { inModel }: Reading): bigint | undefined {
  let digits = text[0] === "-" || text[0] === "+" ? text.slice(1) : text;
  if (inModel && /^0./.test(digits)) {
    if (!/^0(x[0-9a-fA-F]{1,99}|[0-7]{1,99})$/.test(digits)) return undefined;
    digits = BigInt(digits[1] === "x" ? digits : `0o${digits}`).toString();
  } else if (!/^[0-9]+$/.test(digits)) return undefined;
  return text[0] === "-" ? -digitsToBigInt(digits) : digitsToBigInt(digits);
}

/** The integers of up to 32 bits. */
export function integer(restrictions: RangeRestrictions): Rule {
  const within = intervals(restrictions.range, Number);
  const outside = outOfRange(restrictions);
  const notNumber = new Refusal("type", "must be an integer, as a JSON number");
  const notInteger = new Refusal("type", "must be an integer");
  return {
    fromJson(json) {
      if (!Number.isInteger(json)) return notNumber;
      // Adding zero turns -0 into 0.
      return within(json as number) ? (json as number) + 0 : outside;
    },
    fromText(text, reading) {
      const value = readInteger(text, reading);
      return value === undefined ? notInteger : within(Number(value)) ? Number(value) : outside;
    },
    toJson: (value) => typeof value === "number" ? value : undefined,
    restrict: (more) => integer({ range: restrictions.range, ...more }),
  };
}

/** `int64` and `uint64`. */
export function bigInteger(restrictions: RangeRestrictions): Rule {
  const within = intervals(restrictions.range, BigInt);
  const outside = outOfRange(restrictions);
  const notString = new Refusal("type", "must be a 64-bit integer, as a JSON string");
  const notInteger = new Refusal("type", "must be an integer");
  function fromText(text: string, reading: Reading): unknown {
    const value = readInteger(text, reading);
    return value === undefined ? notInteger : within(value) ? value : outside;
  }
  return {
    fromJson(json, reading) {
      if (typeof json === "string") return fromText(json, reading);
      const exact = !reading.strict && Number.isSafeInteger(json);
      return exact ? fromText(String(json), reading) : notString;
    },
    fromText,
    toJson: (value) => typeof value === "bigint" ? String(value) : undefined,
    restrict: (more) => bigInteger({ range: restrictions.range, ...more }),
  };
}

/** A decimal numeral times 10^digits, or undefined if it is none or has more digits (§9.3.1). */
export function scaleDecimal(text: string, digits: number): bigint | undefined {
  const parts = /^([+-]?)([0-9]+)(?:\.([0-9]+))?$/.exec(text);
  if (!parts) return undefined;
  const fraction = parts[3] ?? "";
  if (/[1-9]/.test(fraction.slice(digits))) return undefined;
  const size = digitsToBigInt(parts[2] + fraction.slice(0, digits).padEnd(digits, "0"));
  return parts[1] === "-" ? -size : size;
}

/** The canonical form of `scaled` / 10^digits (§9.3.2). */
export function formatDecimal(scaled: bigint, digits: number): string {
  const text = String(scaled < 0n ? -scaled : scaled).padStart(digits + 1, "0");
  const fraction = text.slice(-digits).replace(/0+$/, "") || "0";
  return `${scaled < 0n ? "-" : ""}${text.slice(0, -digits)}.${fraction}`;
}

export function decimal64(digits: number, restrictions: RangeRestrictions): Rule {
  const within = intervals(restrictions.range, (bound) => scaleDecimal(bound, digits)!);
  const outside = outOfRange(restrictions);
  const notString = new Refusal("type", "must be a decimal number, as a JSON string");
  const malformed = new Refusal(
    "fraction-digits",
    `must be a decimal number with at most ${digits} fraction digit${digits > 1 ? "s" : ""}`,
  );
  function fromText(text: string): unknown {
    const scaled = scaleDecimal(text, digits);
    if (scaled === undefined) return malformed;
    return within(scaled) ? formatDecimal(scaled, digits) : outside;
  }
  return {
    fromJson(json, { strict }) {
      if (typeof json === "string") return fromText(json);
      // A double keeps 15 digits. With more, two values of the type can share one number.
      if (strict || typeof json !== "number" || !(Math.abs(json) < 10 ** (15 - digits))) {
        return notString;
      }
      const text = json.toFixed(digits);
      return Number(text) === json ? fromText(text) : malformed;
    },
    fromText,
    toJson(value) {
      if (typeof value !== "string") return undefined;
      const scaled = scaleDecimal(value, digits);
      return scaled === undefined ? value : formatDecimal(scaled, digits);
    },
    restrict: (more) => decimal64(digits, { range: restrictions.range, ...more }),
  };
}
