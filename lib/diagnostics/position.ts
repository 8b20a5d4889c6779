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
    let end = at - (at - from) % 8;
    const feeds = countFeeds(this.#view, from, end);
    if (feeds >= 0) this.line += feeds;
    else end = from;
    for (; end < at; end++) if (endsLine(bytes, end)) this.line++;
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

// Every byte of a stream passes through here, so it takes eight a step. -1 if there is a CR.
function countFeeds(view: DataView, from: number, to: number): number {
  let feeds = 0;
  let returns = 0;
  for (let at = from; at < to; at += 8) {
    const a = view.getInt32(at, true) ^ 0x0a0a0a0a;
    const b = view.getInt32(at + 4, true) ^ 0x0a0a0a0a;
    const inA = ~(((a & 0x7f7f7f7f) + 0x7f7f7f7f) | a) >>> 7 & 0x01010101;
    const inB = ~(((b & 0x7f7f7f7f) + 0x7f7f7f7f) | b) >>> 7 & 0x01010101;
    feeds += Math.imul(inA + inB, 0x01010101) >>> 24;
    returns |= ((a ^ 0x07070707) - 0x01010101) & ~a | ((b ^ 0x07070707) - 0x01010101) & ~b;
  }
  return (returns & 0x80808080) === 0 ? feeds : -1;
}
