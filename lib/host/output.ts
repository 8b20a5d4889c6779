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

/** Writes all the files beside their places, and only then moves them in, each atomically. */
export function writeFiles(folder: string, files: readonly OutputFile[]): void {
  io("write", folder, () => system.makeDir(folder));
  const tag = Math.random().toString(36).slice(2, 10);
  const temporary = (index: number): string => join(folder, `.yangtype-${tag}-${index}.tmp`);
  const each = (step: (file: OutputFile, from: string, to: string) => void): void =>
    files.forEach((file, index) => {
      const path = join(folder, file.path);
      io("write", path, () => step(file, temporary(index), path));
    });
  // One buffer serves all the files, as fresh memory costs more than filling it.
  const buffer = new Uint8Array(
    3 * files.reduce((most, { text }) => Math.max(most, text.length), 0),
  );
  const encoder = new TextEncoder();
  const encode = (text: string): Uint8Array =>
    buffer.subarray(0, encoder.encodeInto(text, buffer).written);
  try {
    each(({ text }, from) => system.writeFile(from, encode(text)));
    each((_, from, to) => system.rename(from, to));
  } catch (error) {
    files.forEach((_, index) => orNothing(() => system.remove(temporary(index))));
    throw error;
  }
}
