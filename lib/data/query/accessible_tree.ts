import type { Statement } from "../../modules/statement.ts";
import type { Node } from "../../schema/node.ts";
import { INDEX_FROM, NO_NODES } from "../../xpath/evaluate/model.ts";
import { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import { defaultLeaves } from "../values/defaults.ts";
import type { Extent } from "./extent.ts";

/** While a `when` is evaluated, what it governs is hidden or stood in for (RFC 7950 §7.21.5). */
export interface Mask {
  readonly statement: Statement;
  readonly parent: DataNode;
  readonly dummy: DataNode | undefined;
}

/** The questions about a tree that take XPath to answer. */
export interface Oracle {
  /** Whether the conditions hold for a slot below a parent. */
  allows(parent: DataNode, slot: Slot): boolean;
  /** Settles which member of its union a leaf has. */
  settle(leaf: DataNode): void;
}

/**
 * The accessible tree of RFC 7950 §6.4.1. Defaults and non-presence containers are added only when
 * they are asked for, as most never are.
 */
export class AccessibleTree {
  readonly root: DataNode;
  mask: Mask | undefined;
  /** Rises with each answer that holds only for the evaluation in progress. */
  provisional = 0;
  /** Rises with each look at a datastore that is not at hand. */
  unknown = 0;
  /** The first node whose conditions were found to depend on themselves. */
  circular: DataNode | undefined;
  /** A query, unlike a constraint, is about the document alone. */
  isQueried = false;
  readonly extent: Extent;
  readonly #oracle: Oracle;
  readonly #settled = new WeakSet<readonly DataNode[]>();

  constructor(root: DataNode, extent: Extent, oracle: Oracle) {
    this.root = root;
    this.extent = extent;
    this.#oracle = oracle;
  }

  /** Whether defaults and non-presence containers are in effect for this slot. */
  #implies(slot: Slot): boolean {
    return this.extent.wholes.size > 0 && !(this.extent.configOnly && slot.isState);
  }

  instances(parent: DataNode, slot: Slot): readonly DataNode[] {
    const { mask } = this;
    if (mask && mask.dummy === parent) return NO_NODES;
    if (
      mask?.parent === parent && slot.conditions.some((each) => each.statement === mask.statement)
    ) {
      this.provisional++;
      return mask.dummy?.slot === slot ? [mask.dummy] : NO_NODES;
    }
    let nodes = written(parent, slot);
    if (slot.isAmbiguous) this.#settle(nodes);
    const { partial, wholeList, prunes } = this.extent;
    if (partial.size > 0 && partial.has(parent)) {
      // A list on the way has other entries, which the document does not show.
      const isKnown = slot.isMessage || (nodes.length > 0 && !slot.isMany) ||
        (wholeList?.slot === slot && wholeList.parent === parent);
      if (isKnown || this.isQueried) return nodes;
      this.unknown++;
      this.provisional++;
      // The answer will not count, so no more work is spent on it.
      return NO_NODES;
    }
    if (nodes.length === 0 && slot.canBeImplicit) nodes = this.#imply(parent, slot);
    const first = nodes[0];
    if (!first || (slot.conditions.length === 0 && slot.cases.length === 0)) return nodes;
    const isImplicit = first.extras?.implicit;
    const needsCase = slot.cases.length > 0 && (isImplicit || this.isHollow(first));
    if (needsCase && this.#implies(slot) && !this.#isSelected(parent, slot)) {
      return NO_NODES;
    }
    if (slot.conditions.length === 0 || !(isImplicit || prunes?.(first))) return nodes;
    if (!this.isAllowed(first)) return NO_NODES;
    // What may not be in effect must not be held to its constraints.
    return isImplicit && first.extras!.allowed!.looksOutside ? NO_NODES : nodes;
  }

  /** What a leaf or leaf-list would hold if it were not written. */
  defaultsOf(parent: DataNode, slot: Slot): DataNode[] {
    const leaves = defaultLeaves(parent, slot);
    this.#settle(leaves);
    return leaves;
  }

  #settle(leaves: readonly DataNode[]): void {
    // A long list is the same array each time, and is gone through once.
    if (leaves.length >= INDEX_FROM && this.#settled.has(leaves)) return;
    if (leaves.length >= INDEX_FROM) this.#settled.add(leaves);
    for (const leaf of leaves) this.#oracle.settle(leaf);
  }

  /** Whether the conditions of the first node of its slot hold. They are evaluated once. */
  isAllowed(node: DataNode): boolean {
    let { allowed } = node.more;
    if (!allowed) {
      allowed = node.more.allowed = { value: undefined };
      const before = this.unknown;
      allowed.value = this.#oracle.allows(node.parent!, node.slot);
      allowed.looksOutside = allowed.value && this.unknown > before;
    }
    if (allowed.looksOutside) this.unknown++;
    if (allowed.value === undefined) this.circular ??= node;
    if (allowed.looksOutside || allowed.value === undefined) this.provisional++;
    return allowed.value ?? true;
  }

  /** The cases of `choice` that have a written node. */
  writtenCases(parent: DataNode, choice: Node): Node[] {
    const cases: Node[] = [];
    for (const slot of parent.slot.children) {
      const own = slot.cases.find((each) => each.parent === choice);
      const first = own && !cases.includes(own) ? written(parent, slot)[0] : undefined;
      if (first && this.#holdsData(first)) cases.push(own!);
    }
    return cases;
  }

  /** As `DataNode.isHollow`, once the nodes that are to be pruned have gone. */
  isHollow(node: DataNode): boolean {
    if (!this.extent.prunes) return node.isHollow;
    // Conditions that were evaluated without need could seem to depend on each other.
    if (staysAnyway(node)) return false;
    for (let child = node.first; child; child = child.next) {
      if (this.#holdsData(written(node, child.slot)[0]!)) return false;
    }
    return true;
  }

  /** For the first node of its slot. */
  #holdsData(node: DataNode): boolean {
    if (node.extras?.implicit) return false;
    const mayGo = node.slot.conditions.length > 0 && this.extent.prunes?.(node);
    return !(mayGo && !this.isAllowed(node)) && !this.isHollow(node);
  }

  /** RFC 7950 §7.6.1, §7.9.3 */
  #isSelected(parent: DataNode, slot: Slot): boolean {
    return slot.cases.every((branch) => {
      const choice = branch.parent!;
      const cases = this.writtenCases(parent, choice);
      return cases.length > 0 ? cases.includes(branch) : choice.defaultCase === branch;
    });
  }

  #imply(parent: DataNode, slot: Slot): readonly DataNode[] {
    if (!this.#implies(slot) || !this.#isSelected(parent, slot)) return NO_NODES;
    // The conditions that settled the case may have asked for these very nodes.
    const meanwhile = slot.cases.length > 0 ? written(parent, slot) : NO_NODES;
    if (meanwhile.length > 0) return meanwhile;
    // A schema that is mounted in itself would otherwise have no end.
    if (slot.isMountedTop && mountedModulesIn(parent).size === 0) return NO_NODES;
    const nodes = slot.isLeaf
      ? defaultLeaves(parent, slot)
      : [new DataNode(slot, parent, parent.offset)];
    for (const node of [...nodes].reverse()) {
      node.more.implicit = true;
      node.next = parent.first;
      parent.first = node;
    }
    parent.extras?.groups?.set(slot, nodes);
    this.#settle(nodes);
    return nodes;
  }
}

