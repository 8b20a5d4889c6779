import { spells } from "../text/utf8.ts";

// Finds the ends of comments, processing instructions, CDATA sections and DOCTYPEs.

/** The index just after the next `closer`, or -1. */
export function endOf(bytes: Uint8Array, at: number, length: number, closer: string): number {
  const first = closer.charCodeAt(0);
  for (; at + closer.length <= length; at++) {
    if (bytes[at] === first && spells(bytes, at, closer)) return at + closer.length;
  }
  return -1;
}

/** The index just after a DOCTYPE, or -1. Nothing in it is read, let alone fetched. */
export function endOfDoctype(bytes: Uint8Array, at: number, length: number): number {
  let inSubset = false;
  while (at >= 0 && at < length) {
    const char = String.fromCharCode(bytes[at++]!);
    if (char === ">" && !inSubset) return at;
    if (char === "[" || char === "]") inSubset = char === "[";
    else if (char === '"' || char === "'") at = endOf(bytes, at, length, char);
    else if (char === "<" && spells(bytes, at, "!--")) at = endOf(bytes, at + 3, length, "-->");
    else if (char === "<" && spells(bytes, at, "?")) at = endOf(bytes, at + 1, length, "?>");
  }
  return -1;
}
