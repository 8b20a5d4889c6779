import { parsePattern, type PatternNode } from "./parse.ts";

/**
 * The pattern without the `^` that start it and the `$` that end it, in any of its branches. An
 * XSD pattern always matches the whole value, so that is all that reading them as anchors takes.
 */
export function withoutAnchors(pattern: string): string {
  const root = parsePattern(pattern);
  const anchors = new Set([...edges(root, 0), ...edges(root, -1)]);
  return pattern.replace(/[$^]/g, (char, at: number) => anchors.has(at) ? "" : char);
}

function edges(node: PatternNode | undefined, side: 0 | -1): number[] {
  switch (node?.kind) {
    case "char":
      return node.code === (side === 0 ? 0x5e : 0x24) ? [node.at] : [];
    case "sequence":
      return edges(node.items.at(side), side);
    case "choice":
      return node.items.flatMap((item) => edges(item, side));
    case "repeat":
      // In `(^a$)?` they are anchors. In `$?` and `(a|$)+` they are characters.
      return node.max === 1 && node.item.kind !== "char" ? edges(node.item, side) : [];
    default:
      return [];
  }
}
