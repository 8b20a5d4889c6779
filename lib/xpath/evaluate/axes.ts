import type { Axis } from "../ast.ts";
import { type Model, NO_NODES, type Scope } from "./model.ts";

export const REVERSE_AXES: readonly Axis[] = [
  "ancestor",
  "ancestor-or-self",
];

/** The axes that are cut from a list which many nodes share. */
export type Sideways = Extract<Axis, `following${string}` | `preceding${string}`>;

function lineage<N>(model: Model<N>, node: N | undefined): N[] {
  const found: N[] = [];
  for (; node !== undefined; node = model.parent(node)) found.push(node);
  return found;
}

/** The nodes along an axis, the nearest first (XPath 1.0 §2.2). */
export function alongAxis<N>(
  model: Model<N>,
  scope: Scope,
  axis: Exclude<Axis, Sideways>,
  withText: boolean,
): (node: N) => readonly N[] {
  const children = (node: N): readonly N[] => model.children(node, scope, withText);
  const subtree = (node: N, found: N[] = []): N[] => {
    found.push(node);
    for (const child of children(node)) subtree(child, found);
    return found;
  };
  switch (axis) {
    case "self":
      return (node) => [node];
    case "child":
      return children;
    case "parent":
      return (node) => {
        const parent = model.parent(node);
        return parent === undefined ? NO_NODES : [parent];
      };
    case "attribute":
      return (node) => model.attributes(node);
    case "namespace":
      return () => NO_NODES;
    case "ancestor":
      return (node) => lineage(model, model.parent(node));
    case "ancestor-or-self":
      return (node) => lineage(model, node);
    case "descendant":
      return (node) => subtree(node).slice(1);
    case "descendant-or-self":
      return (node) => subtree(node);
  }
}

/** The first index at which `holds` is true, given that it stays so. */
export function firstWhere(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function isBelow<N>(model: Model<N>, node: N | undefined, above: N): boolean {
  while (node !== undefined && node !== above) node = model.parent(node);
  return node !== undefined;
}

/** Those of `all` that start after `node` has ended, up to the nearest `reach`. */
export function following<N>(model: Model<N>, all: readonly N[], node: N, reach: number): N[] {
  const start = firstWhere(
    all.length,
    (index) => model.compare(all[index]!, node) > 0 && !isBelow(model, all[index], node),
  );
  return all.slice(start, start + reach);
}

/** Those of `all` that end before `node` starts, with at least the nearest `reach`. */
export function preceding<N>(model: Model<N>, all: readonly N[], node: N, reach: number): N[] {
  const placeOf = (nodes: readonly N[], of: N): number =>
    firstWhere(nodes.length, (index) => model.compare(nodes[index]!, of) >= 0);
  const ancestors = lineage(model, model.parent(node));
  const end = placeOf(all, node);
  const nodes = all.slice(Math.max(0, end - reach - ancestors.length), end);
  for (const ancestor of ancestors) {
    const place = placeOf(nodes, ancestor);
    if (nodes[place] === ancestor) nodes.splice(place, 1);
  }
  return nodes;
}

/** Those of `nodes` from which an axis reaches all that it reaches from any of them. */
export function widest<N>(model: Model<N>, axis: Axis, nodes: readonly N[]): Iterable<N> {
  const lastOfEachParent = (all: readonly N[]): Iterable<N> => {
    const children = all.filter((node) => model.kind(node) !== "attribute");
    return new Map(children.map((node) => [model.parent(node), node])).values();
  };
  switch (axis) {
    case "preceding-sibling":
      return lastOfEachParent(nodes);
    case "following-sibling":
      return lastOfEachParent(nodes.toReversed());
    case "preceding":
      return nodes.slice(-1);
    case "following":
      // The node that ends first.
      return [nodes.find((node, index) => !isBelow(model, nodes[index + 1], node))!];
    default:
      return nodes;
  }
}

export function inDocumentOrder<N>(model: Model<N>, nodes: Iterable<N>): N[] {
  return [...new Set(nodes)].sort((a, b) => model.compare(a, b));
}
