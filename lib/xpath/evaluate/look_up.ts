import type { Expression, Operator } from "../ast.ts";
import { typeOf } from "../signatures.ts";
import { firstWhere, inDocumentOrder } from "./axes.ts";
import type { Compilation } from "./compilation.ts";
import { indexBy } from "./equality.ts";
import { type Context, type Filter, NO_NODES } from "./model.ts";
import { remembered } from "./remember.ts";

// Predicates that an index answers. It is built at the first search of each list.

/** `key operator value`, where only the key depends on the node that is tested. */
export interface KeyTest {
  readonly key: Expression;
  readonly operator: Operator;
  readonly value: Expression;
}

/** Sorting a node costs as much as passing over this many. */
const SORT_COST = 16;

function at<N>(node: N): Context<N> {
  return { node, position: 1, size: 1, current: node };
}

/** Some parts of a long list of `nodes` as one, in its order. */
export function united<N>(
  { model, effort }: Compilation<N>,
  parts: readonly (readonly N[])[],
  nodes: readonly N[],
): readonly N[] {
  const found = parts.filter((part) => part.length > 0);
  if (found.length < 2) return found[0] ?? NO_NODES;
  const all = found.flat();
  effort.spend(all.length);
  if (all.length * SORT_COST > nodes.length) {
    const wanted = new Set(all);
    return nodes.filter((node) => wanted.has(node));
  }
  // On a reverse axis the nodes come nearest first, and must stay so.
  const sorted = inDocumentOrder(model, all);
  return model.compare(nodes[0]!, nodes[1]!) > 0 ? sorted.reverse() : sorted;
}

export function compileEqual<N>(compiler: Compilation<N>, { key, value }: KeyTest): Filter<N> {
  const { equality } = compiler;
  const [keyNodes, wanted] = [compiler.nodes(key), compiler.value(value)];
  if (typeOf(value) === "string") {
    const searchOf = remembered(
      compiler,
      (nodes) => equality.textSearch(nodes, (node) => keyNodes(at(node))),
    );
    return (nodes, current) =>
      united(compiler, searchOf(nodes)(wanted(at(current)) as string), nodes);
  }
  const keyOf = typeOf(value) === "number"
    ? (node: N): string => String(compiler.toNumber([node]))
    : (node: N): string => equality.keyOf(node);
  const indexOf = remembered(
    compiler,
    (nodes) => indexBy(nodes, (node) => keyNodes(at(node)).map(keyOf)),
  );
  return (nodes, current) => {
    const index = indexOf(nodes);
    const sought = wanted(at(current));
    if (Number.isNaN(sought)) return NO_NODES;
    const keys = typeof sought === "object" ? sought.map(keyOf) : [String(sought)];
    compiler.effort.spend(keys.length);
    return united(compiler, keys.map((each) => index.get(each) ?? NO_NODES), nodes);
  };
}

/** `<`, `<=`, `>` and `>=`, at a cost in step with the number of nodes that pass. */
export function compileOrder<N>(compiler: Compilation<N>, test: KeyTest): Filter<N> {
  const [keyNodes, wanted] = [compiler.nodes(test.key), compiler.value(test.value)];
  // With this sign the keys that pass are the least. Some pair is in order if the extremes are.
  const sign = test.operator.startsWith("<") ? 1 : -1;
  const isStrict = test.operator.length === 1;
  const extreme = (nodes: readonly N[], of: typeof Math.min): number => {
    const numbers = nodes.map((node) => sign * compiler.toNumber([node])).filter((n) => !isNaN(n));
    return numbers.reduce((a, b) => of(a, b), numbers[0] ?? NaN);
  };
  const greatestOf = remembered(compiler, (nodes) => extreme(nodes, Math.max));
  const indexOf = remembered(compiler, (nodes) => {
    const keys = nodes.map((node) => extreme(keyNodes(at(node)), Math.min));
    const places = Uint32Array.from(keys.keys()).filter((place) => !isNaN(keys[place]!));
    return { keys, places: places.sort((a, b) => keys[a]! - keys[b]!) };
  });
  return (nodes, current) => {
    const { keys, places } = indexOf(nodes);
    const sought = wanted(at(current));
    const bound = typeof sought === "object"
      ? greatestOf(sought)
      : sign * compiler.toNumber(sought);
    const passes = (key: number): boolean => isStrict ? key < bound : key <= bound;
    const count = firstWhere(places.length, (index) => !passes(keys[places[index]!]!));
    compiler.effort.spend(count);
    return Array.from(places.slice(0, count).sort(), (place) => nodes[place]!);
  };
}
