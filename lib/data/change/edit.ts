import { isSingle, type Path, pathOf, type PathStep, select } from "../path/path.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";

/** Those of RFC 6241 §7.2, and RFC 8072's move. */
export type Operation = "create" | "merge" | "replace" | "delete" | "remove" | "move";

export const OPERATIONS: readonly Operation[] = [
  "create",
  "merge",
  "replace",
  "delete",
  "remove",
  "move",
];

/** Where an entry goes in a list that the user orders (RFC 7950 §7.8.6). */
export interface Placement {
  readonly where: "first" | "last" | "before" | "after";
  /** The entry to go before or after. */
  readonly anchor?: PathStep | undefined;
}

/** The one type for a change, whichever message it came in or goes out in. */
export interface Edit {
  readonly operation: Operation;
  /** What is edited, with any new value, in a tree that holds the way to it. */
  readonly node: DataNode;
  /** Where the edit is of a whole list, which `node` is then the parent of. */
  readonly list?: Slot | undefined;
  readonly place?: Placement | undefined;
  /** In a YANG Patch, its `edit-id`. */
  readonly id?: string | undefined;
  /** From a comparison: the old node, or for a whole list the old parent. */
  readonly previous?: DataNode | undefined;
  /** From a comparison, for an entry: the new parent, for gNMI, which can only set a whole list. */
  readonly outcome?: DataNode | undefined;
}

export function deletes(operation: string): boolean {
  return operation === "delete" || operation === "remove";
}

export function pathOfEdit({ node, list }: Edit): Path {
  return list ? [...pathOf(node), { slot: list, values: [] }] : pathOf(node);
}

/** Whether it is a removal whose way leaves out keys, as gNMI's may (§3.4.6). */
export function hasWildcard({ operation, node }: Edit): boolean {
  return operation === "remove" && !pathOf(node).every(isSingle);
}

/** The edit, or with a wildcard one for each node of a tree that it matches. */
export function expanded(edit: Edit, root: DataNode): Edit[] {
  if (!hasWildcard(edit)) return [edit];
  return select(root, pathOf(edit.node)).map((node) => ({ ...edit, node }));
}

/** The entries of a list, or the one node, that a parent has in a slot. */
export function entriesOf(parent: DataNode, slot: Slot): DataNode[] {
  const entries: DataNode[] = [];
  for (let child = parent.first; child; child = child.next) {
    if (child.slot === slot && !child.extras?.implicit) entries.push(child);
  }
  return entries;
}

/** The nodes that are an edit's value. For the root they are its children. */
export function valueOf({ node, list }: Pick<Edit, "node" | "list">): readonly DataNode[] {
  return list ? entriesOf(node, list) : node.parent ? [node] : node.writtenChildren();
}
