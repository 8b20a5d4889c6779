import { escapeCodePoint } from "./classes.ts";
import { parsePattern, type PatternNode } from "./parse.ts";

/** An XSD pattern as the source of an ECMAScript one with the same language, for the `u` flag. */
export function toEcmaScript(pattern: string): string {
  return `^${print(parsePattern(pattern))}$`;
}

function print(node: PatternNode): string {
  switch (node.kind) {
    case "char":
      return escapeCodePoint(node.code);
    case "class":
      return node.source;
    case "sequence":
      return node.items.map(print).join("");
    case "choice":
      return `(?:${node.items.map(print).join("|")})`;
    case "repeat": {
      const { item, min, max } = node;
      const loose = item.kind === "sequence" || item.kind === "repeat";
      return (loose ? `(?:${print(item)})` : print(item)) + quantifier(min, max);
    }
  }
}

function quantifier(min: number, max: number): string {
  if (max === Infinity) return min === 0 ? "*" : min === 1 ? "+" : `{${min},}`;
  return min === max ? `{${min}}` : min === 0 && max === 1 ? "?" : `{${min},${max}}`;
}