/** Whether a node is data, or holds some that no condition governs. */
function staysAnyway(node: DataNode): boolean {
  const { slot, extras } = node;
  if (slot.kind !== "container" || !slot.canBeImplicit || extras?.hasUnread) return true;
  for (let child = node.first; child; child = child.next) {
    if (!child.extras?.implicit && child.slot.conditions.length === 0 && staysAnyway(child)) {
      return true;
    }
  }
  return false;
}

/** The children in one slot. A node with many has them sorted into their slots once. */
export function written(parent: DataNode, slot: Slot): readonly DataNode[] {
  let groups = parent.extras?.groups;
  if (!groups) {
    let found: DataNode[] | undefined;
    let steps = 0;
    let child = parent.first;
    for (; child && steps < 4 * INDEX_FROM; child = child.next, steps++) {
      if (child.slot !== slot) continue;
      if (found) found.push(child);
      else found = [child];
    }
    if (!child) return found ?? NO_NODES;
    groups = parent.more.groups = new Map();
    for (child = parent.first; child; child = child.next) {
      if (!groups.get(child.slot)?.push(child)) groups.set(child.slot, [child]);
    }
  }
  return groups.get(slot) ?? NO_NODES;
}

/** The mounted modules that have data in an instance of a mount point. */
export function mountedModulesIn(point: DataNode): Set<string> {
  const modules = new Set<string>();
  for (let child = point.first; child; child = child.next) {
    if (child.slot.isMountedTop && !child.extras?.implicit) modules.add(child.slot.module);
  }
  return modules;
}
