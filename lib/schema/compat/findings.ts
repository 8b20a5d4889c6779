import type { Statement } from "../../modules/statement.ts";
import { enclosing } from "../cause.ts";
import { breaks, type Change, type ChangeCode, isAllowed } from "./change.ts";

/** The node or definition in which a change was met. */
export interface Subject {
  /** Such as `leaf "mtu"`. */
  readonly label: string;
  readonly path: string;
  /** A definition counts only for what no node has shown. */
  readonly isDefinition?: boolean;
}

/** One cause, with the first node or definition that it bears on. */
export interface Finding extends Change {
  readonly code: ChangeCode;
  readonly message: string;
  readonly path: string;
  /** The number of nodes that have it. */
  uses: number;
}

/** Collects changes, each cause once. */
export class Findings {
  /** What is new, by keyword. A new subtree counts once. */
  readonly added = new Map<string, number>();
  readonly allowed = { relaxed: 0, deprecated: 0, equivalent: 0 };
  /** The modules in whose text something has changed its meaning. */
  readonly touched = new Set<string>();
  readonly #byCause = new Map<string, Finding>();
  /** The causes of changes that are allowed. */
  readonly #cleared = new Set<string>();
  readonly #ids = new Map<Statement, number>();

  get all(): Finding[] {
    return [...this.#byCause.values()];
  }

  add(subject: Subject, change: Change): void {
    const { code, aspect, at, cause = at } = change;
    // Features are switched, and nodes deviated, outside the module.
    if (aspect !== "feature" && code !== "equivalent" && !enclosing(at[0], "deviation")) {
      this.touch(at[1]);
    }
    const key = `${cause.map((each) => this.#idOf(each))} ${aspect}`;
    if (isAllowed(code)) {
      if (this.#cleared.size < this.#cleared.add(key).size) this.allowed[code]++;
      return;
    }
    if (subject.isDefinition && code === "undecided" && this.#cleared.has(key)) return;
    const known = this.#byCause.get(key);
    if (known && subject.isDefinition) return;
    const uses = (known?.uses ?? 0) + 1;
    // What is harmless in state may break clients where the same grouping is configuration.
    if (known && (breaks(known.code) || !breaks(code))) return void (known.uses = uses);
    const typedef = at[1].keyword === "typedef" ? at[1] : enclosing(at[1], "typedef");
    const message = `${typedef ? `typedef "${typedef.argument}"` : subject.label}: ${change.text}`;
    this.#byCause.set(key, { ...change, code, message, path: subject.path, uses });
  }

  countAdded(keyword: string): void {
    this.added.set(keyword, (this.added.get(keyword) ?? 0) + 1);
  }

  touch({ unit }: Statement): void {
    this.touched.add(unit.module!.name);
  }

  #idOf(statement: Statement): number {
    if (!this.#ids.has(statement)) this.#ids.set(statement, this.#ids.size);
    return this.#ids.get(statement)!;
  }
}
