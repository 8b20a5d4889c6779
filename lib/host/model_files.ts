import type { Exclusion } from "./exclusion.ts";
import { io, IoError, orNothing } from "./io_error.ts";
import { join } from "./paths.ts";
import { system } from "./system.ts";

export interface WalkOptions {
  readonly exclusion?: Exclusion | undefined;
  /** A fatal problem is a folder that cannot be read. */
  readonly onProblem?: ((error: IoError, isFatal: boolean) => void) | undefined;
}

const MODEL_FILE = /\.(yang|yin)$/i;

/** Finds model files, each once however many links lead to it. */
export class ModelFiles {
  readonly #seen = new Set<string>();
  readonly #options: WalkOptions;

  constructor(options: WalkOptions = {}) {
    this.#options = options;
  }

  /** Whether this is the first path that leads to the file. */
  isNew(path: string): boolean {
    return this.#claim(orNothing(() => system.realPath(path)) ?? path);
  }

  #claim(realPath: string): boolean {
    return this.#seen.size < this.#seen.add(realPath).size;
  }

  /** The models in a folder, in sorted order. Hidden entries are passed over. */
  inFolder(folder: string, deep: boolean, found: string[] = []): string[] {
    const { exclusion, onProblem } = this.#options;
    if (folder !== "" && exclusion?.has(folder)) return found;
    try {
      const real = io("read", folder, () => system.realPath(folder || "."));
      if (!this.#claim(`${real}/${deep}`)) return found;
      const entries = io("read", folder, () => system.readDir(folder || "."))
        .filter(({ name }) => !name.startsWith("."))
        // Links come last, so that a file is known by its own name.
        .sort((a, b) => Number(a.isLink) - Number(b.isLink) || (a.name < b.name ? -1 : 1));
      for (const { name, isDirectory, isLink } of entries) {
        const path = join(folder, name);
        const status = isLink ? orNothing(() => system.stat(path)) : { isDirectory };
        if (status?.isDirectory) {
          if (deep) this.inFolder(path, deep, found);
        } else if (!MODEL_FILE.test(name) || exclusion?.has(path)) continue;
        else if (!status) onProblem?.(new IoError(`the link ${path} leads nowhere`), false);
        else if (isLink && exclusion?.has(orNothing(() => system.realPath(path)) ?? path)) continue;
        else if (isLink ? this.isNew(path) : this.#claim(join(real, name))) found.push(path);
      }
    } catch (error) {
      if (!(error instanceof IoError)) throw error;
      onProblem?.(error, true);
    }
    return found;
  }
}
