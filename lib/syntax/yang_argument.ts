import { countCharacters } from "../codecs/strings.ts";
import { CONTEXT, endOfLiteral, firstHit, specialBytes } from "../text/scanner.ts";
import { codePointName, decodeName, decodeText } from "../text/utf8.ts";
import { TYPOGRAPHIC_QUOTES } from "./near_miss.ts";
import type { YangScanner } from "./yang_scanner.ts";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const BACKSLASH = 0x5c;
const TAB_WIDTH = 8;

const BAD_ESCAPE =
  'YANG 1.1 has only the escapes \\n, \\t, \\" and \\\\; double the backslash, or use single quotes';
const BARE_QUOTE = 'in YANG 1.1, a string that holds a quote or "*/" needs quotes';

const SCRATCH_BYTES = 64 * 1024;
const SCRATCH = /* @__PURE__ */ new Uint8Array(SCRATCH_BYTES);
const SCRATCH_VIEW = /* @__PURE__ */ new DataView(SCRATCH.buffer);

/**
 * The value of the string token in `bytes[start]` up to `bytes[end]` (RFC 7950 §6.1.3). Line
 * breaks all become LF, so that a model means the same however its file was saved. With `version` 0,
 * no fault is reported.
 */
export function decodeArgument(
  scanner: YangScanner,
  start: number,
  end: number,
  version: number,
): string {
  const { bytes, view } = scanner;
  const first = bytes[start]!;
  if (first !== QUOTE && first !== APOSTROPHE) return decodeName(bytes, start, end);
  const quotes = Math.imul(first, 0x01010101);
  if (endOfLiteral(view, start + 1, quotes) === end - 1) {
    return decodeText(bytes, start + 1, end - 1);
  }
  return decodeQuoted(scanner, start, end, version);
}

/** As `endOfLiteral`, and copies them to `out`, with up to four bytes too many. Gives their count. */
function copyLiteral(
  view: DataView,
  at: number,
  quotes: number,
  out: DataView,
  to: number,
): number {
  for (let count = 0;; count += 4) {
    const word = view.getInt32(at + count, true);
    out.setInt32(to + count, word, true);
    const hits = specialBytes(word, quotes);
    if (hits !== 0) return count + firstHit(hits);
  }
}

function decodeQuoted(scanner: YangScanner, start: number, end: number, version: number): string {
  const { bytes, view } = scanner;
  // A line break and a tab can become eight bytes.
  const room = (end - start) * 4;
  const out = room <= SCRATCH_BYTES ? SCRATCH : new Uint8Array(room);
  const outView = out === SCRATCH ? SCRATCH_VIEW : new DataView(out.buffer);
  let length = 0;
  let suspect = false;
  for (let at = start;;) {
    const open = at;
    const quote = bytes[at++]!;
    let indent = -1;
    // Trailing white space is stripped, but not what an escape or an earlier part wrote.
    let floor = length;
    for (;;) {
      const count = copyLiteral(view, at, Math.imul(quote, 0x01010101), outView, length);
      length += count;
      at += count;
      const byte = bytes[at++]!;
      if (byte === quote) break;
      if (byte === LF || byte === CR) {
        if (byte === CR && bytes[at] === LF) at++;
        if (quote === APOSTROPHE) {
          out[length++] = LF;
          continue;
        }
        while (length > floor && isBlank(out[length - 1]!)) length--;
        out[length++] = LF;
        if (indent < 0) indent = widthThrough(bytes, open);
        let column = 0;
        for (; column + 4 <= indent && view.getInt32(at) === 0x20202020; at += 4) column += 4;
        while (column < indent && isBlank(bytes[at]!)) {
          column += bytes[at++] === TAB ? TAB_WIDTH : 1;
        }
        for (; column > indent; column--) out[length++] = SPACE;
      } else if (byte === BACKSLASH && quote === QUOTE) {
        const meant = unescape(bytes[at]!);
        if (meant !== 0) at++;
        else refuseInNewYang(scanner, at - 1, version, BAD_ESCAPE);
        out[length++] = meant || BACKSLASH;
        floor = length;
      } else {
        suspect ||= byte !== TAB && byte !== BACKSLASH;
        out[length++] = byte;
      }
    }
    if (at >= end) break;
    at = scanner.skipTrivia(scanner.skipTrivia(at) + 1);
  }
  const text = decodeText(out, 0, length);
  if (suspect && version > 0) checkCharacters(scanner, start, text, version);
  return text;
}

function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

function unescape(byte: number): number {
  return byte === 0x6e ? LF : byte === 0x74 ? TAB : byte === QUOTE || byte === BACKSLASH ? byte : 0;
}

/** The width of the line up to and including `bytes[at]`. */
function widthThrough(bytes: Uint8Array, at: number): number {
  let width = 0;
  for (const first = Math.max(0, at - CONTEXT); at >= first; at--) {
    const byte = bytes[at]!;
    if (byte === LF || byte === CR) break;
    if ((byte & 0xc0) !== 0x80) width += byte === TAB ? TAB_WIDTH : 1;
  }
  return width;
}

/** `yang-version` may be yet to come, so the scanner keeps the first that YANG 1 lets pass. */
function refuseInNewYang(scanner: YangScanner, at: number, version: number, message: string): void {
  if (version > 1) scanner.error(at, "syntax", message);
  else if (version > 0) scanner.faultInNewYang ??= message;
}

/** For an unquoted string that holds more than plain ASCII. */
export function checkUnquoted(
  scanner: YangScanner,
  start: number,
  end: number,
  version: number,
): void {
  const text = decodeText(scanner.bytes, start, end);
  checkCharacters(scanner, start, text, version);
  if (/^[“‘„]/.test(text)) scanner.warn(start, "syntax", TYPOGRAPHIC_QUOTES);
  else if (/["']|\*\//.test(text)) refuseInNewYang(scanner, start, version, BARE_QUOTE);
}

/** RFC 7950 §6. YANG 1 has no such rule. */
function checkCharacters(
  scanner: YangScanner,
  at: number,
  text: string,
  version: number,
): void {
  if (countCharacters(text) >= 0) return;
  const code = [...text].find((char) => countCharacters(char) < 0)!.codePointAt(0)!;
  const message = `this string holds ${codePointName(code)}, which YANG 1.1 does not allow`;
  const { strict } = scanner.reporter;
  if (strict) refuseInNewYang(scanner, at, version, message);
  if (!strict || version < 1.1) scanner.warn(at, "syntax", message);
}
