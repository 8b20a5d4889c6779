import type { Role } from "../../format.ts";
import { ALWAYS, Matcher, MAYBE } from "./matcher.ts";
import { type Model, type NodeId, TOP } from "./model.ts";
import type { Term } from "./query.ts";

/** Nobody reads further, and only these need sorting. */
export const MAX_RESULTS = 2000;
const DEPTHS = 64;

export interface Results {
  /** The best, first. */
  readonly nodes: readonly NodeId[];
  readonly total: number;
}

/**
 * The nodes that have each term in their path or description, and at least one in their own name
 * or description. It is one pass over the tree, which carries a bit for each segment of the terms.
 */
export function search(model: Model, terms: readonly Term[], role?: Role): Results {
  const { count, parents, shapeIds } = model;
  const { firsts, lasts, named, described, steps, ranks } = new Matcher(model, terms, role);
  // By node: the segments that end a match there, and the terms found there or above.
  const [partial, found] = [new Int32Array(count), new Int32Array(count)];
  const depths = new Uint8Array(count);
  const byRank: NodeId[][] = [];
  let total = 0;
  for (let node = 0; node < count; node++) {
    const parent = parents[node]!;
    const shape = shapeIds[node]!;
    const above = parent === TOP ? 0 : partial[parent]!;
    const here = (above << 1 | firsts) & named[shape]!;
    partial[node] = steps[shape] === ALWAYS ? here : steps[shape] === MAYBE ? here | above : above;
    const inPath = found[node] = here & lasts | (parent === TOP ? 0 : found[parent]!);
    const depth = depths[node] = parent === TOP ? 0 : Math.min(depths[parent]! + 1, DEPTHS - 1);
    const inText = described[shape]!;
    if ((inPath | inText) !== lasts || (here & lasts | inText) === 0 || ranks[shape]! < 0) continue;
    total++;
    const rank = here & lasts ? ranks[shape]! * 2 + (inPath === lasts ? 0 : 1) : Matcher.WORST * 2;
    const equals = byRank[rank * DEPTHS + depth] ??= [];
    if (equals.length < MAX_RESULTS) equals.push(node);
  }
  return { nodes: byRank.flat().slice(0, MAX_RESULTS), total };
}
