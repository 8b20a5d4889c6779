import { alternatives, targetsOf } from "./links.ts";
import type { Model, NodeId } from "./model.ts";

/** How many leaves an example shows where it need not, and how far down it looks for them. */
const EXTRA_LEAVES = 4;
const EXTRA_DEPTH = 3;

/** Chooses the nodes of a small body: those that it must have, and a few that it may. */
export class Example {
  readonly top: NodeId;
  readonly #model: Model;
  readonly #nodes = new Set<NodeId>();

  /** The body for `addressee`, with `focus` in it. That of an operation is its input or output. */
  constructor(model: Model, addressee: NodeId, focus: NodeId) {
    this.#model = model;
    const isOperation = ["rpc", "action"].includes(model.kind(addressee));
    if (isOperation && focus === addressee) focus = model.children(addressee)[0] ?? focus;
    const lineage = model.lineage(focus);
    this.top = isOperation ? lineage[lineage.indexOf(addressee) + 1] ?? addressee : addressee;
    this.#add(focus);
    // A key often refers to a leaf inside its entry, which must then be there too.
    const keys = model.lineage(this.top).flatMap((node) => model.keys(node));
    for (const key of keys) this.#addTargets(key);
    this.#addExtras(focus, EXTRA_DEPTH);
  }

  /** Keys come first, as XML wants them. */
  childrenOf(node: NodeId): NodeId[] {
    const all = new Set([...this.#model.keys(node), ...this.#model.dataChildren(node)]);
    return [...all].filter((child) => this.#nodes.has(child) && this.hasValue(child));
  }

  hasValue(node: NodeId): boolean {
    const { kind, sample } = this.#model.details(node);
    return sample !== undefined || !kind.startsWith("leaf");
  }

  /** The leaves that it should have, but for which no value is known. */
  get missing(): NodeId[] {
    return [...this.#nodes].filter((node) => !this.hasValue(node));
  }

  /** The nodes in and above it with a rule that values of the right types may still break. */
  get constrained(): NodeId[] {
    const model = this.#model;
    const inside = [...this.#nodes].flatMap((node) => [node, ...this.#leftOut(node)]);
    return [...new Set([...model.lineage(this.top), ...inside])].filter((node) => {
      const { must, when, entry, minElements = 0 } = model.details(node);
      // The path to the body has the key that such a `when` asks for.
      const isMet = entry && node <= this.top && when?.length === 1 &&
        !/\band\b/.test(when[0]!.text);
      return must || (when && !isMet) || minElements > 1 || this.#refersOutside(node) ||
        (this.#nodes.has(node) && this.#isHollowCase(node));
    });
  }

  /** The children that are in force though it does not write them, or that a `when` may demand. */
  #leftOut(node: NodeId): NodeId[] {
    const model = this.#model;
    return model.children(node).filter((child) => !this.#nodes.has(child) && this.#fits(child))
      .flatMap((child) => {
        const { kind, presence, defaults, must, when, isMandatory } = model.details(child);
        const isImplicit = kind === "container" && presence === undefined;
        const isDue = when ? this.#isMandatory(child) || isMandatory : false;
        const own = isDue || (isImplicit ? must : defaults && this.#isTied(child)) ? [child] : [];
        return isImplicit ? [...own, ...this.#leftOut(child)] : own;
      });
  }

  #isTied(node: NodeId): boolean {
    return this.#model.details(node).must !== undefined || this.#refersOutside(node);
  }

  #refersOutside(node: NodeId): boolean {
    const model = this.#model;
    if (!alternatives(model, model.type(node)).some((type) => type.requireInstance)) return false;
    const [target] = model.type(node)!.target ? targetsOf(model, node) : [];
    return target === undefined || !this.#nodes.has(target);
  }

  /** Configuration has no state in it, and a choice has one case. */
  #fits(node: NodeId): boolean {
    const model = this.#model;
    const { role, isRemoved } = model.details(node);
    if (isRemoved || role !== model.details(this.top).role) return false;
    return model.kind(node) !== "case" || this.#nodes.has(node) ||
      !model.children(model.parent(node)).some((other) => this.#nodes.has(other));
  }

  #add(node: NodeId): void {
    const model = this.#model;
    const added = model.lineage(node).filter((each) => each >= this.top && !this.#nodes.has(each));
    for (const each of added) this.#nodes.add(each);
    for (const each of added) {
      this.#addTargets(each);
      const children = model.children(each).filter((child) => this.#fits(child));
      for (const child of children) {
        if (this.#isMandatory(child) && !model.details(child).when) this.#add(child);
      }
      // A choice or case is there only through a node in it.
      if (model.isTransparent(each) && !children.some((child) => this.#nodes.has(child))) {
        const chosen = children.find((child) => this.#isFree(child)) ?? children[0];
        if (chosen !== undefined) this.#add(chosen);
      }
    }
    if (this.#isHollowCase(node)) this.#addExtras(node, EXTRA_DEPTH);
  }

  /** An empty container with no presence means nothing, so it does not make its case the one taken. */
  #isHollowCase(node: NodeId): boolean {
    const { kind, presence } = this.#model.details(node);
    return kind === "container" && presence === undefined && node !== this.top &&
      this.#model.kind(this.#model.parent(node)) === "case" && this.childrenOf(node).length === 0;
  }

  #addTargets(leaf: NodeId): void {
    const model = this.#model;
    for (const target of model.type(leaf)?.target ? targetsOf(model, leaf) : []) {
      const way = model.lineage(target).filter((each) => each >= this.top);
      if (model.contains(this.top, target) && way.every((each) => this.#fits(each))) {
        this.#add(target);
      }
    }
  }

  /** RFC 7950 §3 */
  #isMandatory(node: NodeId): boolean {
    const { kind, isKey, isMandatory, presence } = this.#model.details(node);
    if (kind !== "container") return isKey ?? isMandatory ?? false;
    return presence === undefined &&
      this.#model.children(node).some((child) => this.#fits(child) && this.#isMandatory(child));
  }

  /** Whether it can be added with no thought for the rest. */
  #isFree(node: NodeId): boolean {
    const { when, status, minElements = 0 } = this.#model.details(node);
    const isCurrent = status === this.#model.details(this.top).status;
    return !when && isCurrent && minElements < 2 && !this.#isTied(node) && this.hasValue(node);
  }

  /** Adds the first leaves of a node or, if it has none to add, those of a child. */
  #addExtras(node: NodeId, depth: number): void {
    const model = this.#model;
    const free = model.children(node).filter((child) => this.#fits(child) && this.#isFree(child));
    const leaves = free.filter((child) => model.type(child) && !model.details(child).isKey);
    for (const leaf of leaves.slice(0, EXTRA_LEAVES)) this.#add(leaf);
    const inner = free.filter((child) => model.end(child) > child + 1);
    const next = inner.find((child) => this.#nodes.has(child)) ?? inner[0];
    if (leaves.length > 0 || depth === 0 || next === undefined) return;
    this.#add(next);
    this.#addExtras(next, model.isTransparent(next) ? depth : depth - 1);
  }
}
