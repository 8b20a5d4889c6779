import { MAX_CHAIN } from "../diagnostics/limits.ts";
import type { Statement } from "./statement.ts";

/** A definition whose value is being worked out. */
class Link {
  readonly name: string;
  /** The length of the longest chain that starts here. */
  height = 1;

  constructor(name: string) {
    this.name = name;
  }
}

/**
 * Works out, once each, the values of definitions that refer to one another. It reports cycles,
 * and chains that are long enough to endanger the stack.
 */
export class Chain<Key, Value> {
  readonly #what: string;
  /** A link gives way to its value, since a long stream has very many. */
  readonly #values = new Map<Key, Link | Value | undefined>();
  /** Those other than 1, which is the height of most. */
  readonly #heights = new Map<Key, number>();
  readonly #active: Link[] = [];

  /** `what` is a plural, as in "a chain of typedefs". */
  constructor(what: string) {
    this.#what = what;
  }

  has(key: Key): boolean {
    return this.#values.has(key);
  }

  /** A fault of the chain is reported at `from`, and gives undefined. A key has one kind of value. */
  follow<Own extends Value>(
    key: Key,
    name: string,
    from: Statement,
    compute: () => Own | undefined,
  ): Own | undefined {
    const active = this.#active;
    const known = this.#values.get(key);
    if (known instanceof Link) {
      const names = [...active.slice(active.indexOf(known)), known].map((each) => each.name);
      const cycle = names.filter(Boolean).join(" → ");
      return from.error("cycle", `these ${this.#what} form a cycle: ${cycle}`);
    }
    let value = known as Own | undefined;
    if (value === undefined && !this.has(key)) {
      if (active.length >= MAX_CHAIN) return this.#refuse(from);
      const link = new Link(name);
      this.#values.set(key, link);
      active.push(link);
      value = compute();
      active.pop();
      if (link.height > MAX_CHAIN) {
        value = this.#refuse(from);
        link.height = 0;
      }
      this.#values.set(key, value);
      if (link.height !== 1) this.#heights.set(key, link.height);
    }
    const caller = active.at(-1);
    if (caller) caller.height = Math.max(caller.height, (this.#heights.get(key) ?? 1) + 1);
    return value;
  }

  #refuse(at: Statement): undefined {
    at.error("limit", `a chain of ${this.#what} is longer than the limit of ${MAX_CHAIN}`);
  }
}
