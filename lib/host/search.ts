import { type Header, readHeaders } from "../modules/headers.ts";
import { type Finder, isVersionOf } from "../modules/module_set.ts";
import { newest } from "../modules/unit.ts";
import type { Input } from "../text/input.ts";
import { openInput } from "./inputs.ts";
import { io, IoError } from "./io_error.ts";
import { ModelFiles, type WalkOptions } from "./model_files.ts";
import { baseName } from "./paths.ts";
import { system } from "./system.ts";

export interface SearchOptions extends WalkOptions {
  /** The files of the inputs. They have been read, unless `byName` is set. */
  readonly inputs?: readonly string[];
  /**
   * Picks from a whole release: the inputs are the first place, and a file that is named after its
   * first module is read no further than that header.
   */
  readonly byName?: boolean;
  /** Called once, when the folders beside the inputs first fall short. */
  readonly onDeepSearch?: () => void;
}

interface Found extends Header {
  readonly path: string;
}

function moduleNameOf(path: string): string {
  return baseName(path).replace(/(@.*)?\.\w+$/, "");
}

/** Files that are searched as one: the newest revision in any of them wins. */
class Tier {
  readonly #list: () => readonly string[];
  readonly #options: SearchOptions;
  readonly #headers = new Map<string, Found[]>();
  #byFileName: Map<string, string[]> | undefined;

  constructor(list: () => readonly string[], options: SearchOptions) {
    this.#list = list;
    this.#options = options;
  }

  get #files(): Map<string, string[]> {
    if (this.#byFileName) return this.#byFileName;
    const files = this.#byFileName = new Map<string, string[]>();
    for (const path of this.#list()) {
      const name = moduleNameOf(path);
      if (!files.get(name)?.push(path)) files.set(name, [path]);
    }
    return files;
  }

  get paths(): string[] {
    return [...this.#files.values()].flat();
  }

  /** Looks in the files that are named after the module, or else in all. */
  find(name: string, revision: string | undefined): string | undefined {
    const fits = (found: Found): boolean => isVersionOf(found, name, revision);
    const among = (paths: readonly string[]): string | undefined =>
      newest(paths.flatMap((path) => this.#headersOf(path).filter(fits)))?.path;
    return among(this.#files.get(name) ?? []) ?? among(this.paths);
  }

  #headersOf(path: string): Found[] {
    let found = this.#headers.get(path);
    if (!found) this.#headers.set(path, found = this.#read(path));
    return found;
  }

  #read(path: string): Found[] {
    try {
      // To open a named pipe would wait for ever.
      if (!io("read", path, () => system.stat(path)).isFile) return [];
      const sole = this.#options.byName ? moduleNameOf(path) : undefined;
      return readHeaders(openInput(path), sole).map((header) => ({ ...header, path }));
    } catch (error) {
      if (!(error instanceof IoError)) throw error;
      this.#options.onProblem?.(error, false);
      return [];
    }
  }
}

/** Finds modules in the folders `beside` the inputs, and then anywhere below those in `deep`. */
export class FileFinder implements Finder {
  readonly advice: string;
  /** The first folder or file that could not be read. */
  problem: string | undefined;
  readonly #inputs: Tier;
  readonly #beside: Tier;
  readonly #deep: Tier;
  readonly #missing = new Set<string>();
  #onDeepSearch: SearchOptions["onDeepSearch"];

  constructor(beside: readonly string[], deep: readonly string[], options: SearchOptions = {}) {
    const onProblem = (error: IoError, isFatal: boolean): void => {
      this.problem ??= error.message;
      options.onProblem?.(error, isFatal);
    };
    const { inputs = [], byName } = options;
    const tier = (list: () => readonly string[]): Tier => new Tier(list, { ...options, onProblem });
    const others = (folders: readonly string[], isDeep: boolean): string[] => {
      const [walker, known] = [new ModelFiles({ ...options, onProblem }), new Set(inputs)];
      return [...new Set(folders)].flatMap((folder) => walker.inFolder(folder, isDeep))
        .filter((path) => !known.has(path));
    };
    this.#inputs = tier(() => byName ? inputs : []);
    this.#beside = tier(() => others(beside, false));
    this.#deep = tier(() => others(deep, true));
    this.#onDeepSearch = options.onDeepSearch;
    this.advice = "give its file as an input, or its folder with -p DIR or in YANG_MODPATH" +
      (options.exclusion ? ", and see that --exclude spares it" : "");
  }

  /** Every file that a search could lead to. */
  get paths(): string[] {
    return [this.#inputs, this.#beside, this.#deep].flatMap((tier) => tier.paths);
  }

  get names(): string[] {
    return this.paths.map(moduleNameOf);
  }

  readonly find = (name: string, revision: string | undefined): Input | undefined => {
    const key = `${name}@${revision}`;
    if (this.#missing.has(key)) return undefined;
    const path = this.#inputs.find(name, revision) ?? this.#beside.find(name, revision) ??
      this.#findDeep(name, revision);
    if (path !== undefined) return openInput(path);
    this.#missing.add(key);
    return undefined;
  };

  #findDeep(name: string, revision: string | undefined): string | undefined {
    this.#onDeepSearch?.();
    this.#onDeepSearch = undefined;
    return this.#deep.find(name, revision);
  }
}
