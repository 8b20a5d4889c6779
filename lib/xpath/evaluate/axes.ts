import type { Axis } from "../ast.ts";
import { type Model, NO_NODES, type Scope } from "./model.ts";

export const REVERSE_AXES: readonly Axis[] = [
  "ancestor",
  "ancestor-or-self",
  "preceding",
  "preceding-sibling",
];

/** The nodes along an axis, the nearest first (XPath 1.0 §2.2). */
export function alongAxis<N>(
  model: Model<N>,
  scope: Scope,
  axis: Axis,
  withText: boolean,
): (node: N) => readonly N[] {
  const children = (node: N): readonly N[] => model.children(node, scope, withText);
  const subtree = (node: N, found: N[] = []): N[] => {
    found.push(node);
    for (const child of children(node)) subtree(child, found);
    return found;
  };
  const lineage = (node: N | undefined): N[] => {
    const found: N[] = [];
    for (; node !== undefined; node = model.parent(node)) found.push(node);
    return found;
  };
  const siblings = (node: N, side: 1 | -1): N[] => {
    const parent = model.kind(node) === "attribute" ? undefined : model.parent(node);
    const all = parent === undefined ? NO_NODES : children(parent);
    const found = all.filter((other) => side * model.compare(other, node) > 0);
    return side > 0 ? found : found.reverse();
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
      return (node) => lineage(model.parent(node));
    case "ancestor-or-self":
      return lineage;
    case "descendant":
      return (node) => subtree(node).slice(1);
    case "descendant-or-self":
      return (node) => subtree(node);
    case "following-sibling":
      return (node) => siblings(node, 1);
    case "preceding-sibling":
      return (node) => siblings(node, -1);
    case "following":
      return (node) => {
        // An attribute comes before the children of its element (§5).
        const inside = model.kind(node) === "attribute" ? children(model.parent(node)!) : NO_NODES;
        const after = lineage(node).flatMap((at) => siblings(at, 1));
        return [...inside, ...after].flatMap((each) => subtree(each));
      };
    case "preceding":
      return (node) =>
        lineage(node).flatMap((at) => siblings(at, -1).flatMap((each) => subtree(each).reverse()));
  }
}

/** Those of `nodes` from which an axis reaches all that it reaches from any of them. */
export function widest<N>(model: Model<N>, axis: Axis, nodes: readonly N[]): Iterable<N> {
  const lastOfEachParent = (all: readonly N[]): Iterable<N> => {
    const children = all.filter((node) => model.kind(node) !== "attribute");
    return new Map(children.map((node) => [model.parent(node), node])).values();
  };
  const isBelow = (node: N | undefined, above: N): boolean =>
    node !== undefined && (node === above || isBelow(model.parent(node), above));
  switch (axis) {
    case "preceding-sibling":
      return lastOfEachParent(nodes);
    case "following-sibling":
      return lastOfEachParent(nodes.toReversed());
    case "preceding":
      return nodes.slice(-1);
    case "following":
      // The node that ends first.
      return [nodes.find((node, index) => !isBelow(nodes[index + 1], node))!];
    default:
      return nodes;
  }
}

export function inDocumentOrder<N>(model: Model<N>, nodes: Iterable<N>): N[] {
  return [...new Set(nodes)].sort((a, b) => model.compare(a, b));
}
