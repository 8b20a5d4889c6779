import type { Details, ModuleFacts, PageData, Role, Shape, TypeFacts } from "../../format.ts";

/** A node is its place in a walk of the whole tree, parents first. */
export type NodeId = number;

/** Stands above the modules. */
export const TOP: NodeId = -1;

export const ROLE_BITS: Readonly<Record<Role, number>> = {
  config: 1,
  state: 2,
  rpc: 4,
  notification: 8,
};

const TRANSPARENT = ["choice", "case", "module", "folder", "typedef", "identity"];

/** Where the children start in a shape. */
const FIRST_CHILD = 7;

/** The tree that the shapes unfold to, as arrays of numbers, which hold a release with ease. */
export class Model {
  readonly data: PageData;
  readonly modules: ReadonlyMap<string, ModuleFacts>;
  /** By node. */
  readonly shapeIds: Int32Array;
  readonly parents: Int32Array;
  /** By shape: how many nodes it has, and the bits of their roles. */
  readonly #sizes: Int32Array;
  readonly #roles: Uint8Array;

  constructor(data: PageData) {
    const { shapes, details, roots } = data;
    this.data = data;
    this.modules = new Map(data.modules.map((module) => [module.name, module]));
    const sizes = this.#sizes = new Int32Array(shapes.length).fill(1);
    const roles = this.#roles = new Uint8Array(shapes.length);
    shapes.forEach((shape, id) => {
      const { role } = details[shape[3]]!;
      if (role) roles[id] = ROLE_BITS[role];
      for (let at = FIRST_CHILD; at < shape.length; at++) {
        sizes[id]! += sizes[shape[at]!]!;
        roles[id]! |= roles[shape[at]!]!;
      }
    });
    const count = roots.reduce((sum, id) => sum + sizes[id]!, 0);
    const shapeIds = this.shapeIds = new Int32Array(count);
    const parents = this.parents = new Int32Array(count);
    let next = 0;
    function unfold(id: number, parent: NodeId): void {
      const [node, shape] = [next++, shapes[id]!];
      shapeIds[node] = id;
      parents[node] = parent;
      for (let at = FIRST_CHILD; at < shape.length; at++) unfold(shape[at]!, node);
    }
    for (const id of roots) unfold(id, TOP);
  }

  get count(): number {
    return this.parents.length;
  }

  #shape(node: NodeId): Shape {
    return this.data.shapes[this.shapeIds[node]!]!;
  }

  name(node: NodeId): string {
    return this.data.texts[this.#shape(node)[0]]!;
  }

  description(node: NodeId): string {
    return this.data.texts[this.#shape(node)[1]]!;
  }

  type(node: NodeId): TypeFacts | undefined {
    return this.data.types[this.#shape(node)[2]];
  }

  details(node: NodeId): Details {
    return this.data.details[this.#shape(node)[3]]!;
  }

  kind(node: NodeId): string {
    return this.details(node).kind;
  }

  /** Where it is written. The grouping may be "". */
  place(node: NodeId): { file: string; line: number; grouping: string } {
    const [, , , , file, line, grouping] = this.#shape(node);
    return { file: this.data.texts[file]!, line, grouping: this.data.texts[grouping]! };
  }

  parent(node: NodeId): NodeId {
    return this.parents[node]!;
  }

  /** The node after the last that is below this one. */
  end(node: NodeId): NodeId {
    return node === TOP ? this.count : node + this.#sizes[this.shapeIds[node]!]!;
  }

  /** Whether `node` is `top` or is below it. */
  contains(top: NodeId, node: NodeId): boolean {
    return top <= node && node < this.end(top);
  }

  /** Whether it, or a node below it, has this role. */
  holds(node: NodeId, role: Role): boolean {
    return (this.#roles[this.shapeIds[node]!]! & ROLE_BITS[role]) !== 0;
  }

  children(node: NodeId): NodeId[] {
    const children: NodeId[] = [];
    for (let at = node + 1; at < this.end(node); at = this.end(at)) children.push(at);
    return children;
  }

  /** From its module down to itself. */
  lineage(node: NodeId): NodeId[] {
    return node === TOP ? [] : [...this.lineage(this.parent(node)), node];
  }

  /** Whether it leaves no trace in a path. */
  isTransparent(node: NodeId): boolean {
    return TRANSPARENT.includes(this.kind(node));
  }

  dataParent(node: NodeId): NodeId {
    const parent = this.parent(node);
    return parent !== TOP && this.isTransparent(parent) ? this.dataParent(parent) : parent;
  }

  dataChildren(node: NodeId): NodeId[] {
    return this.children(node).flatMap((child) =>
      this.isTransparent(child) ? this.dataChildren(child) : child
    );
  }

  /** The module whose namespace it is in. */
  module(node: NodeId): ModuleFacts {
    const { module } = this.details(node);
    if (module !== undefined) return this.modules.get(module)!;
    const above = this.dataParent(node);
    return this.module(above === TOP ? this.parent(node) : above);
  }

  /** With its module where that changes (RFC 7951 §4). */
  jsonName(node: NodeId): string {
    const { module } = this.details(node);
    return module === undefined ? this.name(node) : `${module}:${this.name(node)}`;
  }

  /** The keys of a list, in their order. */
  keys(list: NodeId): NodeId[] {
    const { keys } = this.details(list);
    const leaves = keys ? this.children(list).filter((child) => this.details(child).isKey) : [];
    return keys?.flatMap((key) => leaves.filter((leaf) => this.name(leaf) === key)) ?? [];
  }
}
