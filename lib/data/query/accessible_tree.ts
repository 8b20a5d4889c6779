import { Refusal } from "../../codecs/rule.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Node } from "../../schema/node.ts";
import { readingAt } from "../../typedefs/defaults.ts";
import { INDEX_FROM, NO_NODES } from "../../xpath/evaluate/model.ts";
import { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import { keepFallbacks, readValue } from "../values/leaf_value.ts";

/** While a `when` is evaluated, what it governs is hidden or stood in for (RFC 7950 §7.21.5). */
export interface Mask {
  readonly statement: Statement;
  readonly parent: DataNode;
  readonly dummy: DataNode | undefined;
}

export interface TreeOptions {
  /** Whether defaults and non-presence containers are in effect for this slot. */
  readonly implies: (slot: Slot) => boolean;
  /** Whether a written node whose `when` is false is left out, as an implicit one always is. */
  readonly prunes: boolean;
  /** The operation or notification, where the datastore around it is unknown. */
  readonly message: DataNode | undefined;
  /** Whether the conditions hold for a slot below a parent. */
  readonly allows: (parent: DataNode, slot: Slot) => boolean;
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
  /** A query, unlike a constraint, is about the document alone. */
  isQueried = false;
  readonly #options: TreeOptions;
  readonly #aroundMessage = new Set<DataNode>();

  constructor(root: DataNode, options: TreeOptions) {
    this.root = root;
    this.#options = options;
    for (let node = options.message?.parent; node; node = node.parent) {
      this.#aroundMessage.add(node);
    }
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
    if (this.#aroundMessage.size > 0 && this.#aroundMessage.has(parent)) {
      // A list on the way to a message has other entries, which the message does not show.
      const isKnown = slot.isMessage || (nodes.length > 0 && slot.kind !== "list");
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
    const needsCase = isImplicit || (nodes.length === 1 && first.isHollow);
    if (needsCase && this.#options.implies(slot) && !this.#isSelected(parent, slot)) {
      return NO_NODES;
    }
    const depends = slot.conditions.length > 0 && (this.#options.prunes || isImplicit);
    return depends && !this.isAllowed(first) ? NO_NODES : nodes;
  }

  /** Whether the conditions of the first node of its slot hold. They are evaluated once. */
  isAllowed(node: DataNode): boolean {
    let { allowed } = node.more;
    if (!allowed) {
      allowed = node.more.allowed = { value: undefined };
      allowed.value = this.#options.allows(node.parent!, node.slot);
    }
    if (allowed.value === undefined) this.provisional++;
    return allowed.value ?? true;
  }

  /** The cases of `choice` that have a written node. */
  writtenCases(parent: DataNode, choice: Node): Node[] {
    const cases: Node[] = [];
    for (const slot of parent.slot.children) {
      const own = slot.cases.find((each) => each.parent === choice);
      const first = own && !cases.includes(own) ? written(parent, slot)[0] : undefined;
      if (!first || first.extras?.implicit || first.isHollow) continue;
      if (!this.#options.prunes || slot.conditions.length === 0 || this.isAllowed(first)) {
        cases.push(own!);
      }
    }
    return cases;
  }

  /** RFC 7950 §7.6.1, §7.9.3 */
  #isSelected(parent: DataNode, slot: Slot): boolean {
    return slot.cases.every((branch) => {
      const choice = branch.parent!;
      const cases = this.writtenCases(parent, choice);
      return cases.length > 0 ? cases.includes(branch) : choice.value("default") === branch.name;
    });
  }

  #imply(parent: DataNode, slot: Slot): readonly DataNode[] {
    if (!this.#options.implies(slot) || !this.#isSelected(parent, slot)) return NO_NODES;
    const make = (): DataNode => {
      const node = new DataNode(slot, parent, parent.offset);
      node.extras = { implicit: true };
      return node;
    };
    const nodes = !slot.isLeaf ? [make()] : slot.defaults.flatMap((statement) => {
      const notation = { ...readingAt(statement), isText: true, root: this.root.slot };
      const read = readValue(slot.variants, statement.argument, notation);
      if (read instanceof Refusal) return [];
      const leaf = Object.assign(make(), read);
      keepFallbacks(leaf, statement.argument, notation);
      return leaf;
    });
    for (const node of [...nodes].reverse()) {
      node.next = parent.first;
      parent.first = node;
    }
    parent.extras?.groups?.set(slot, nodes);
    return nodes;
  }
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
