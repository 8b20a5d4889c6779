import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { MAX_TOKEN_BYTES, mebibytes } from "../diagnostics/limits.ts";
import type { DataDetails, Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import { findMalformed, NOT_UTF8 } from "./utf8.ts";

/** Bytes kept before the current token, for its column and for excerpts. */
export const CONTEXT = 1024;
/** Zeros after the last byte stop the scanning loops, which so need no bounds checks. */
export const PADDING = 16;
/** An unfinished token larger than this is scanned again only when it has doubled. */
const EAGER_RESCAN_BYTES = 4096;

const EMPTY = /* @__PURE__ */ new Uint8Array(PADDING);
const EMPTY_VIEW = /* @__PURE__ */ new DataView(EMPTY.buffer);
const MAX_SPARE_BYTES = 1024 * 1024;
let spare: Uint8Array | undefined;

/**
 * The window that a pull tokenizer scans. A token that runs off its end is scanned again from its
 * start when more has arrived, so a tokenizer keeps no state inside a token.
 */
export class Scanner {
  readonly source: Source;
  readonly reporter: Reporter;
  bytes: Uint8Array = EMPTY;
  view: DataView = EMPTY_VIEW;
  length = 0;
  /** The offset in the input of `bytes[0]`. */
  base = 0;
  /** Where scanning goes on. Nothing before it is needed again. */
  at = 0;
  ended = false;
  /** Whether an error made it drop the rest of the input. */
  abandoned = false;
  /** Added to each error. */
  details: DataDetails | undefined;
  #retryAt = 0;
  #warned = false;

  constructor(source: Source, reporter: Reporter) {
    this.source = source;
    this.reporter = reporter;
  }

  push(chunk: Uint8Array): void {
    if (this.ended || chunk.length === 0) return;
    if (this.length + chunk.length + PADDING > this.bytes.length) this.#makeRoom(chunk.length);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
    this.bytes.fill(0, this.length, this.length + PADDING);
    this.source.show(this.bytes.subarray(0, this.length));
  }

  /** Takes a whole input. It is not copied if zeros follow it in its buffer. */
  take(input: Uint8Array): void {
    const { buffer, byteOffset, length } = input;
    const room = Math.min(length + PADDING, buffer.byteLength - byteOffset);
    const padded = new Uint8Array(buffer, byteOffset, room);
    if (room < length + PADDING || padded.subarray(length).some(Boolean)) this.push(input);
    else {
      this.bytes = padded;
      this.view = new DataView(buffer, byteOffset, room);
      this.length = length;
    }
    this.end();
  }

  end(): void {
    this.ended = true;
  }

  /** Hands the window on to the next scanner: allocating one costs as much as a small file. */
  recycle(): void {
    if (!this.source.repeatable || this.bytes === EMPTY) return;
    if (this.bytes.length <= MAX_SPARE_BYTES) spare = this.bytes;
    this.base += this.length;
    this.at = this.length = 0;
    this.bytes = EMPTY;
    this.view = EMPTY_VIEW;
  }

  /** Whether too little has arrived to scan an unfinished token again. */
  get starved(): boolean {
    return !this.ended && this.base + this.length < this.#retryAt;
  }

  /** Goes back to the start of an unfinished token, to wait for the rest. */
  rewind(start: number): void {
    const pending = this.length - start;
    this.at = start;
    if (pending > MAX_TOKEN_BYTES) return this.refuseSize(start);
    const wanted = Math.min(pending * 2, MAX_TOKEN_BYTES + 1);
    this.#retryAt = pending > EAGER_RESCAN_BYTES ? this.base + start + wanted : 0;
  }

  refuseSize(start: number): void {
    const limit = mebibytes(MAX_TOKEN_BYTES);
    this.error(start, "limit", `a string, comment or tag is over the size limit of ${limit}`);
    this.abandon();
  }

  abandon(): void {
    this.at = this.length;
    this.ended = this.abandoned = true;
  }

  error(at: number, code: DiagnosticCode, message: string): void {
    this.reporter.error(
      { source: this.source, offset: this.base + at },
      code,
      message,
      this.details,
    );
  }

  warn(at: number, code: DiagnosticCode, message: string): void {
    this.reporter.warn({ source: this.source, offset: this.base + at }, code, message);
  }

  /** Warns, once an input, of bytes that are not UTF-8. */
  checkEncoding(start: number, end: number): void {
    const at = this.#warned ? -1 : findMalformed(this.bytes, start, end);
    if (at < 0) return;
    this.#warned = true;
    this.warn(at, "encoding", NOT_UTF8);
  }

  #makeRoom(extra: number): void {
    const drop = Math.max(0, this.at - CONTEXT);
    if (drop > 0) this.source.release(drop);
    const needed = this.length - drop + extra + PADDING;
    if (needed * 1.25 > this.bytes.length) {
      const reusable = spare && spare.length >= needed ? spare : undefined;
      const grown = reusable ?? new Uint8Array(Math.max(needed * 2, 4 * CONTEXT));
      if (reusable) spare = undefined;
      grown.set(this.bytes.subarray(drop, this.length));
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    } else this.bytes.copyWithin(0, drop, this.length);
    this.base += drop;
    this.length -= drop;
    this.at -= drop;
  }
}

/** The end of the white space at `at`. Indentation is most of it, and goes four bytes a step. */
export function skipSpace(bytes: Uint8Array, view: DataView, at: number): number {
  for (;;) {
    const byte = bytes[at]!;
    if (byte > 32) return at;
    if (byte === 10) {
      let word: number;
      for (at++; (word = view.getInt32(at) ^ 0x20202020) === 0;) at += 4;
      at += Math.clz32(word) >> 3;
    } else if (byte === 32 || byte === 9 || byte === 13) at++;
    else return at;
  }
}

/**
 * The first byte from `at` that is `a`, `b`, zero or not ASCII, found four bytes a step. `a` and
 * `b` hold their byte four times over.
 */
export function findByte(view: DataView, at: number, a: number, b: number): number {
  for (;; at += 4) {
    const word = view.getInt32(at, true);
    const low = word & 0x7f7f7f7f;
    const others = (((low ^ a) + 0x7f7f7f7f) & ((low ^ b) + 0x7f7f7f7f)) & (low + 0x7f7f7f7f);
    const hits = (~others | word) & 0x80808080;
    if (hits !== 0) return at + firstHit(hits);
  }
}

/** The high bit of each byte that is one of `quotes`, a backslash, a control character or not ASCII. */
export function specialBytes(word: number, quotes: number): number {
  const low = word & 0x7f7f7f7f;
  const literal = ((low ^ quotes) + 0x7f7f7f7f) & ((low ^ 0x5c5c5c5c) + 0x7f7f7f7f) &
    (low + 0x60606060);
  return (~literal | word) & 0x80808080;
}

/** In a quoted string, the end of the bytes that stand for themselves, found four a step. */
export function endOfLiteral(view: DataView, at: number, quotes: number): number {
  for (;; at += 4) {
    const hits = specialBytes(view.getInt32(at, true), quotes);
    if (hits !== 0) return at + firstHit(hits);
  }
}

/** Which byte of a little-endian word is the first with a bit set. */
export function firstHit(hits: number): number {
  return (31 - Math.clz32(hits & -hits)) >> 3;
}
