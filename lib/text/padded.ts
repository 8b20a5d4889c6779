import { PADDING } from "./scanner.ts";

/** Joins the pieces of a message with room after them, so that no scanner has to copy it again. */
export function joinPadded(pieces: readonly Uint8Array[]): Uint8Array {
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  const all = new Uint8Array(size + PADDING).subarray(0, size);
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}
