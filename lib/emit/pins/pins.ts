import type { Namer } from "../names.ts";

/** The names of one namespace, each under a key that says what it stands for. */
export type Scope = Map<string, string>;

/** The stems of the files. */
export const FILES = "files";
/** The names of a single file. They differ from those of a file a module. */
export const ONE_FILE = "one file";
/** With a module: the names of its own file. */
export const MODULE = "module ";
/** With the key of a type: its variants or fields. */
export const INSIDE = "inside ";

/** The pinned names of one language. They only ever grow. */
export class Pins {
  readonly scopes: Map<string, Scope> = new Map();
  /** Whether there is a pin that the file lacks. */
  hasGrown = false;

  add(scope: string, key: string, name: string): void {
    let names = this.scopes.get(scope);
    if (!names) this.scopes.set(scope, names = new Map());
    this.hasGrown ||= names.get(key) !== name;
    names.set(key, name);
  }
}

/** The pins as one run uses them. */
export class Pinning {
  /** While set, a name that is given holds for this run, but is not stored until it is used again. */
  isRehearsal = false;
  readonly #pins: Pins;
  readonly #tables = new Map<string, PinTable>();

  constructor(pins: Pins) {
    this.#pins = pins;
  }

  table(scope: string): PinTable {
    let table = this.#tables.get(scope);
    if (!table) {
      const store = (key: string, name: string): void => {
        if (!this.isRehearsal) this.#pins.add(scope, key, name);
      };
      this.#tables.set(scope, table = new PinTable(new Map(this.#pins.scopes.get(scope)), store));
    }
    return table;
  }
}

export class PinTable {
  readonly names: Scope;
  /** For a type that leaves share, the key of the leaf that it is named after. */
  readonly firstUses: Map<string, string> = new Map();
  readonly #store: (key: string, name: string) => void;

  constructor(names: Scope, store: (key: string, name: string) => void) {
    this.names = names;
    this.#store = store;
  }

  /** Takes every pinned name from `namer`, also those whose owner has gone. */
  reserve(namer: Namer): Namer {
    for (const name of this.names.values()) namer.take(name);
    return namer;
  }

  pin(key: string, name: string): string {
    this.names.set(key, name);
    this.#store(key, name);
    return name;
  }

  /** The name that is pinned to `key`, or else a new one. */
  claim(key: string, wanted: string, namer: Namer): string {
    return this.pin(key, this.names.get(key) ?? namer.claim(wanted));
  }
}
