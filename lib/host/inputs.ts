import { type Input, textInput } from "../text/input.ts";
import { padded } from "../text/padded.ts";
import { toUtf8 } from "../text/transcoder.ts";
import { concatBytes } from "../text/utf8.ts";
import { io, orNothing } from "./io_error.ts";
import { system } from "./system.ts";

export const STDIN = "-";
const STDIN_NAME = "<stdin>";
/** An input up to this size can be read again, for excerpts and the targets of leafrefs. */
const REPEATABLE_BYTES = 64 * 1024 * 1024;
const LARGE_BYTES = 1024 * 1024;

/** Shared by all files: fresh memory costs more than the read that fills it. */
const buffer = new Uint8Array(64 * 1024);

function* readChunks(path: string): Generator<Uint8Array> {
  const name = path === STDIN ? STDIN_NAME : path;
  const file = io("read", name, () => system.open(path === STDIN ? undefined : path));
  try {
    for (let count; (count = io("read", name, () => file.read(buffer))) > 0;) {
      yield buffer.subarray(0, count);
    }
  } finally {
    file.close();
  }
}

function readPadded(path: string, size: number): Uint8Array {
  const file = system.open(path);
  const bytes = padded(size);
  let length = 0;
  try {
    for (let count; length < size && (count = file.read(bytes.subarray(length))) > 0;) {
      length += count;
    }
  } finally {
    file.close();
  }
  return bytes.subarray(0, length);
}

/**
 * Reads a large file while the caller does other work. Undefined where that gains nothing or fails,
 * which `openInput` will then explain.
 */
export async function readAhead(path: string, most: number): Promise<Uint8Array | undefined> {
  const status = path === STDIN ? undefined : orNothing(() => system.stat(path));
  if (!status?.isFile || status.size < LARGE_BYTES || status.size > most) return undefined;
  const file = orNothing(() => system.open(path));
  const bytes = padded(status.size);
  const count = await file?.readAside(bytes).catch(() => 0);
  file?.close();
  return count === status.size ? toUtf8(bytes) : undefined;
}

/** A file, a pipe or standard input. */
export function openInput(path: string, mostHeld = REPEATABLE_BYTES): Input {
  const name = path === STDIN ? STDIN_NAME : path;
  const status = path === STDIN ? undefined : io("read", path, () => system.stat(path));
  if (status?.isFile && status.size <= mostHeld) {
    const whole = (): Uint8Array => toUtf8(io("read", path, () => readPadded(path, status.size)));
    return { name, chunks: () => readChunks(path), whole };
  }
  const rest = readChunks(path);
  const held: Uint8Array[] = [];
  for (let size = 0; size <= (status?.isFile ? 0 : mostHeld);) {
    const next = rest.next();
    if (next.done) return textInput(name, concatBytes(held));
    size += next.value.length;
    held.push(next.value.slice());
  }
  function* chunks(): Iterable<Uint8Array> {
    for (let chunk; (chunk = held.shift());) yield chunk;
    yield* rest;
  }
  return { name, chunks, whole: undefined };
}
