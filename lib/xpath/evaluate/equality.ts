import type { Effort } from "./effort.ts";
import { INDEX_FROM, type Model, NO_NODES, type Scope } from "./model.ts";

/** No string-value holds it, so it keeps identities apart from strings. */
const IDENTITY = "\0";

export type Index<N> = ReadonlyMap<string, readonly N[]>;

/** Compares values, through indexes where node-sets are long. */
export class Equality<N> {
  readonly #model: Model<N>;
  readonly #scope: Scope;
  readonly #effort: Effort | undefined;
  readonly #indexes = new WeakMap<readonly N[], Index<N>>();

  constructor(model: Model<N>, scope: Scope, effort?: Effort) {
    this.#effort = effort;
    this.#model = model;
    this.#scope = scope;
  }

  /** What two nodes share if they are equal. An identity is the same under any prefix. */
  keyOf(node: N): string {
    const identity = this.#model.identity(node);
    return identity === undefined ? this.#model.comparable(node, this.#scope) : IDENTITY + identity;
  }

  /** The keys of the nodes that equal a string. */
  keysOf(text: string): string[] {
    return [...this.#model.comparables(text), IDENTITY + this.#scope.identity(text)];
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
  for (const node of nodes) {
    for (const key of keysOf(node)) {
      const known = index.get(key);
      if (!known) index.set(key, [node]);
      else if (known.at(-1) !== node) known.push(node);
    }
  }
  return index;
}
