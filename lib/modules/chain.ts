import { MAX_CHAIN } from "../diagnostics/limits.ts";
import type { Statement } from "./statement.ts";

interface Link<Value> {
  readonly name: string;
  active: boolean;
  /** The length of the longest chain that starts here. */
  height: number;
  value: Value | undefined;
}

/**
 * Works out, once each, the values of definitions that refer to one another. It reports cycles,
 * and chains that are long enough to endanger the stack.
 */
export class Chain<Key, Value> {
  readonly #what: string;
  readonly #links = new Map<Key, Link<Value>>();
  readonly #active: Link<Value>[] = [];

  /** `what` is a plural, as in "a chain of typedefs". */
  constructor(what: string) {
    this.#what = what;
  }

  has(key: Key): boolean {
    return this.#links.has(key);
  }

  /** A fault of the chain is reported at `from`, and gives undefined. */
  follow(
    key: Key,
    name: string,
    from: Statement,
    compute: () => Value | undefined,
  ): Value | undefined {
    const active = this.#active;
    let link = this.#links.get(key);
    if (link?.active) {
      const names = [...active.slice(active.indexOf(link)), link].map((each) => each.name);
      const cycle = names.filter(Boolean).join(" → ");
      return from.error("cycle", `these ${this.#what} form a cycle: ${cycle}`);
    }
    if (!link) {
      if (active.length >= MAX_CHAIN) return this.#refuse(from);
      link = { name, active: true, height: 1, value: undefined };
      this.#links.set(key, link);
      active.push(link);
      link.value = compute();
      link.active = false;
      active.pop();
      if (link.height > MAX_CHAIN) {
        link.value = this.#refuse(from);
        link.height = 0;
      }
    }
    const caller = active.at(-1);
    if (caller && caller.height <= link.height) caller.height = link.height + 1;
    return link.value;
  }

  #refuse(at: Statement): undefined {
    at.error("limit", `a chain of ${this.#what} is longer than the limit of ${MAX_CHAIN}`);
  }
}
