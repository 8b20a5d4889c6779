import { blockRanges } from "./blocks.ts";

// XSD's character class escapes, as the inside of an ECMAScript class under the `u` flag.

const SPACE_RANGES = "9-A,D-D,20-20";
// NameStartChar and NameChar of XML 1.0, fifth edition, §2.3.
const NAME_START_RANGES = "3A-3A,41-5A,5F-5F,61-7A,C0-D6,D8-F6,F8-2FF,370-37D,37F-1FFF," +
  "200C-200D,2070-218F,2C00-2FEF,3001-D7FF,F900-FDCF,FDF0-FFFD,10000-EFFFF";
const NAME_RANGES = "2D-2E,30-3A,41-5A,5F-5F,61-7A,B7-B7,C0-D6,D8-F6,F8-37D,37F-1FFF," +
  "200C-200D,203F-2040,2070-218F,2C00-2FEF,3001-D7FF,F900-FDCF,FDF0-FFFD,10000-EFFFF";
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** One code point, written so that it means itself inside and outside a class. */
export function escapeCodePoint(code: number): string {
  const hex = code.toString(16);
  if (code > 0xffff || (code & 0xf800) === 0xd800) return `\\u{${hex}}`;
  if (code < 0x20 || code > 0x7e) return `\\u${hex.padStart(4, "0")}`;
  const char = String.fromCharCode(code);
  return "\\^$.*+?()[]{}|".includes(char) ? `\\${char}` : char;
}

export function classRange(first: number, last: number): string {
  const show = (code: number): string => code === 0x2d ? "\\-" : escapeCodePoint(code);
  return first === last ? show(first) : `${show(first)}-${show(last)}`;
}

function classOfRanges(ranges: string, negated: boolean): string {
  let text = "";
  let next = 0;
  for (const range of ranges.split(",")) {
    const [first = 0, last = 0] = range.split("-").map((hex) => parseInt(hex, 16));
    if (!negated) text += classRange(first, last);
    else if (first > next) text += classRange(next, first - 1);
    next = last + 1;
  }
  return negated ? text + classRange(next, 0x10ffff) : text;
}

/** `\s`, `\i`, `\c`, `\d`, `\w` and their capitals. */
export function multiCharacterClass(letter: string): string | undefined {
  if (letter === "d") return "\\p{Nd}";
  if (letter === "D") return "\\P{Nd}";
  if (letter === "w") return "\\p{L}\\p{M}\\p{N}\\p{S}";
  if (letter === "W") return "\\p{P}\\p{Z}\\p{C}";
  const index = "sicSIC".indexOf(letter);
  const ranges = [SPACE_RANGES, NAME_START_RANGES, NAME_RANGES][index % 3];
  return ranges && classOfRanges(ranges, index > 2);
}

/** `\p{name}`, or `\P{name}` where negated. */
export function propertyClass(name: string, negated: boolean): string | undefined {
  if (CATEGORY.test(name)) return `\\${negated ? "P" : "p"}{${name}}`;
  const ranges = name.startsWith("Is") ? blockRanges(name.slice(2)) : undefined;
  return ranges && classOfRanges(ranges, negated);
}
