import { Reporter } from "../diagnostics/reporter.ts";
import type { Finder } from "../modules/module_set.ts";
import { newest } from "../modules/unit.ts";
import { UnitReader } from "../modules/unit_reader.ts";
import { type Input, sourceOf } from "../text/input.ts";
import { ModelFiles, openInput } from "./inputs.ts";
import { orNothing } from "./io_error.ts";
import { baseName } from "./paths.ts";

interface Found {
  readonly path: string;
  readonly name: string;
  readonly revision: string | undefined;
}

/** Folders that are searched as one: the newest revision in any of them wins. */
class Tier {
  readonly #folders: readonly string[];
  readonly #deep: boolean;
  readonly #headers = new Map<string, Found[]>();
  #byFileName: Map<string, string[]> | undefined;

  constructor(folders: readonly string[], deep: boolean) {
    this.#folders = folders;
    this.#deep = deep;
  }

  get #files(): Map<string, string[]> {
    if (this.#byFileName) return this.#byFileName;
    const walker = new ModelFiles();
    const files = this.#byFileName = new Map<string, string[]>();
    for (const path of this.#folders.flatMap((folder) => walker.inFolder(folder, this.#deep))) {
      const name = baseName(path).replace(/(@.*)?\.\w+$/, "");
      if (!files.get(name)?.push(path)) files.set(name, [path]);
    }
    return files;
  }

  get paths(): string[] {
    return [...this.#files.values()].flat();
  }

  /** Looks in the files that are named after the module, or else in all. */
  find(name: string, revision: string | undefined, inAll: boolean): string | undefined {
    const paths = inAll ? this.paths : this.#files.get(name) ?? [];
    const fits = (found: Found): boolean =>
      found.name === name && (revision === undefined || found.revision === revision);
    return newest(paths.flatMap((path) => this.#headersOf(path).filter(fits)))?.path;
  }

  #headersOf(path: string): Found[] {
    let found = this.#headers.get(path);
    if (!found) {
      const options = { isInput: false, whole: false, onHeader: () => false };
      const units = orNothing(() => {
        const input = openInput(path);
        return new UnitReader(sourceOf(input), new Reporter(), options).readAll(input);
      });
      found = units?.map(({ name, revision }) => ({ path, name, revision })) ?? [];
      this.#headers.set(path, found);
    }
    return found;
  }
}

/** Finds modules in the folders `beside` the inputs, and then anywhere below those in `deep`. */
export class FileFinder implements Finder {
  readonly advice = "give its file as an input, or its folder with -p DIR or in YANG_MODPATH";
  readonly #tiers: readonly Tier[];
  readonly #missing = new Set<string>();

  constructor(beside: readonly string[], deep: readonly string[]) {
    this.#tiers = [new Tier([...new Set(beside)], false), new Tier(deep, true)];
  }

  /** Every file that a search could lead to. */
  get paths(): string[] {
    return this.#tiers.flatMap((tier) => tier.paths);
  }

  readonly find = (name: string, revision: string | undefined): Input | undefined => {
    const key = `${name}@${revision}`;
    for (const inAll of this.#missing.has(key) ? [] : [false, true]) {
      for (const tier of this.#tiers) {
        const path = tier.find(name, revision, inAll);
        if (path !== undefined) return openInput(path);
      }
    }
    this.#missing.add(key);
    return undefined;
  };
}
