import { NO_NODES, type Scope } from "../../xpath/evaluate/model.ts";
import { DataNode } from "../tree/data_node.ts";
import { DataModel, type ModelParts } from "./data_model.ts";
import type { Selection } from "./selection.ts";

/** What a mount point is to the expressions inside it. Among parent references, it is itself. */
export class MountRoot extends DataNode {
  readonly point: DataNode;

  constructor(point: DataNode) {
    super(point.slot, undefined, point.offset);
    this.point = point;
  }

  override get path(): string {
    return this.point.path;
  }
}

/** The accessible tree in one instance of a mount point, with its parent references (RFC 8528 §4). */
export class MountModel extends DataModel {
  readonly #point: DataNode;
  readonly #outer: DataModel;
  readonly #selection: () => Selection;

  constructor(parts: ModelParts, point: DataNode, outer: DataModel, selection: () => Selection) {
    super(parts, new MountRoot(point));
    this.#point = point;
    this.#outer = outer;
    this.#selection = selection;
  }

  #isMounted(node: DataNode): boolean {
    return node.slot.top === this.#point.slot;
  }

  override parent(node: DataNode): DataNode | undefined {
    if (node === this.root) return undefined;
    const parent = this.#isMounted(node) ? node.parent : this.#outer.parent(node);
    const top = this.#isMounted(node) ? this.#point : this.#outer.root;
    return parent === top ? this.root : parent;
  }

  override children(node: DataNode, scope: Scope, withText: boolean): readonly DataNode[] {
    if (this.#isMounted(node)) return super.children(node, scope, withText);
    const referenced = this.#referenced(node, (at) => this.#outer.children(at, scope, withText));
    if (node !== this.root) return referenced;
    return this.#withOwn(referenced, scope);
  }

  override named(
    node: DataNode,
    module: string | undefined,
    name: string,
    scope: Scope,
  ): readonly DataNode[] {
    if (this.#isMounted(node)) return super.named(node, module, name, scope);
    const referenced = this.#referenced(node, (at) => this.#outer.named(at, module, name, scope));
    if (node !== this.root) return referenced;
    const slots = node.slot.named(name).filter((slot) => slot.module === (module ?? slot.module));
    return this.#withOwn(referenced, scope, slots);
  }

  #withOwn(
    referenced: readonly DataNode[],
    scope: Scope,
    slots = this.#point.slot.children,
  ): readonly DataNode[] {
    const own = slots.filter((slot) => slot.isMountedTop && !(scope.configOnly && slot.isState))
      .map((slot) => this.parts.tree.instances(this.#point, slot));
    return this.join(this.root, [referenced, ...own].filter((nodes) => nodes.length > 0));
  }

  /** Of the children that a node has in the parent's tree, those that can be seen from here. */
  #referenced(node: DataNode, step: (at: DataNode) => readonly DataNode[]): readonly DataNode[] {
    if (this.#point.slot.mount!.references.length === 0) return NO_NODES;
    const at = node === this.root ? this.#outer.root : node;
    const nodes = step(at);
    return nodes.length === 0 ? nodes : this.#selection().among(at, nodes);
  }

  /** The root comes first, then the parent's nodes, then the mounted ones. */
  override compare(a: DataNode, b: DataNode): number {
    const rankOf = (node: DataNode): number =>
      node === this.root ? 0 : this.#isMounted(node) ? 2 : 1;
    if (a === b || rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
    return this.#isMounted(a) ? super.compare(a, b) : this.#outer.compare(a, b);
  }
}
