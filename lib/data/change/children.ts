import type { DataNode } from "../tree/data_node.ts";
import { entryKey } from "../tree/entry_key.ts";
import type { Slot } from "../tree/slot.ts";

/** An index on one node's children, through which each is found, added or moved in one step. */
export class Children {
  readonly #parent: DataNode;
  /** An entry with no keys is its own key. */
  readonly #bySlot = new Map<Slot, Map<string | DataNode, DataNode>>();
  readonly #previous = new Map<DataNode, DataNode | undefined>();
  #last: DataNode | undefined;

  constructor(parent: DataNode) {
    this.#parent = parent;
    for (let child = parent.first; child; child = child.next) {
      this.#index(child);
      this.#previous.set(child, this.#last);
      this.#last = child;
    }
  }

  all(slot: Slot): DataNode[] {
    return [...this.#bySlot.get(slot)?.values() ?? []];
  }

  find(slot: Slot, key: string | undefined): DataNode | undefined {
    return key === undefined ? undefined : this.#bySlot.get(slot)?.get(key);
  }

  /** Adds a node that has its keys, as the last child. */
  add(node: DataNode): DataNode {
    this.#index(node);
    this.#link(node, this.#last);
    return node;
  }

  remove(node: DataNode): void {
    const entries = this.#bySlot.get(node.slot)!;
    if (!entries.delete(node)) entries.delete(entryKey(node)!);
    this.#unlink(node);
    this.#previous.delete(node);
  }

  move(node: DataNode, where: "first" | "last" | "before" | "after", anchor?: DataNode): void {
    if (node === anchor) return;
    this.#unlink(node);
    if (where === "first" || where === "last") {
      this.#link(node, where === "last" ? this.#last : undefined);
    } else this.#link(node, where === "after" ? anchor : this.#previous.get(anchor!));
  }

  replace(old: DataNode, node: DataNode): void {
    const previous = this.#previous.get(old);
    this.remove(old);
    this.#index(node);
    this.#link(node, previous);
  }

  /** Removes the nodes of the other cases of the choices that a slot is in (RFC 7950 §7.9). */
  displaceRivals({ cases }: Slot): void {
    for (const other of cases.length > 0 ? this.#bySlot.keys() : []) {
      const isRival = other.cases.some((branch) =>
        cases.some((own) => own !== branch && own.parent === branch.parent)
      );
      if (isRival) this.all(other).forEach((each) => this.remove(each));
    }
  }

  /** Notes the order of the entries, for XPath. */
  rank(): void {
    let rank = 0;
    for (let child = this.#parent.first; child; child = child.next) {
      if (child.slot.isMany) child.more.rank = ++rank;
    }
  }

  #index(node: DataNode): void {
    let entries = this.#bySlot.get(node.slot);
    if (!entries) this.#bySlot.set(node.slot, entries = new Map());
    const key = entryKey(node);
    entries.set(key === undefined || entries.has(key) ? node : key, node);
  }

  #link(node: DataNode, previous: DataNode | undefined): void {
    node.next = previous ? previous.next : this.#parent.first;
    this.#join(previous, node);
    this.#join(node, node.next);
  }

  #unlink(node: DataNode): void {
    this.#join(this.#previous.get(node), node.next);
  }

  #join(left: DataNode | undefined, right: DataNode | undefined): void {
    if (left) left.next = right;
    else this.#parent.first = right;
    if (right) this.#previous.set(right, left);
    else this.#last = left;
  }
}
