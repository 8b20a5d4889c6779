import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { MAX_NESTING, MAX_TOKEN_BYTES } from "../diagnostics/limits.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import { decodeText } from "../text/utf8.ts";
import type { Cursor, StatementEvent } from "./cursor.ts";
import { findKeyword } from "./keywords.ts";
import { diagnoseStatement, TYPOGRAPHIC_QUOTES } from "./near_miss.ts";
import { checkCharacters, decodeArgument } from "./yang_argument.ts";
import { type Token, YangScanner } from "./yang_scanner.ts";

const EXTENSION_KEYWORD = /^[A-Za-z_][\w.-]*(:[A-Za-z_][\w.-]*)?$/;
const NEXT_MODULE = /^[ \t\ufeff]*(sub)?module\s+["']?[\w.-]+["']?\s*\{/;
const NEXT_TYPEDEF = /^[ \t]*((sub)?module|typedef)\s+["']?[\w.-]+["']?\s*\{/;
const RESYNC_LOOKAHEAD = 256;
const NOT_SKIPPING = MAX_NESTING + 1;
const CUT_SHORT = "; is the file cut short?";

/** Reads `statement = keyword [argument] (";" / "{" *statement "}")`, RFC 7950 §6.3. */
export class YangCursor implements Cursor {
  keyword = "";
  readonly namespace = undefined;
  offset = 0;
  faults = 0;
  readonly #scanner: YangScanner;
  /** Keyword and offset of each open block. Those below `#pinned` outlive the window. */
  readonly #keywords: string[] = [];
  readonly #offsets: number[] = [];
  #depth = 0;
  #pinned = 0;
  /** Statements at this depth and below give no events. */
  #skipFrom = NOT_SKIPPING;
  /** Whether the current statement ended in ";", so that its end is the next event. */
  #endsAtOnce = false;
  /** After an error: the blocks to close, then what to look for before reading on. */
  #closeAll = false;
  #resync: RegExp | undefined;
  #argumentStart = -1;
  #argumentEnd = 0;
  #argument: string | undefined;
  #version = 1;

  constructor(source: Source, reporter: Reporter) {
    this.#scanner = new YangScanner(source, reporter);
  }

  push(bytes: Uint8Array): void {
    const { source } = this.#scanner;
    for (; this.#pinned < this.#depth; this.#pinned++) source.pin(this.#offsets[this.#pinned]!);
    this.argument();
    this.#scanner.push(bytes);
  }

  end(): void {
    this.#scanner.end();
  }

  argument(): string | undefined {
    if (this.#argumentStart >= 0) {
      const start = this.#argumentStart;
      this.#argumentStart = -1;
      this.#argument = decodeArgument(this.#scanner, start, this.#argumentEnd, this.#version);
    }
    return this.#argument;
  }

  skip(): void {
    if (!this.#endsAtOnce && this.#depth > 0) this.#skipFrom = this.#depth;
  }

  next(): StatementEvent {
    this.#argumentStart = -1;
    this.#argument = undefined;
    if (this.#endsAtOnce) {
      this.#endsAtOnce = false;
      return "end";
    }
    const scanner = this.#scanner;
    if (scanner.starved) return "more";
    for (;;) {
      if (this.#closeAll) {
        this.#depth = Math.min(this.#depth, this.#skipFrom);
        if (this.#depth > 0) return this.#close();
        this.#closeAll = false;
      }
      if (this.#resync && !this.#findNextModule(this.#resync)) return "more";
      const token = scanner.next();
      if (token === "word") {
        const event = this.#statement();
        if (event) return event;
      } else if (token === "}" && this.#depth > 0) {
        if (this.#depth <= this.#skipFrom) return this.#close();
        this.#depth--;
        this.#pinned = Math.min(this.#pinned, this.#depth);
      } else if (token === "more") return token;
      else if (token !== "done") this.#refuseToken(token);
      else if (this.#depth > 0 || scanner.unclosed) this.#refuseEnd(-1);
      else {
        scanner.recycle();
        return token;
      }
    }
  }

  #close(): "end" {
    this.#skipFrom = NOT_SKIPPING;
    this.keyword = this.#keywords[--this.#depth]!;
    this.offset = this.#offsets[this.#depth]!;
    this.#pinned = Math.min(this.#pinned, this.#depth);
    return "end";
  }

  /** Reads on from a keyword. Gives nothing where the statement is skipped or broken. */
  #statement(): StatementEvent | undefined {
    const scanner = this.#scanner;
    const { start, at: keywordEnd, unusual } = scanner;
    let argumentStart = -1;
    let argumentEnd = keywordEnd;
    let token = scanner.next();
    const unusualArgument = token === "word" && scanner.unusual;
    if (token === "word" || token === "string") {
      argumentStart = scanner.start;
      argumentEnd = scanner.at;
      token = scanner.next();
    }
    if (token === "more") {
      scanner.rewind(start);
      return scanner.ended ? this.#giveUp() : token;
    }
    const skipped = this.#depth >= this.#skipFrom;
    let keyword = skipped && !unusual ? "?" : findKeyword(scanner.bytes, start, keywordEnd);
    if (keyword === "") {
      keyword = decodeText(scanner.bytes, start, keywordEnd);
      if (!EXTENSION_KEYWORD.test(keyword)) {
        const hint = /["']/.test(keyword) ? "; put a space before the quote" : "";
        return this.#abort(start, start, `expected a keyword, found ${quote(keyword)}${hint}`);
      }
    }
    if (token !== ";" && token !== "{") {
      if (!this.#mendEnding(token, start, argumentStart, argumentEnd)) return undefined;
    }
    if (argumentEnd - start > MAX_TOKEN_BYTES) {
      scanner.refuseSize(start);
      return this.#giveUp();
    }
    if (keyword === "module" || keyword === "submodule") {
      if (this.#depth > 0 && token === "{") {
        // The module before lacks a "}". This one is read afresh, so that it is not lost too.
        this.#refuseOpenBlock(`before the next ${keyword}`);
        scanner.at = start;
        return undefined;
      }
      this.#version = 1;
    }
    if (unusualArgument) this.#checkUnquoted(argumentStart, argumentEnd);
    if (token === "{") {
      if (this.#depth === MAX_NESTING) {
        const message = `statements nest deeper than the limit of ${MAX_NESTING} levels`;
        return this.#abort(start, start, message, "limit");
      }
      this.#keywords[this.#depth] = keyword;
      this.#offsets[this.#depth++] = scanner.base + start;
    }
    if (skipped) return undefined;
    this.keyword = keyword;
    this.offset = scanner.base + start;
    this.#endsAtOnce = token !== "{";
    this.#argumentStart = argumentStart;
    this.#argumentEnd = argumentEnd;
    if (keyword === "yang-version") this.#version = this.argument() === "1.1" ? 1.1 : 1;
    return "start";
  }

  #checkUnquoted(start: number, end: number): void {
    const scanner = this.#scanner;
    const text = decodeText(scanner.bytes, start, end);
    checkCharacters(scanner, start, text, this.#version);
    if (/^[“‘„]/.test(text)) scanner.warn(start, "syntax", TYPOGRAPHIC_QUOTES);
    else if (this.#version > 1 && /["']|\*\//.test(text)) {
      scanner.error(
        start,
        "syntax",
        'in YANG 1.1, a string that holds a quote or "*/" needs quotes',
      );
    }
  }

  /** Reports a statement with no ";" or "{". True if reading can go on as though it had a ";". */
  #mendEnding(token: Token, start: number, argumentStart: number, end: number): boolean {
    const scanner = this.#scanner;
    const { bytes } = scanner;
    const argument = argumentStart < 0 ? "" : decodeText(bytes, argumentStart, end);
    const lineBreak = /[\r\n]/.test(decodeText(bytes, end, Math.max(end, scanner.start)));
    const isKeyword = token === "word" && findKeyword(bytes, scanner.start, scanner.at) !== "";
    const cause = diagnoseStatement(bytes, start, scanner.at);
    if (!cause && (token === "}" || (isKeyword && lineBreak))) {
      this.#fault(end, 'expected ";" or "{" here');
      scanner.at = scanner.start;
      return true;
    }
    if (token === "done") this.#refuseEnd(start);
    else if (/^["'][^]*[;{}][ \t]*[\r\n]/.test(argument) && !lineBreak) {
      const message = "this string runs on into other statements; is its closing quote missing?";
      this.#abort(start, argumentStart, message);
    } else {
      const found = decodeText(bytes, scanner.start, Math.min(scanner.at, scanner.start + 200));
      const hint = found.startsWith("+")
        ? '; "+" must stand between two quoted strings'
        : token === "string"
        ? '; join strings with "+"'
        : '; is a ";" missing, or does a string with spaces lack its quotes?';
      this.#abort(start, scanner.start, `expected ";" or "{", found ${quote(found, 40)}${hint}`);
    }
    return false;
  }

  #refuseToken(token: Token): void {
    const { start } = this.#scanner;
    if (token === ";") return this.#fault(start, 'expected a keyword, found an extra ";"');
    const found = token === "string" ? "a quoted string" : `"${token}"`;
    const message = token === "}"
      ? 'this "}" closes nothing'
      : `expected a keyword, found ${found}`;
    this.#abort(start, start, message);
  }

  #refuseEnd(statement: number): void {
    const scanner = this.#scanner;
    const { unclosed } = scanner;
    scanner.unclosed = undefined;
    if (scanner.abandoned) this.faults++;
    else if (unclosed) this.#fault(scanner.start, `this ${unclosed} is never closed${CUT_SHORT}`);
    else if (statement >= 0) this.#fault(statement, `this statement never ends${CUT_SHORT}`);
    else this.#refuseOpenBlock(`at the end of the input${CUT_SHORT}`);
    this.#closeAll = true;
  }

  #refuseOpenBlock(when: string): void {
    const depth = Math.min(this.#depth, this.#skipFrom) - 1;
    const at = this.#offsets[depth]! - this.#scanner.base;
    this.#fault(at, `the "{" of this ${this.#keywords[depth]} is still open ${when}`);
    this.#closeAll = true;
  }

  #fault(at: number, message: string, code: DiagnosticCode = "syntax"): void {
    this.faults++;
    this.#scanner.error(at, code, message);
  }

  #giveUp(): undefined {
    this.faults++;
    this.#closeAll = true;
  }

  /** After an error that leaves the structure in doubt, all else in the module would be noise. */
  #abort(statement: number, at: number, message: string, code?: DiagnosticCode): undefined {
    const scanner = this.#scanner;
    const cause = code ? undefined : diagnoseStatement(scanner.bytes, statement, scanner.at);
    this.#fault(at, cause ?? message, code);
    this.#closeAll = true;
    this.#resync = this.#depth > 0 && this.#keywords[0] === "typedef" ? NEXT_TYPEDEF : NEXT_MODULE;
    // A string that lacks its quote may have swallowed the start of the next module.
    scanner.at = at;
  }

  /** Moves to the next line that starts a module. False if more input is needed. */
  #findNextModule(start: RegExp): boolean {
    const scanner = this.#scanner;
    const { bytes, length } = scanner;
    for (; scanner.at < length; scanner.at++) {
      const at = scanner.at + 1;
      if (bytes[at - 1] !== 10 && bytes[at - 1] !== 13) continue;
      if (at + RESYNC_LOOKAHEAD > length && !scanner.ended) return false;
      if (bytes[at] === 10 || bytes[at] === 13) continue;
      if (start.test(decodeText(bytes, at, Math.min(length, at + RESYNC_LOOKAHEAD)))) break;
    }
    if (scanner.at === length && !scanner.ended) return false;
    this.#resync = undefined;
    return true;
  }
}
