import { Reporter } from "../diagnostics/reporter.ts";
import type { Finder } from "../modules/module_set.ts";
import { newest } from "../modules/unit.ts";
import { UnitReader } from "../modules/unit_reader.ts";
import { type Input, sourceOf } from "../text/input.ts";
import { openInput } from "./inputs.ts";
import { io, IoError } from "./io_error.ts";
import { ModelFiles, type WalkOptions } from "./model_files.ts";
import { baseName } from "./paths.ts";
import { system } from "./system.ts";

export interface SearchOptions extends WalkOptions {
  /** Files that have been read as inputs, and so need no second look. */
  readonly known?: readonly string[];
  /** Called once, when the folders beside the inputs first fall short. */
  readonly onDeepSearch?: () => void;
}

interface Found {
  readonly path: string;
  readonly name: string;
  readonly revision: string | undefined;
}

/** Folders that are searched as one: the newest revision in any of them wins. */
class Tier {
  readonly #folders: readonly string[];
  readonly #deep: boolean;
  readonly #options: SearchOptions;
  readonly #headers = new Map<string, Found[]>();
  #byFileName: Map<string, string[]> | undefined;

  constructor(folders: readonly string[], deep: boolean, options: SearchOptions) {
    this.#options = options;
    this.#folders = folders;
    this.#deep = deep;
  }

  get #files(): Map<string, string[]> {
    if (this.#byFileName) return this.#byFileName;
    const walker = new ModelFiles(this.#options);
    const known = new Set(this.#options.known);
    const files = this.#byFileName = new Map<string, string[]>();
    for (const path of this.#folders.flatMap((folder) => walker.inFolder(folder, this.#deep))) {
      if (known.has(path)) continue;
      const name = baseName(path).replace(/(@.*)?\.\w+$/, "");
      if (!files.get(name)?.push(path)) files.set(name, [path]);
    }
    return files;
  }

  get paths(): string[] {
    return [...this.#files.values()].flat();
  }

  /** Looks in the files that are named after the module, or else in all. */
  find(name: string, revision: string | undefined): string | undefined {
    const fits = (found: Found): boolean =>
      found.name === name && (revision === undefined || found.revision === revision);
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
      const input = openInput(path);
      const options = { isInput: false, whole: false, onHeader: () => false };
      return new UnitReader(sourceOf(input), new Reporter(), options).readAll(input)
        .map(({ name, revision }) => ({ path, name, revision }));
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
  readonly #beside: Tier;
  readonly #deep: Tier;
  readonly #missing = new Set<string>();
  #onDeepSearch: SearchOptions["onDeepSearch"];

  constructor(beside: readonly string[], deep: readonly string[], options: SearchOptions = {}) {
    const onProblem = (error: IoError, isFatal: boolean): void => {
      this.problem ??= error.message;
      options.onProblem?.(error, isFatal);
    };
    this.#beside = new Tier([...new Set(beside)], false, { ...options, onProblem });
    this.#deep = new Tier(deep, true, { ...options, onProblem });
    this.#onDeepSearch = options.onDeepSearch;
    this.advice = "give its file as an input, or its folder with -p DIR or in YANG_MODPATH" +
      (options.exclusion ? ", and see that --exclude spares it" : "");
  }

  /** Every file that a search could lead to. */
  get paths(): string[] {
    return [...this.#beside.paths, ...this.#deep.paths];
  }

  readonly find = (name: string, revision: string | undefined): Input | undefined => {
    const key = `${name}@${revision}`;
    if (this.#missing.has(key)) return undefined;
    const path = this.#beside.find(name, revision) ?? this.#findDeep(name, revision);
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
