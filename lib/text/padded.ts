import { PADDING } from "./scanner.ts";

/** Bytes with room after them, so that a scanner can work on them where they lie. */
export function padded(size: number): Uint8Array {
  return new Uint8Array(size + PADDING).subarray(0, size);
}

export function joinPadded(pieces: readonly Uint8Array[]): Uint8Array {
  const all = padded(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}
