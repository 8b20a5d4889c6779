import { DataNode, type Typed } from "../tree/data_node.ts";
import { jointKey } from "../tree/entry_key.ts";
import type { Slot } from "../tree/slot.ts";

/** One step to data: a node, and for an entry its position or the values that tell it apart. */
export interface PathStep {
  readonly slot: Slot;
  readonly position?: number | undefined;
  /** The keys in their order, or a leaf-list's own slot. Any that is left out is a wildcard. */
  readonly values: readonly (readonly [Slot, Typed])[];
}

/** The one type for the way to data, whichever spelling it came in. The root's is empty. */
export type Path = readonly PathStep[];

/** The slots whose values tell the entries of a list or leaf-list apart. */
export function keySlots(slot: Slot): readonly Slot[] {
  return slot.kind === "leaf-list" ? [slot] : slot.keys;
}

/** Whether a step leads to one node, and not to all or some entries of a list. */
export function isSingle({ slot, position, values }: PathStep): boolean {
  if (!slot.isMany || position !== undefined) return true;
  return values.length > 0 && values.length === keySlots(slot).length;
}

/** As `entryKey`, for the node that a step leads to. */
export function stepKey({ slot, values }: PathStep): string | undefined {
  if (!slot.isMany) return "";
  return values.length > 0 ? jointKey(values.map(([, value]) => value)) : undefined;
}

export function stepOf(node: DataNode): PathStep {
  const { slot } = node;
  if (slot.kind === "list" && slot.keys.length === 0) {
    return { slot, position: node.position, values: [] };
  }
  const values = keySlots(slot).flatMap((key) => {
    const leaf = key === slot ? node : node.child(key);
    return leaf ? [[key, leaf] as const] : [];
  });
  return { slot, values };
}

export function pathOf(node: DataNode): PathStep[] {
  return node.parent ? [...pathOf(node.parent), stepOf(node)] : [];
}

/** The nodes that a path leads to, with its wildcards. */
export function select(root: DataNode, path: Path): DataNode[] {
  let nodes = [root];
  for (const step of path) nodes = nodes.flatMap((parent) => childrenAt(parent, step));
  return nodes;
}

function childrenAt(parent: DataNode, { slot, position, values }: PathStep): DataNode[] {
  const wanted = jointKey(values.map(([, value]) => value));
  const keyOf = (node: DataNode): string | undefined =>
    jointKey(values.map(([key]) => key === slot ? node : node.child(key)));
  const found: DataNode[] = [];
  for (let child = parent.first; child; child = child.next) {
    if (child.slot === slot && !child.extras?.implicit && keyOf(child) === wanted) {
      found.push(child);
    }
  }
  return position === undefined ? found : found.slice(position - 1, position);
}

/** Adds the node that a step names to a parent, with nothing in it but its keys. */
export function addStep(parent: DataNode, { slot, values }: PathStep, offset: number): DataNode {
  const node = parent.append(new DataNode(slot, parent, offset));
  for (const [key, { value, variant }] of values) {
    const leaf = key === slot ? node : node.append(new DataNode(key, node, offset));
    Object.assign(leaf, { value, variant });
  }
  return node;
}

/** Adds all the nodes of a path. Returns the last. */
export function addPath(root: DataNode, path: Path, offset: number): DataNode {
  return path.reduce((parent, step) => addStep(parent, step, offset), root);
}

/** Adds the node that a path names, or for a whole list its parent. */
export function targetOf(
  root: DataNode,
  path: Path,
  offset: number,
): { readonly node: DataNode; readonly list?: Slot } {
  const last = path.at(-1);
  if (!last || isSingle(last) || last.values.length > 0) {
    return { node: addPath(root, path, offset) };
  }
  return { node: addPath(root, path.slice(0, -1), offset), list: last.slot };
}
