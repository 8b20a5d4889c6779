import type { Model } from "../../xpath/evaluate/model.ts";
import type { DataNode } from "../tree/data_node.ts";

/** Some nodes with all below them, inside their ancestors and the keys of those. */
export class Selection {
  /** The node-sets that it was made of. */
  readonly sets: readonly (readonly DataNode[])[];
  readonly #model: Model<DataNode>;
  readonly #selected: ReadonlySet<DataNode>;
  readonly #ancestors = new Set<DataNode>();
  /** A long list stays the same array, to keep its indexes. */
  readonly #filtered = new WeakMap<readonly DataNode[], readonly DataNode[]>();

  constructor(model: Model<DataNode>, sets: Selection["sets"]) {
    this.sets = sets;
    this.#model = model;
    this.#selected = new Set(sets.flat());
    for (const node of this.#selected) {
      for (let at = model.parent(node); at; at = model.parent(at)) this.#ancestors.add(at);
    }
  }

  /** Those that it has of the children of a node that it has. */
  among(parent: DataNode, children: readonly DataNode[]): readonly DataNode[] {
    if (parent.slot.isLeaf) return children;
    for (let at: DataNode | undefined = parent; at; at = this.#model.parent(at)) {
      if (this.#selected.has(at)) return children;
    }
    let kept = this.#filtered.get(children);
    if (!kept) this.#filtered.set(children, kept = this.#filter(parent, children));
    return kept;
  }

  /** Each instance of a mount point may select its own few entries of one long list. */
  #filter(parent: DataNode, children: readonly DataNode[]): DataNode[] {
    const { slot } = children[0]!;
    const isOneList = parent.parent !== undefined && slot.isMany && children.at(-1)!.slot === slot;
    if (!isOneList || children.length < this.#selected.size + this.#ancestors.size) {
      return children.filter((each) => this.#has(each));
    }
    return [...new Set([...this.#selected, ...this.#ancestors])]
      .filter((each) => each.parent === parent && each.slot === slot)
      .sort((a, b) => this.#model.compare(a, b));
  }

  #has(node: DataNode): boolean {
    return this.#selected.has(node) || this.#ancestors.has(node) || node.slot.node!.isKey;
  }
}
