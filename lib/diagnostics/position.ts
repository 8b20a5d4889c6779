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

/** The position of `bytes[to]`, given that of `bytes[from]`. */
export function advance(start: Position, bytes: Uint8Array, from: number, to: number): Position {
  let column = 0;
  let at = to;
  while (at > from && !endsLine(bytes, at - 1)) {
    if ((bytes[--at]! & 0xc0) !== 0x80) column++;
  }
  if (at === from) return { line: start.line, column: start.column + column };
  return { line: start.line + countLines(bytes, from, at), column: column + 1 };
}

function endsLine(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF);
}

// Every byte of a stream passes through here, so it takes them four at a time.
function countLines(bytes: Uint8Array, from: number, to: number): number {
  let lines = 0;
  let at = from;
  if (to - from > 256) {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    let returns = 0;
    for (; at + 4 <= to; at += 4) {
      const word = view.getInt32(at, true);
      const lf = word ^ 0x0a0a0a0a;
      const cr = word ^ 0x0d0d0d0d;
      const found = ~(((lf & 0x7f7f7f7f) + 0x7f7f7f7f) | lf) & 0x80808080;
      lines += Math.imul(found >>> 7, 0x01010101) >>> 24;
      returns |= (cr - 0x01010101) & ~cr;
    }
    if ((returns & 0x80808080) !== 0) [lines, at] = [0, from];
  }
  for (; at < to; at++) if (endsLine(bytes, at)) lines++;
  return lines;
}
