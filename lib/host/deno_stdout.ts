import { patiently, pause, wouldBlock } from "./patience.ts";

// Deno passes standard output through a line buffer, and flushes that after each write. A write
// can so fail with EAGAIN after it has taken bytes, and does not tell how many. Each piece is
// therefore cut such that it is taken whole or not at all, and such that we can tell which.

const NEWLINE = 0x0a;
const NOTHING = new Uint8Array(0);

/** Less than the line buffer holds, and no more than a pipe takes atomically. */
function pieceBytes(): number {
  return Deno.build.os === "linux" ? 1023 : 512;
}

/** Whole lines, or else text with no line break. A terminal may take any part of a line. */
function firstPiece(bytes: Uint8Array, isTerminal: boolean): Uint8Array {
  const head = bytes.subarray(0, pieceBytes());
  const at = isTerminal ? head.indexOf(NEWLINE) : head.lastIndexOf(NEWLINE);
  if (at < 0) return head;
  return head.subarray(0, isTerminal ? Math.max(at, 1) : at + 1);
}

function tryWrite(bytes: Uint8Array): number | undefined {
  try {
    return Deno.stdout.writeSync(bytes);
  } catch (error) {
    if (!wouldBlock(error)) throw error;
  }
}

let isTerminal: boolean | undefined;

/** Writes the start of `bytes`, and returns how many it wrote. */
export function writeStdout(bytes: Uint8Array): number {
  if (Deno.build.os === "windows") return Deno.stdout.writeSync(bytes);
  const piece = firstPiece(bytes, isTerminal ??= Deno.stdout.isTerminal());
  for (;; pause()) {
    const count = tryWrite(piece);
    if (count !== undefined) return count;
    // An empty write only flushes, and so fails only if the buffer has kept something.
    const isBuffered = piece.at(-1) !== NEWLINE || tryWrite(NOTHING) === undefined;
    if (!isBuffered) continue;
    patiently(() => Deno.stdout.writeSync(NOTHING));
    return piece.length;
  }
}
