import { ALL_CATEGORIES, categorySet } from "./categories.ts";

// A character class as numbers, for languages that have no RegExp to ask.

/** From `start` up to the next span, a class has the characters of these general categories. */
export interface Span {
  readonly start: number;
  readonly categories: number;
}

type Range = readonly [first: number, last: number];

/** A category, a range or a character, as classes.ts writes them. */
const ITEM = /\\([pP])\{(\w+)\}|(\\u\{\w+\}|\\u\w{4}|\\?.)(?:-(\\u\{\w+\}|\\u\w{4}|\\?.))?/y;

function codePointOf(written: string): number {
  if (written === "\\n") return 10;
  if (written === "\\r") return 13;
  if (written.startsWith("\\u")) return parseInt(written.replace(/[\\u{}]/g, ""), 16);
  return written.charCodeAt(written.length - 1);
}

/** All the characters of `ranges`, and elsewhere those of `categories`. */
export function spansOfRanges(ranges: readonly Range[], categories = 0): Span[] {
  const spans: Span[] = [{ start: 0, categories }];
  for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const end = spans.at(-1)!.start;
    if (last < end) continue;
    if (first <= end) spans.pop();
    spans.push({ start: Math.max(first, end), categories: ALL_CATEGORIES });
    spans.push({ start: last + 1, categories });
  }
  return spans;
}

function subtract(kept: readonly Span[], removed: readonly Span[]): Span[] {
  const starts = [...new Set([...kept, ...removed].map(({ start }) => start))];
  let [inKept, inRemoved] = [0, 0];
  return starts.sort((a, b) => a - b).map((start) => {
    if (kept[inKept + 1]?.start === start) inKept++;
    if (removed[inRemoved + 1]?.start === start) inRemoved++;
    return { start, categories: kept[inKept]!.categories & ~removed[inRemoved]!.categories };
  });
}

/** The spans of the `source` of a class that `parsePattern` made. The first starts at 0. */
export function spansOfClass(source: string): Span[] {
  let at = 0;
  const eat = (text: string): boolean => source.startsWith(text, at) && (at += text.length) > 0;

  // class ::= group | '(?:(?!' class ')' group ')'
  function characterClass(): Span[] {
    if (!eat("(?:(?!")) return group();
    const removed = characterClass();
    eat(")");
    const kept = group();
    eat(")");
    return subtract(kept, removed);
  }

  // group ::= '[' '^'? item+ ']'
  function group(): Span[] {
    const isNegated = eat("[") && eat("^");
    const ranges: Range[] = [];
    let categories = 0;
    while (!eat("]")) {
      ITEM.lastIndex = at;
      const [, letter, name, first, last = first] = ITEM.exec(source)!;
      at = ITEM.lastIndex;
      if (name) categories |= categorySet(name) ^ (letter === "P" ? ALL_CATEGORIES : 0);
      else ranges.push([codePointOf(first!), codePointOf(last!)]);
    }
    const spans = spansOfRanges(ranges, categories);
    return isNegated ? subtract(spansOfRanges([], ALL_CATEGORIES), spans) : spans;
  }

  return characterClass();
}
