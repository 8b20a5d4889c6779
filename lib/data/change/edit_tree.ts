import { copyTree } from "../tree/copy.ts";
import { type Annotation, DataNode } from "../tree/data_node.ts";
import { entryKey } from "../tree/entry_key.ts";
import { NETCONF } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import { placementAttributes } from "../values/insertion.ts";
import { deletes, type Edit, hasWildcard, valueOf } from "./edit.ts";

/** A node that edits are merged into. */
interface Level {
  readonly node: DataNode;
  /** In the order in which a device is to take them. */
  readonly children: Set<DataNode>;
  /** The levels below that later edits may still be put in. */
  readonly open: Map<Slot, Map<string | undefined, Level>>;
}

/**
 * Edits as the content of one edit-config: each in its ancestors, with its operation as an
 * attribute. `lose` is told of one that has no such form, which is left out.
 */
export function editTree(
  root: Slot,
  edits: readonly Edit[],
  lose: (node: DataNode, what: string) => void,
): DataNode {
  const levels: Level[] = [];
  const top = levelOf(new DataNode(root, undefined, 0));

  function levelOf(node: DataNode): Level {
    const level = { node, children: new Set(node.writtenChildren()), open: new Map() };
    levels.push(level);
    return level;
  }

  function reach(source: DataNode): Level {
    if (!source.parent) return top;
    const above = reach(source.parent);
    const open = above.open.get(source.slot) ?? new Map<string | undefined, Level>();
    above.open.set(source.slot, open);
    const key = entryKey(source);
    if (!open.has(key)) open.set(key, levelOf(shell(source, above.node)));
    const level = open.get(key)!;
    above.children.add(level.node);
    return level;
  }

  function add(source: DataNode, { operation, place }: Pick<Edit, "operation" | "place">): void {
    const above = reach(source.parent!);
    const merges = operation === "merge" || operation === "move";
    let node: DataNode;
    if (merges && (source.slot.kind === "list" || source.slot.kind === "container")) {
      node = reach(source).node;
      // An entry is placed in its turn, however early something inside it was deleted.
      if (place) above.children.delete(node);
      for (const child of operation === "merge" ? source.writtenChildren() : []) {
        if (!child.slot.node!.isKey) add(child, { operation });
      }
    } else {
      node = deletes(operation)
        ? shell(source, above.node)
        : copyTree(source, above.node, { isStored: true });
      // What comes later for this node must come after it.
      above.open.get(source.slot)?.delete(entryKey(source));
    }
    above.children.add(node);
    const own: Annotation[] = merges
      ? []
      : [{ module: NETCONF, name: "operation", value: operation, variant: undefined }];
    if (place) own.push(...placementAttributes(place));
    if (own.length > 0) node.more.annotations = own;
  }

  for (const edit of edits) {
    const { node, list, operation } = edit;
    if (hasWildcard(edit)) lose(node, "a deletion with a wildcard");
    else if ((list || !node.parent) && operation !== "merge") {
      lose(node, `an edit that would ${operation} ${list ? `all of "${list.name}"` : "the root"}`);
    } else for (const each of valueOf(edit)) add(each, edit);
  }
  for (const { node, children } of levels) {
    node.more.isSequence = true;
    node.first = [...children].reduceRight<DataNode | undefined>(
      (next, child) => Object.assign(child, { next }),
      undefined,
    );
  }
  return top.node;
}

/** What names a node: its keys, or as an entry of a leaf-list its value. */
function shell(source: DataNode, parent: DataNode): DataNode {
  const childrenOf = (node: DataNode): DataNode[] => node.slot.keys.map((key) => node.child(key)!);
  const node = copyTree(source, parent, { childrenOf, isStored: true });
  node.extras = undefined;
  return node;
}
