import { codeOf } from "./io_error.ts";

const PAUSE_MS = 1;

/** A stream that another process made non-blocking refuses for a moment, rather than waiting. */
export function wouldBlock(error: unknown): boolean {
  return codeOf(error) === "EAGAIN";
}

export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
}

/** Repeats a read or write until the stream is ready. A refused call must have done nothing. */
export function patiently(call: () => number): number {
  for (;; pause()) {
    try {
      return call();
    } catch (error) {
      if (!wouldBlock(error)) throw error;
    }
  }
}
