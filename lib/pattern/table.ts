import { ALL_CATEGORIES } from "./categories.ts";
import { parsePattern, type PatternNode } from "./parse.ts";
import { type Span, spansOfClass, spansOfRanges } from "./spans.ts";

/**
 * A parsed pattern as numbers. Counts are not expanded, so it is about as long as its pattern.
 *
 *     table ::= COUNT class* node
 *     class ::= COUNT START* CATEGORIES*    0 is none, 1 is all, and else twice their set
 *     node  ::= 0 COUNT node*               a sequence
 *             | 1 COUNT node*               a choice
 *             | 2 MIN MAX node              a repeat: MAX is 0 for no bound, and else one more
 *             | CLASS                       3 more than its index
 */
export interface PatternTable {
  readonly numbers: readonly number[];
  /** The sets of general categories that its classes ask for. */
  readonly categorySets: ReadonlySet<number>;
}

const SEQUENCE = 0;
const CHOICE = 1;
const REPEAT = 2;
const FIRST_CLASS = 3;

export function patternTable(pattern: string): PatternTable {
  const classes = new Map<number | string, { index: number; spans: Span[] }>();
  const nodes: number[] = [];

  function write(node: PatternNode): void {
    if (node.kind === "sequence" || node.kind === "choice") {
      nodes.push(node.kind === "choice" ? CHOICE : SEQUENCE, node.items.length);
      node.items.forEach(write);
    } else if (node.kind === "repeat") {
      nodes.push(REPEAT, node.min, node.max === Infinity ? 0 : node.max + 1);
      write(node.item);
    } else nodes.push(FIRST_CLASS + indexOf(node.kind === "char" ? node.code : node.source));
  }

  function indexOf(test: number | string): number {
    if (!classes.has(test)) {
      const all = typeof test === "number" ? spansOfRanges([[test, test]]) : spansOfClass(test);
      const spans = all.filter(({ categories }, i) => categories !== (all[i - 1]?.categories ?? 0));
      classes.set(test, { index: classes.size, spans });
    }
    return classes.get(test)!.index;
  }

  write(parsePattern(pattern));
  const spanLists = [...classes.values()].map(({ spans }) => spans);
  const classNumbers = spanLists.flatMap((spans) => [
    spans.length,
    ...spans.map(({ start }) => start),
    ...spans.map(({ categories }) => categories === ALL_CATEGORIES ? 1 : categories * 2),
  ]);
  return {
    numbers: [classes.size, ...classNumbers, ...nodes],
    categorySets: new Set(spanLists.flat().map(({ categories }) => categories)),
  };
}
