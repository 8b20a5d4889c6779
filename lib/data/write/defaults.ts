import { type AccessibleTree, mountedModulesIn } from "../query/accessible_tree.ts";
import { copyTree } from "../tree/copy.ts";
import type { DataNode } from "../tree/data_node.ts";
import { WITH_DEFAULTS } from "../tree/namespaces.ts";
import { areDefaults } from "../values/defaults.ts";

/** RFC 6243's report-all, trim and report-all-tagged. */
export type DefaultsMode = "all" | "trim" | "tagged";

export const DEFAULTS_MODES: readonly DefaultsMode[] = ["all", "trim", "tagged"];

/**
 * A copy of a tree with its defaults added, left out or tagged. In the basic mode `explicit`,
 * configuration that was set is never tagged (RFC 6243 §2.3).
 */
export function withDefaults(
  tree: AccessibleTree,
  mode: DefaultsMode,
  basicMode: "trim" | "explicit" = "trim",
): DataNode {
  const { root, extent: { partial, presentOnly } } = tree;
  const defaults = new Set<DataNode>();
  const defaultsOf = tree.defaultsOf.bind(tree);

  /** An empty container whose case is not in effect. Defaults in it would select that case. */
  function isIdle(node: DataNode): boolean {
    const { slot, parent } = node;
    return slot.cases.length > 0 && node.isHollow && tree.instances(parent!, slot).length === 0;
  }

  function childrenOf(parent: DataNode): DataNode[] {
    const written = parent.writtenChildren().filter((child) => mode === "trim" || !isIdle(child));
    const groups = new Map(written.map(({ slot }) => [slot, [] as DataNode[]]));
    for (const child of written) groups.get(child.slot)!.push(child);
    const modules = parent === root && presentOnly &&
      new Set(written.map(({ slot }) => slot.module));
    const mounted = parent.slot.mount && mountedModulesIn(parent);
    for (const slot of mode === "trim" || partial.has(parent) ? [] : parent.slot.children) {
      if (groups.has(slot) || (modules && !modules.has(slot.module))) continue;
      if (slot.isMountedTop && !mounted!.has(slot.module)) continue;
      // A default may need a condition that looks outside the document, and is then not known.
      const before = tree.unknown;
      const implicit = tree.instances(parent, slot);
      if (implicit.length > 0 && tree.unknown === before) groups.set(slot, [...implicit]);
    }
    return [...groups.values()].flatMap((nodes) => {
      if (!nodes[0]!.slot.isLeaf || !areDefaults(nodes, defaultsOf)) return nodes;
      if (mode === "trim") return [];
      const wasSet = !nodes[0]!.slot.isState && !nodes[0]!.extras?.implicit;
      if (basicMode === "trim" || !wasSet) nodes.forEach((node) => defaults.add(node));
      return nodes;
    });
  }

  const needless = new Set<DataNode>();
  function onCopy(from: DataNode, to: DataNode): void {
    const others = to.extras?.annotations?.filter(({ module }) => module !== WITH_DEFAULTS) ?? [];
    const isTrimmed = mode === "trim" && !from.isHollow && others.length === 0;
    if (from.extras?.implicit || isTrimmed) needless.add(to);
    if (mode === "tagged" && defaults.has(from)) {
      others.push({ module: WITH_DEFAULTS, name: "default", value: true, variant: undefined });
    }
    if (to.extras || others.length > 0) {
      to.more.annotations = others.length > 0 ? others : undefined;
    }
  }

  function dropEmpty(node: DataNode): DataNode {
    if (node.first) {
      node.keepChildren((child) =>
        !!dropEmpty(child).first || !(child.isHollow && needless.has(child))
      );
    }
    return node;
  }
  return dropEmpty(copyTree(root, undefined, { childrenOf, onCopy }));
}
