import { MAX_DATA_BYTES, mebibytes } from "../../diagnostics/limits.ts";
import { joinPadded } from "../../text/padded.ts";
import { concatBytes, decodeText, encodeText } from "../../text/utf8.ts";
import { endOf } from "../../xml/markup.ts";

// RFC 6242 §4: an end-of-message mark in NETCONF 1.0, and chunks in 1.1.

/** "either" goes by the look of each message, as a capture must be read. */
export type Framing = "mark" | "chunks" | "either";

const MARK = "]]>]]>";
const CHUNK_HEAD = /^\n#(?:#|([1-9]\d{0,9}))\n/;
const HEAD_SO_FAR = /^(\n(#(#|[1-9]\d{0,9})?)?)?$/;
const HASH = 0x23;
/** "<", and the first byte of a byte order mark. */
const XML_STARTS = [0x3c, 0xef];

export function frame(text: string, framing: "mark" | "chunks"): Uint8Array {
  const bytes = encodeText(text);
  if (framing === "mark") return concatBytes([bytes, encodeText(MARK)]);
  return concatBytes([encodeText(`\n#${bytes.length}\n`), bytes, encodeText("\n##\n")]);
}

/** Bytes that are not NETCONF's framing. Nothing after them can be trusted. */
export class FramingError extends Error {
  /** Where in the stream. */
  readonly offset: number;
  /** The message without the bytes that were found. */
  readonly rule: string;

  constructor(rule: string, offset: number, found?: string) {
    super(found === undefined ? rule : `${rule}, found ${JSON.stringify(found)}`);
    this.rule = rule;
    this.offset = offset;
  }
}

interface Piece {
  readonly bytes: Uint8Array;
  /** Where it stood in the stream. */
  readonly offset: number;
}

/** One message. */
export interface Frame {
  readonly bytes: Uint8Array;
  /** Where one of its bytes stood in the stream. */
  original(offset: number): number;
}

function frameOf(pieces: readonly Piece[]): Frame {
  let size = 0;
  const starts = pieces.map(({ bytes }) => (size += bytes.length) - bytes.length);
  const offsets = pieces.map(({ offset }) => offset);
  return {
    bytes: joinPadded(pieces.map(({ bytes }) => bytes)),
    original(offset) {
      const index = Math.max(0, starts.findLastIndex((start) => start <= offset));
      return offsets[index]! + offset - starts[index]!;
    },
  };
}

/** Cuts a stream into messages. It may be split anywhere, and the framing may change between two. */
export class Deframer {
  framing: Framing;
  readonly #limit: number;
  /** What has come and is not yet part of a message. */
  #rest: Uint8Array = new Uint8Array();
  #offset = 0;
  /** The message in progress, and how many bytes of its current chunk are still to come. */
  #message:
    | { readonly isChunked: boolean; readonly pieces: Piece[]; size: number; due: number }
    | undefined;

  constructor(framing: Framing, limit = MAX_DATA_BYTES) {
    this.framing = framing;
    this.#limit = limit;
  }

  /** It keeps the bytes, which must not change afterwards. */
  push(bytes: Uint8Array): void {
    this.#rest = this.#rest.length > 0 ? concatBytes([this.#rest, bytes]) : bytes;
  }

  /** Whether a message has begun and not ended. */
  get isInside(): boolean {
    return this.#message !== undefined;
  }

  /** The next whole message, if there is one yet. Throws FramingError. */
  next(): Frame | undefined {
    const message = this.#message ??= this.#begin();
    if (!message || !(message.isChunked ? this.#readChunks() : this.#readToMark())) {
      return undefined;
    }
    this.#message = undefined;
    return frameOf(message.pieces);
  }

  /** At the end of a capture, a last message that lacks its mark. Throws if it lacks chunks. */
  last(): Frame | undefined {
    if (!this.#message) return undefined;
    if (this.#message.isChunked) {
      throw new FramingError("the last message is cut short", this.#offset);
    }
    this.#take(this.#rest.length);
    return frameOf(this.#message.pieces);
  }

  #begin(): { isChunked: boolean; pieces: Piece[]; size: number; due: number } | undefined {
    const start = this.#rest.findIndex((byte) =>
      byte > 32 || !"\t\n\r ".includes(String.fromCharCode(byte))
    );
    this.#skip(start < 0 ? this.#rest.length : start);
    if (start < 0) return undefined;
    // A prompt or a shell's greeting has no mark, and would be waited on for good.
    if (this.framing === "mark" && !XML_STARTS.includes(this.#rest[0]!)) {
      const found = decodeText(this.#rest, 0, Math.min(40, this.#rest.length));
      throw new FramingError("expected XML", this.#offset, found);
    }
    const isChunked = this.framing === "either"
      ? this.#rest[0] === HASH
      : this.framing === "chunks";
    return { isChunked, pieces: [], size: 0, due: 0 };
  }

  #readToMark(): boolean {
    const rest = this.#rest;
    const end = endOf(rest, 0, rest.length, MARK);
    // The last bytes may be the start of a mark.
    this.#take(end < 0 ? Math.max(0, rest.length - MARK.length + 1) : end - MARK.length);
    if (end >= 0) this.#skip(MARK.length);
    return end >= 0;
  }

  // Chunked-Message = 1*(LF "#" size LF data) LF "##" LF
  #readChunks(): boolean {
    const message = this.#message!;
    for (;;) {
      const count = Math.min(message.due, this.#rest.length);
      if (count > 0) this.#take(count);
      if ((message.due -= count) > 0) return false;
      // The first line feed went with the white space between messages.
      const lead = message.size === 0 ? "\n" : "";
      const text = lead + decodeText(this.#rest, 0, Math.min(13, this.#rest.length));
      const [head, size] = CHUNK_HEAD.exec(text) ?? [];
      if (!head && HEAD_SO_FAR.test(text)) return false;
      if (!head || (!size && lead)) {
        const found = text.slice(lead.length);
        throw new FramingError("expected the size of a chunk", this.#offset, found);
      }
      this.#skip(head.length - lead.length);
      if (!size) return true;
      this.#checkSize(message.size + (message.due = Number(size)));
    }
  }

  #take(count: number): void {
    const message = this.#message!;
    this.#checkSize(message.size += count);
    message.pieces.push({ bytes: this.#rest.subarray(0, count), offset: this.#offset });
    this.#skip(count);
  }

  #skip(count: number): void {
    this.#rest = this.#rest.subarray(count);
    this.#offset += count;
  }

  #checkSize(size: number): void {
    if (size <= this.#limit) return;
    throw new FramingError(
      `a message is over the limit of ${mebibytes(this.#limit)}`,
      this.#offset,
    );
  }
}
