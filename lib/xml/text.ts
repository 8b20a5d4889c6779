import { firstHit } from "../text/scanner.ts";
import { codePointName } from "../text/utf8.ts";

export type TextKind = "text" | "attribute" | "cdata";

const ENTITIES = new Map([["lt", "<"], ["gt", ">"], ["amp", "&"], ["quot", '"'], ["apos", "'"]]);

// deno-lint-ignore no-control-regex
const ILLEGAL = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\ud800-\udfff]/u;

/**
 * The first byte from `at` that is "<", "&", "]", a control character or not ASCII, found four a
 * step. Where there is none before `end`, it is `end` or a little more.
 */
export function endOfLiteral(view: DataView, at: number, end: number): number {
  for (; at < end; at += 4) {
    const word = view.getInt32(at, true);
    const low = word & 0x7f7f7f7f;
    const literal = ((low ^ 0x3c3c3c3c) + 0x7f7f7f7f) & ((low ^ 0x26262626) + 0x7f7f7f7f) &
      ((low ^ 0x5d5d5d5d) + 0x7f7f7f7f) & (low + 0x60606060);
    const hits = (~literal | word) & 0x80808080;
    if (hits !== 0) return at + firstHit(hits);
  }
  return end;
}

/** Whether these bytes mean just what they spell. */
export function isLiteral(view: DataView, at: number, end: number, kind: TextKind): boolean {
  for (; (at = endOfLiteral(view, at, end)) < end; at++) {
    if (kind === "attribute" || view.getUint8(at) !== 10) return false;
  }
  return true;
}

/**
 * Character data or an attribute's value, with references replaced and white space normalised
 * (XML 1.0 §2.11, §3.3.3, §4.1). `fail` is told of what is not well-formed.
 */
export function unescape(text: string, kind: TextKind, fail: (message: string) => void): string {
  if (kind === "attribute") text = text.replace(/\r\n|[\t\n\r]/g, " ");
  checkXmlCharacters(text, fail);
  text = text.replace(/\r\n?/g, "\n");
  if (kind === "cdata") return text;
  if (kind === "text" && text.includes("]]>")) fail('"]]>" must be written "]]&gt;"');
  return text.replace(/&(?:([^\s&;]{1,64});)?/g, (whole, name: string | undefined) => {
    const meant = name === undefined ? undefined : ENTITIES.get(name) ?? characterReference(name);
    if (meant !== undefined) return meant;
    if (name === undefined) fail('a bare "&" must be written "&amp;"');
    else if (name.startsWith("#")) fail(`"${whole}" is no character that XML allows`);
    else fail(`"${whole}" is none of XML's five entities; those of a DOCTYPE are never expanded`);
    return whole;
  });
}

/** Without XML's own white space at its ends. `trim` takes no-break spaces too. */
export function trimSpace(text: string): string {
  return /[^ \t\r\n](?:[^]*[^ \t\r\n])?/.exec(text)?.[0] ?? "";
}

export function checkXmlCharacters(text: string, fail: (message: string) => void): void {
  const found = ILLEGAL.exec(text);
  if (found) fail(`XML does not allow the character ${codePointName(found[0].charCodeAt(0))}`);
}

function characterReference(name: string): string | undefined {
  if (!/^#(x[0-9a-fA-F]+|[0-9]+)$/.test(name)) return undefined;
  const code = name[1] === "x" ? parseInt(name.slice(2), 16) : parseInt(name.slice(1), 10);
  const char = code <= 0x10ffff ? String.fromCodePoint(code) : "\0";
  return ILLEGAL.test(char) ? undefined : char;
}

const ESCAPES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" };

function reference(char: string): string {
  return ESCAPES[char] ?? `&#${char.charCodeAt(0)};`;
}

export function escapeText(text: string): string {
  return text.replace(/[<>&\r\x7f-\x9f]/g, reference);
}

/** White space is escaped too, or a reader would turn it into spaces. */
export function escapeAttribute(text: string): string {
  return text.replace(/[<>&"\t\n\r\x7f-\x9f]/g, reference);
}
