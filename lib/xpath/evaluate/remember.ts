import type { Compilation } from "./compilation.ts";
import { INDEX_FROM } from "./model.ts";

/**
 * Keeps what is worked out from a long node-set for as long as that set lives. Paths give the same
 * array for the same long result, so work that each entry of a list asks for is done once.
 */
export function remembered<N, T>(
  { model, effort }: Compilation<N>,
  work: (nodes: readonly N[]) => T,
): (nodes: readonly N[]) => T {
  const known = new WeakMap<readonly N[], T>();
  return (nodes) => {
    if (nodes.length < INDEX_FROM) return work(nodes);
    if (known.has(nodes)) return known.get(nodes)!;
    effort.spend(nodes.length);
    const before = model.provisional;
    const result = work(nodes);
    if (model.provisional === before) known.set(nodes, result);
    return result;
  };
}

/** Whether two node-sets can be seen to be the same without reading a long one. */
export function areSame<N>(a: readonly N[], b: readonly N[]): boolean {
  if (a === b) return true;
  return a.length === b.length && a.length < 2 * INDEX_FROM && a.every((node, i) => node === b[i]);
}
