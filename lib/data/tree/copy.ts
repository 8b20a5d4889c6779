import { type Annotation, DataNode } from "./data_node.ts";
import { NETCONF, WITH_DEFAULTS, YANG } from "./namespaces.ts";

export interface CopyOptions {
  /** Where the copy of what stood at an offset stands. */
  readonly place?: ((offset: number) => number) | undefined;
  /** The children to copy, if not the written ones. */
  readonly childrenOf?: ((node: DataNode) => readonly DataNode[]) | undefined;
  readonly configOnly?: boolean | undefined;
  /** Leaves out the attributes that steer an edit, and are no metadata of the data. */
  readonly isStored?: boolean | undefined;
  readonly onCopy?: ((from: DataNode, to: DataNode) => void) | undefined;
}

export function steersEdit({ module }: Annotation): boolean {
  return module === NETCONF || module === YANG || module === WITH_DEFAULTS;
}

/** A node without its children. It knows its parent, and is not yet among its children. */
export function copyNode(
  node: DataNode,
  parent: DataNode | undefined,
  options: CopyOptions = {},
): DataNode {
  const copy = new DataNode(node.slot, parent, options.place?.(node.offset) ?? node.offset);
  copy.value = node.value;
  copy.variant = node.variant;
  if (node.extras) {
    const { content, candidates, rank, hasUnread } = node.extras;
    const kept = node.extras.annotations?.filter((each) => !(options.isStored && steersEdit(each)));
    const annotations = kept?.length ? kept : undefined;
    if (annotations || content || candidates || rank || hasUnread) {
      copy.extras = { annotations, content, candidates, rank, hasUnread };
    }
  }
  options.onCopy?.(node, copy);
  return copy;
}

export function copyTree(
  node: DataNode,
  parent: DataNode | undefined,
  options: CopyOptions = {},
): DataNode {
  const copy = copyNode(node, parent, options);
  let last: DataNode | undefined;
  function add(child: DataNode): void {
    if (options.configOnly && child.slot.isState) return;
    const twin = copyTree(child, copy, options);
    if (last) last.next = twin;
    else copy.first = twin;
    last = twin;
  }
  if (options.childrenOf) options.childrenOf(node).forEach(add);
  else {for (let child = node.first; child; child = child.next) {
      if (!child.extras?.implicit) add(child);
    }}
  return copy;
}

/** A tree that holds these nodes whole, inside their ancestors and the keys of those. */
export function copyInPlace(
  root: DataNode,
  nodes: readonly DataNode[],
  options: CopyOptions = {},
): DataNode {
  const way = new Set<DataNode>();
  for (const node of nodes) {
    for (let at = node.parent; at && !way.has(at); at = at.parent) way.add(at);
  }
  const wanted = new Set(nodes);
  if (!wanted.has(root)) way.add(root);
  const childrenOf = (node: DataNode): DataNode[] =>
    node.writtenChildren().filter((child) =>
      !way.has(node) || wanted.has(node) || way.has(child) || wanted.has(child) ||
      child.slot.node!.isKey
    );
  return copyTree(root, undefined, { ...options, childrenOf });
}
