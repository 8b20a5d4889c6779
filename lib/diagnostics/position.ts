/** A place in a text. Both count from 1, and a column counts characters. */
export interface Position {
  /** The line. LF, CRLF and a lone CR each end one. */
  readonly line: number;
  /** The column. A tab counts as one. */
  readonly column: number;
}

const LF = 10;
const CR = 13;

export const START: Position = { line: 1, column: 1 };

/** Moves forward through UTF-8 text, and keeps count of its position. */
export class PositionCounter {
  line: number;
  column: number;
  #at: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array, at: number, { line, column }: Position) {
    this.line = line;
    this.column = column;
    this.#at = at;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset);
  }

  moveTo(to: number): this {
    const bytes = this.#bytes;
    const from = this.#at;
    let column = 0;
    let at = to;
    while (at > from && !endsLine(bytes, at - 1)) if ((bytes[--at]! & 0xc0) !== 0x80) column++;
    this.#at = to;
    this.column = column + (at === from ? this.column : 1);
    const feeds = countFeeds(this.#view, from, at);
    if (feeds >= 0) this.line += feeds;
    else for (let each = from; each < at; each++) if (endsLine(bytes, each)) this.line++;
    return this;
  }

  get position(): Position {
    return { line: this.line, column: this.column };
  }
}

function endsLine(bytes: Uint8Array, at: number): boolean {
  const byte = bytes[at];
  return byte === LF || (byte === CR && bytes[at + 1] !== LF);
}

/** A 1 in each byte of a word that is not LF. */
function notFeeds(word: number): number {
  return (((word & 0x7f7f7f7f ^ 0x0a0a0a0a) + 0x7f7f7f7f) | word) >>> 7 & 0x01010101;
}

/** The high bit of each byte of a word that is not CR. */
function notReturns(word: number): number {
  return ((word & 0x7f7f7f7f ^ 0x0d0d0d0d) + 0x7f7f7f7f) | word;
}

// Every byte of a stream passes through here, so it takes sixteen a step. -1 if there is a CR.
function countFeeds(view: DataView, at: number, to: number): number {
  let feeds = 0;
  let plain = -1;
  for (; at + 16 <= to; at += 16) {
    const a = view.getInt32(at, true);
    const b = view.getInt32(at + 4, true);
    const c = view.getInt32(at + 8, true);
    const d = view.getInt32(at + 12, true);
    const others = notFeeds(a) + notFeeds(b) + notFeeds(c) + notFeeds(d);
    feeds += 16 - (Math.imul(others, 0x01010101) >>> 24);
    plain &= notReturns(a) & notReturns(b) & notReturns(c) & notReturns(d);
  }
  for (; at < to; at++) {
    const byte = view.getUint8(at);
    if (byte === LF) feeds++;
    else if (byte === CR) return -1;
  }
  return (~plain & 0x80808080) === 0 ? feeds : -1;
}
