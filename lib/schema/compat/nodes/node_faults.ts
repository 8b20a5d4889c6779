import type { Fault } from "../../../diagnostics/reporter.ts";
import { topStatements } from "../../build/tree.ts";
import { explanationOf } from "../../faults/gaps.ts";
import { faultsOf, type NodeFaults } from "../../faults/node_faults.ts";
import type { Node } from "../../node.ts";
import { type Change, isAllowed } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { both, type Pair, type Side } from "../side.ts";

// A fault of a model is never read as a change in it.

/** The part of a node's faults that leaves an aspect unknown. For any other it is `content`. */
const SPOILT_BY = new Map<string, keyof NodeFaults>([
  ["if-feature", "features"],
  ["default", "defaults"],
  ["when", "whens"],
  ["must", "musts"],
  ["unique", "entries"],
  ["max-elements", "entries"],
  ["config", "nature"],
  ["mandatory", "nature"],
  ["status", "nature"],
]);

/** The changes of a node that no fault explains. The faults that hide something are noted. */
export function soundChanges(
  { sides, hidden }: Comparison,
  nodes: Pair<Node>,
  changes: readonly Change[],
): readonly Change[] {
  const isUntyped = nodes.some((node, side) =>
    node.isLeaf && (!node.type || sides[side]!.schema.leaves.unbound.has(node))
  );
  if (changes.length === 0 && !isUntyped) return changes;
  const faults = both(nodes, (node, side) => faultsOf(node, sides[side].schema.leaves));
  const hides = (part: keyof NodeFaults): boolean =>
    hidden.noteBoth(both(faults, (each) => each[part]));
  if (isUntyped) hides("content");
  return changes.filter(({ code, aspect }) =>
    isAllowed(code) || !(hides("nature") || hides(SPOILT_BY.get(aspect) ?? "content"))
  );
}

/** The faults that may be why `parent` has no counterpart of a node of the other side. */
export function faultsHiding(side: Side, parent: Node, node: Node): Fault[] {
  const module = side.loaded(node.module.name);
  const unread = side.faultsHiding(node.module.name);
  if (!module) return unread;
  const names = (node.isTransparent ? node.dataChildren() : [node]).map(({ name }) => name);
  const causes = names.flatMap((name) => explanationOf(parent, module, name) ?? []);
  // Without the module that it augments, the parent is only a stand-in.
  const failed = parent.kind === "root" && node.via.some(({ keyword }) => keyword === "augment")
    ? topStatements(module).flatMap(({ keyword, faults }) => keyword === "augment" ? faults : [])
    : [];
  return [...unread, ...causes, ...failed];
}
