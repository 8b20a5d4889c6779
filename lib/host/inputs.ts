import type { Input } from "../text/input.ts";
import { concatBytes } from "../text/utf8.ts";
import { io, IoError, orNothing } from "./io_error.ts";
import { join } from "./paths.ts";
import { system } from "./system.ts";

export const STDIN = "-";
const STDIN_NAME = "<stdin>";
const CHUNK_BYTES = 256 * 1024;
/** An input up to this size can be read again, for excerpts and the targets of leafrefs. */
const REPEATABLE_BYTES = 64 * 1024 * 1024;

function* readChunks(path: string): Generator<Uint8Array> {
  const name = path === STDIN ? STDIN_NAME : path;
  const file = io("read", name, () => system.open(path === STDIN ? undefined : path));
  const buffer = new Uint8Array(CHUNK_BYTES);
  try {
    for (let count; (count = io("read", name, () => file.read(buffer))) > 0;) {
      yield buffer.subarray(0, count);
    }
  } finally {
    file.close();
  }
}

/** A file, a pipe or standard input. Its chunks share one buffer. */
export function openInput(path: string, mostHeld = REPEATABLE_BYTES): Input {
  const name = path === STDIN ? STDIN_NAME : path;
  const status = path === STDIN ? undefined : io("read", path, () => system.stat(path));
  if (status?.isFile && status.size <= mostHeld) {
    return {
      name,
      repeatable: true,
      chunks: () => [io("read", path, () => system.readFile(path))],
    };
  }
  const rest = readChunks(path);
  const held: Uint8Array[] = [];
  for (let size = 0; size <= (status?.isFile ? 0 : mostHeld);) {
    const next = rest.next();
    if (next.done) {
      const all = concatBytes(held.splice(0));
      return { name, repeatable: true, chunks: () => [all] };
    }
    size += next.value.length;
    held.push(next.value.slice());
  }
  function* chunks(): Iterable<Uint8Array> {
    for (let chunk; (chunk = held.shift());) yield chunk;
    yield* rest;
  }
  return { name, repeatable: false, chunks };
}

const MODEL_FILE = /\.(yang|yin)$/i;

/** Finds model files, each once however many links lead to it. */
export class ModelFiles {
  readonly #seen = new Set<string>();
  readonly #onProblem: (error: IoError, isFatal: boolean) => void;

  constructor(onProblem: (error: IoError, isFatal: boolean) => void = () => {}) {
    this.#onProblem = onProblem;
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
        } else if (!MODEL_FILE.test(name)) continue;
        else if (!status) this.#onProblem(new IoError(`the link ${path} leads nowhere`), false);
        else if (isLink ? this.isNew(path) : this.#claim(join(real, name))) found.push(path);
      }
    } catch (error) {
      if (!(error instanceof IoError)) throw error;
      this.#onProblem(error, true);
    }
    return found;
  }
}
