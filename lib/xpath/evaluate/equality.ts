import type { Effort } from "./effort.ts";
import { type Form, INDEX_FROM, type Model, NO_NODES, type Scope } from "./model.ts";

export type Index<N> = ReadonlyMap<string, readonly N[]>;

const asWritten: Form = (text) => text;

/** Compares values, through indexes where node-sets are long. */
export class Equality<N> {
  readonly #model: Model<N>;
  readonly #scope: Scope;
  readonly #effort: Effort | undefined;
  readonly #indexes = new WeakMap<readonly N[], Index<N>>();
  readonly #asIdentity: Form = (text) => this.#scope.identity(text);

  constructor(model: Model<N>, scope: Scope, effort?: Effort) {
    this.#effort = effort;
    this.#model = model;
    this.#scope = scope;
  }

  /** What two nodes share if they are equal. An identity is the same under any prefix. */
  keyOf(node: N): string {
    return this.#model.identity(node) ?? this.#model.comparable(node, this.#scope);
  }

  /** What gives the key that a string has, as a value of this node's type. */
  #formOf(node: N): Form {
    if (this.#model.identity(node) !== undefined) return this.#asIdentity;
    return this.#model.formOf(node) ?? asWritten;
  }

  equalsText(node: N, text: string): boolean {
    return this.keyOf(node) === this.#formOf(node)(text);
  }

  /** A search for those of `nodes` that have a leaf which equals a string. It finds them by type. */
  textSearch(
    nodes: readonly N[],
    leavesOf: (node: N) => readonly N[],
  ): (text: string) => (readonly N[])[] {
    const indexes = new Map<Form, Map<string, N[]>>();
    for (const node of nodes) {
      for (const leaf of leavesOf(node)) {
        const form = this.#formOf(leaf);
        if (!indexes.has(form)) indexes.set(form, new Map());
        file(indexes.get(form)!, this.keyOf(leaf), node);
      }
    }
    const all = [...indexes];
    return (text) => all.map(([form, index]) => index.get(form(text)) ?? NO_NODES);
  }

  /** Those of `nodes` that have this key. */
  having(nodes: readonly N[], key: string): readonly N[] {
    if (nodes.length < INDEX_FROM) return nodes.filter((node) => this.keyOf(node) === key);
    let index = this.#indexes.get(nodes);
    if (!index) {
      this.#effort?.spend(nodes.length);
      this.#indexes.set(nodes, index = indexBy(nodes, (node) => [this.keyOf(node)]));
    }
    return index.get(key) ?? NO_NODES;
  }
}

export function indexBy<N>(nodes: readonly N[], keysOf: (node: N) => string[]): Index<N> {
  const index = new Map<string, N[]>();
  for (const node of nodes) for (const key of keysOf(node)) file(index, key, node);
  return index;
}

function file<N>(index: Map<string, N[]>, key: string, node: N): void {
  const known = index.get(key);
  if (!known) index.set(key, [node]);
  else if (known.at(-1) !== node) known.push(node);
}
