import { GENERATED, INCOMPLETE } from "../emit/bundle.ts";
import type { OutputFile } from "../emit/emitter.ts";
import { codeOf, io, IoError, orNothing } from "./io_error.ts";
import { join } from "./paths.ts";
import { system } from "./system.ts";

/** What writing a file would do. `kept` leaves the output of a module that has since failed. */
export type Outcome = "written" | "unchanged" | "kept" | "foreign";

const BANNER = new RegExp(`^(// |\\{\\s*"\\$comment": ")${GENERATED}.*`);

export function readIfThere(path: string): Uint8Array | undefined {
  try {
    return io("read", path, () => system.readFile(path));
  } catch (error) {
    const code = error instanceof IoError && codeOf(error.cause);
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw error;
  }
}

export function readEarlier(path: string): string | undefined {
  const bytes = readIfThere(path);
  return bytes && new TextDecoder().decode(bytes);
}

export function outcomeOf(earlier: string | undefined, text: string): Outcome {
  if (earlier === undefined) return "written";
  // Git on Windows checks files out with CRLF.
  if (earlier === text || earlier.replaceAll("\r\n", "\n") === text) return "unchanged";
  const [old, fresh] = [earlier, text].map((each) => BANNER.exec(each)?.[0]);
  if (old === undefined) return "foreign";
  return fresh?.includes(INCOMPLETE) && !old.includes(INCOMPLETE) ? "kept" : "written";
}

/** Files that are written beside their places, and only at the end moved in, each atomically. */
export class StagedFiles {
  readonly #folder: string;
  readonly #tag = Math.random().toString(36).slice(2, 10);
  readonly #paths: string[] = [];
  /** One serves all the files, as fresh memory costs more than filling it. */
  #buffer = new Uint8Array(0);

  constructor(folder: string) {
    this.#folder = folder;
  }

  add({ path, text }: OutputFile): void {
    if (this.#paths.length === 0) this.#makeFolder();
    if (this.#buffer.length < 3 * text.length) this.#buffer = new Uint8Array(6 * text.length);
    const { written } = new TextEncoder().encodeInto(text, this.#buffer);
    const place = join(this.#folder, path);
    const temporary = this.#temporary(this.#paths.push(place) - 1);
    io("write", place, () => system.writeFile(temporary, this.#buffer.subarray(0, written)));
  }

  moveIn(): void {
    if (this.#paths.length === 0) this.#makeFolder();
    this.#paths.forEach((place, index) =>
      io("write", place, () => system.rename(this.#temporary(index), place))
    );
    this.#paths.length = 0;
  }

  /** Removes those that have not been moved in. */
  discard(): void {
    this.#paths.forEach((_, index) => orNothing(() => system.remove(this.#temporary(index))));
  }

  #makeFolder(): void {
    io("write", this.#folder, () => system.makeDir(this.#folder));
  }

  #temporary(index: number): string {
    return join(this.#folder, `.yangtype-${this.#tag}-${index}.tmp`);
  }
}

/** Where one file cannot be written, none is. */
export function writeFiles(folder: string, files: readonly OutputFile[]): void {
  const staged = new StagedFiles(folder);
  try {
    for (const file of files) staged.add(file);
    staged.moveIn();
  } finally {
    staged.discard();
  }
}
