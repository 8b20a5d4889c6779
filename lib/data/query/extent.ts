import type { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";

/** How much of a datastore a tree is. */
export interface Extent {
  /** The nodes that must meet every constraint, with all below them. For a datastore, its root. */
  readonly wholes: ReadonlySet<DataNode>;
  /** The nodes that have further children, which are not at hand. */
  readonly partial: ReadonlySet<DataNode>;
  /** A list below a partial node that is at hand with all its entries. */
  readonly wholeList?: { readonly parent: DataNode; readonly slot: Slot } | undefined;
  /** The nodes on the way to a whole one that the datastore does not vouch for by having them. */
  readonly assumed?: ReadonlySet<DataNode> | undefined;
  /** For a part that was checked inside a datastore, whether a slot's conditions held there. */
  readonly allows?: ((parent: DataNode, slot: Slot) => boolean | undefined) | undefined;
  /** Whether there is no state. */
  readonly configOnly: boolean;
  /** Whether one case may stand beside another, or an entry beside its twin, that it deletes. */
  readonly isEdit?: boolean | undefined;
  /** Whether only the modules that have top-level data must be whole. */
  readonly presentOnly?: boolean | undefined;
  /** Whether a written node whose `when` is false is left out, as an implicit one always is. */
  readonly prunes?: ((node: DataNode) => boolean) | undefined;
}

export const NONE: ReadonlySet<DataNode> = /* @__PURE__ */ new Set();

export function ancestorsOf(nodes: Iterable<DataNode>): Set<DataNode> {
  const found = new Set<DataNode>();
  for (const node of nodes) for (let at = node.parent; at; at = at.parent) found.add(at);
  return found;
}

export function isWhole({ wholes }: Extent, node: DataNode | undefined): boolean {
  while (node && !wholes.has(node)) node = node.parent;
  return node !== undefined;
}
