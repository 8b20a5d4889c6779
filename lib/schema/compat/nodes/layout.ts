import { isMandatoryNode, type Node } from "../../node.ts";
import { type Change, change } from "../change.ts";
import { both, type Pair } from "../side.ts";
import { holderOf, withWrappers } from "./matching.ts";
import { isWritten } from "./properties.ts";

// How the nodes that both sides have lie among their siblings: their cases, and their order.

export type Placed = readonly [nodes: Pair<Node>, change: Change];

function casesOf(node: Node): Node[] {
  return withWrappers(node).filter(({ kind }) => kind === "case");
}

/** The choices and cases around a node, from the outermost. */
function wrappingOf(node: Node): string {
  return withWrappers(node).slice(1).reverse().map(({ name }) => name).join("/");
}

/** The choice that has two nodes in different cases. */
function choiceBetween(one: Node, other: Node): Node | undefined {
  const cases = casesOf(other);
  return casesOf(one).find((own) => cases.some((c) => c !== own && c.parent === own.parent))
    ?.parent;
}

/** Whether a mandatory node is needed wherever another is. */
function isNeededBy(node: Node, other: Node): boolean {
  const cases = casesOf(other);
  return casesOf(node).every((own) => cases.includes(own));
}

/** Choices leave no trace in data, so a move breaks clients only by what it parts or joins. */
function compareMove(nodes: Pair<Node>, pairs: readonly Pair<Node>[]): Change {
  const [old, fresh] = nodes;
  const values = both(nodes, (node) => wrappingOf(node) || undefined);
  const at = both(nodes, ({ statement }) => statement);
  const rival = pairs.find((other) =>
    choiceBetween(fresh, other[1]) && !choiceBetween(old, other[0])
  );
  if (rival) {
    const choice = choiceBetween(fresh, rival[1])!;
    const text = `it can no longer stand beside "${rival[1].name}", by the choice "${choice.name}"`;
    return { ...change("narrowed", "cases", at, text, values), cause: [choice.statement] };
  }
  const [from, to] = both(values, (value) => value ? `the case "${value}"` : "outside any choice");
  const isNeededMore = isWritten(fresh) && isMandatoryNode(fresh, isWritten) &&
    (values[1] === undefined
      ? !withWrappers(old).at(-1)!.isMandatory || old.parent!.parent!.children.length > 1
      : pairs.some((other) => isNeededBy(fresh, other[1]) && !isNeededBy(old, other[0])));
  if (isNeededMore) {
    return change(
      "new-mandatory",
      "move",
      at,
      `it is mandatory, and moves from ${from} to ${to}`,
      values,
    );
  }
  const text = `it moves from ${from} to ${to}, which breaks paths in augments and deviations`;
  const cause = nodes.flatMap(({ parent }) => parent!.isTransparent ? parent!.statement : []);
  return { ...change("update-rule", "move", at, text, values), cause };
}

export function compareCases(pairs: readonly Pair<Node>[]): Placed[] {
  return pairs
    .filter(([old, fresh]) =>
      (old.parent!.isTransparent || fresh.parent!.isTransparent) &&
      wrappingOf(old) !== wrappingOf(fresh)
    )
    .map((nodes) => [nodes, compareMove(nodes, pairs)]);
}

/** Data definitions must not be reordered. It matters in XML for parameters (RFC 7950 §7.14.4). */
export function compareOrder(pairs: readonly Pair<Node>[], siblings: readonly Node[]): Placed[] {
  const parent = pairs[0] && holderOf(pairs[0][1]);
  // The nodes of submodules and augments have no order among the others.
  if (!parent?.parent || pairs.every(([, node], index) => node === siblings[index])) return [];
  const isOrdered = (node: Node): boolean =>
    !node.isMessage && !node.isKey &&
    withWrappers(node).every(({ via }) => via.every(({ keyword }) => keyword !== "augment"));
  const ranks = new Map(siblings.map((node, index) => [node, index]));
  const ordered = pairs.filter((nodes) => nodes.every(isOrdered));
  const index = ordered.findIndex(([, node], at) => {
    const before = ordered[at - 1]?.[1];
    return before && ranks.get(before)! > ranks.get(node)! && !choiceBetween(before, node);
  });
  if (index < 0) return [];
  const nodes = ordered[index]!;
  const [first, second] = [ordered[index - 1]![0].name, nodes[0].name];
  let top: Node | undefined = parent;
  while (top && !top.isOperation) top = top.parent;
  const text = `it now comes before "${first}"${top ? ", and XML has parameters in order" : ""}`;
  const at = both(nodes, ({ statement }) => statement);
  const values = [`${first}, ${second}`, `${second}, ${first}`] as const;
  return [[nodes, change(top ? "changed" : "update-rule", "order", at, text, values)]];
}
