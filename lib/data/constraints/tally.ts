import type { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";

/** Counts one parent's children by slot. It is reused for each parent, and never cleared. */
export class Tally {
  readonly #parents: (DataNode | undefined)[] = [];
  readonly #counts: number[] = [];

  /** Returns the new count. */
  add(parent: DataNode, { index }: Slot): number {
    if (this.#parents[index] === parent) return ++this.#counts[index]!;
    this.#parents[index] = parent;
    return this.#counts[index] = 1;
  }

  of(parent: DataNode, { index }: Slot): number {
    return this.#parents[index] === parent ? this.#counts[index]! : 0;
  }
}
