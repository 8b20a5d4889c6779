import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { findByte, Scanner } from "../text/scanner.ts";
import { decodeText, spells } from "../text/utf8.ts";
import { endOf, endOfDoctype } from "./markup.ts";
import { endOfName } from "./names.ts";
import { checkXmlCharacters, isLiteral, type TextKind, unescape } from "./text.ts";

export type XmlToken = "open" | "close" | "text" | "more" | "done";

const GREATER = 0x3e;

/** The part of XML's tokenizer that needs no element's name: text, other markup, and refusals. */
export class XmlScanner extends Scanner {
  allowsDoctype = true;
  start = 0;
  depth = 0;
  textStart = 0;
  textEnd = 0;
  textKind: TextKind = "text";

  decode(start: number, end: number, kind: TextKind): string {
    const text = decodeText(this.bytes, start, end);
    if (isLiteral(this.view, start, end, kind)) return text;
    return unescape(text, kind, (message) => this.fail(start, message));
  }

  text(): string {
    return this.decode(this.textStart, this.textEnd, this.textKind);
  }

  fail(at: number, message: string, code: DiagnosticCode = "xml"): "done" {
    if (!this.abandoned) this.error(at, code, message);
    this.abandon();
    return "done";
  }

  /** The next `a` or `b`, or the window's end. */
  protected find(from: number, a: number, b: number): number {
    let ascii = true;
    for (let at = from;; at++) {
      at = findByte(this.view, at, a, b);
      const byte = this.bytes[at]!;
      if (byte >= 0x80) ascii = false;
      else if (at >= this.length) return this.length;
      else if (byte !== 0) {
        if (!ascii) this.checkEncoding(from, at);
        return at;
      }
    }
  }

  protected refuseName(start: number, expected: string): XmlToken {
    const end = endOfName(this.bytes, start);
    if (end === start || end === this.length) return this.refuseTag(end, expected);
    return this.fail(start, `expected a name, found ${this.#show(start)}`);
  }

  #show(at: number): string {
    const text = decodeText(this.bytes, at, Math.min(this.length, at + 4));
    return /^[“”‘’]/.test(text) ? "a typographic quote" : quote([...text][0] ?? "");
  }

  /** A tag holds something unexpected at `at`, unless that is where the window ends. */
  protected refuseTag(at: number, expected: string): XmlToken {
    if (at + (this.ended ? 0 : 4) >= this.length) return this.cut("tag");
    return this.fail(at, `expected ${expected}, found ${this.#show(at)}`);
  }

  /** A comment, processing instruction, CDATA section or DOCTYPE. */
  protected markup(start: number): XmlToken | undefined {
    const { bytes, length } = this;
    const isComment = spells(bytes, start, "<!--");
    const isCdata = spells(bytes, start, "<![CDATA[") && this.depth > 0;
    let end: number;
    // The first "--" must be the comment's end.
    if (isComment) end = endOf(bytes, start + 4, length - 1, "--") + 1 || -1;
    else if (isCdata) end = endOf(bytes, start + 9, length, "]]>");
    else if (bytes[start + 1] === 0x3f) end = endOf(bytes, start + 2, length, "?>");
    else if (spells(bytes, start, "<!DOCTYPE") && this.depth === 0) {
      if (!this.allowsDoctype) {
        return this.fail(start, "data cannot have a DOCTYPE (RFC 6241 §3.2)");
      }
      end = endOfDoctype(bytes, start + 9, length);
    } else if (start + 9 > length && !this.ended) end = -1;
    else return this.fail(start, '"<!" starts nothing that can stand here');
    if (end < 0) return this.cut(isComment ? "comment" : isCdata ? "CDATA section" : "tag");
    if (bytes[end - 1] !== GREATER) return this.fail(end - 3, 'a comment cannot hold "--"');
    this.checkEncoding(start, end);
    this.at = end;
    if (isCdata) {
      [this.textStart, this.textEnd, this.textKind] = [start + 9, end - 3, "cdata"];
      return "text";
    }
    const text = decodeText(bytes, start, end);
    checkXmlCharacters(text, (message) => this.fail(start, message));
    if (/^<\?(?![A-Za-z_\u00c0-\uffff][\w.\u00b7-\uffff-]*(\s|\?>$))/.test(text)) {
      this.fail(start, 'expected a name after "<?"');
    } else if (this.depth > 0 && /^<\?xml[\s?]/i.test(text)) {
      this.fail(start, "an XML declaration cannot stand inside an element");
    }
    return undefined;
  }

  protected cut(what: string): XmlToken {
    if (this.ended) return this.fail(this.start, `this ${what} never ends; is the file cut short?`);
    this.rewind(this.start);
    return "more";
  }
}
