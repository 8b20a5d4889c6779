import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { MAX_NESTING, MAX_TOKEN_BYTES } from "../diagnostics/limits.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import { decodeText } from "../text/utf8.ts";
import type { Cursor, StatementEvent } from "./cursor.ts";
import { diagnoseStatement } from "./near_miss.ts";
import { OpenBlocks } from "./open_blocks.ts";
import { checkUnquoted, decodeArgument } from "./yang_argument.ts";
import { explainEnding, explainKeyword, findNextModule } from "./yang_recovery.ts";
import { findKeyword, type Token, YangScanner } from "./yang_scanner.ts";

const NOT_SKIPPING = MAX_NESTING + 1;
const CUT_SHORT = "; is the file cut short?";

/** Reads `statement = keyword [argument] (";" / "{" *statement "}")`, RFC 7950 §6.3. */
export class YangCursor implements Cursor {
  keyword = "";
  readonly namespace = undefined;
  offset = 0;
  faults = 0;
  readonly #scanner: YangScanner;
  readonly #blocks: OpenBlocks;
  /** Statements at this depth and below give no events. */
  #skipFrom = NOT_SKIPPING;
  #isSeeking = false;
  /** The open blocks from this depth on were passed while seeking, and have yet to start. */
  #announceFrom = NOT_SKIPPING;
  /** Whether the current statement ended in ";", so that its end is the next event. */
  #endsAtOnce = false;
  /** After an error, the open blocks are closed, and then the next module or typedef is sought. */
  #recovery: "close" | "module" | "typedef" | undefined;
  #isUndecoded = false;
  #argument: string | undefined;
  #version = 1;

  constructor(source: Source, reporter: Reporter) {
    this.#scanner = new YangScanner(source, reporter);
    this.#blocks = new OpenBlocks(this.#scanner);
  }

  push(bytes: Uint8Array): void {
    this.#blocks.settle();
    this.argument();
    this.#scanner.push(bytes);
  }

  end(): void {
    this.#scanner.end();
  }

  argument(): string | undefined {
    if (this.#isUndecoded) {
      const scanner = this.#scanner;
      const { argumentStart, argumentEnd } = scanner;
      this.#isUndecoded = false;
      this.#argument = decodeArgument(scanner, argumentStart, argumentEnd, this.#version);
    }
    return this.#argument;
  }

  skip(seek = false): void {
    const isAnnouncing = this.#announceFrom !== NOT_SKIPPING;
    if (this.#endsAtOnce || (seek && isAnnouncing)) return;
    this.#skipFrom = isAnnouncing ? this.#announceFrom : this.#blocks.depth;
    this.#announceFrom = NOT_SKIPPING;
    this.#isSeeking = seek;
  }

  next(): StatementEvent {
    this.#isUndecoded = false;
    this.#argument = undefined;
    if (this.#endsAtOnce) {
      this.#endsAtOnce = false;
      return "end";
    }
    const scanner = this.#scanner;
    if (scanner.starved) return "more";
    for (;;) {
      if (this.#announceFrom !== NOT_SKIPPING && this.#announce()) return "start";
      if (this.#recovery) {
        const event = this.#recover();
        if (event) return event;
      }
      const ending = scanner.plainStatement(this.#blocks.depth >= this.#skipFrom) ||
        this.#anyStatement();
      if (ending === ";" || ending === "{") {
        if (this.#start(ending)) return "start";
      } else if (ending === "}") {
        if (this.#blocks.depth === 0) {
          this.#abort(scanner.start, scanner.start, 'this "}" closes nothing');
        } else if (this.#blocks.depth <= this.#skipFrom) return this.#close();
        else this.#blocks.depth--;
      } else if (ending) return ending;
    }
  }

  #close(): "end" {
    this.#skipFrom = NOT_SKIPPING;
    const { keyword, offset } = this.#blocks.at(--this.#blocks.depth);
    this.keyword = keyword;
    this.offset = offset;
    return "end";
  }

  #announce(): boolean {
    if (this.#announceFrom === this.#blocks.depth) {
      this.#announceFrom = NOT_SKIPPING;
      return false;
    }
    const { keyword, offset, argument } = this.#blocks.at(this.#announceFrom++);
    this.keyword = keyword;
    this.offset = offset;
    this.#argument = argument;
    return true;
  }

  /** Stops skipping, and leaves the statement at `start` to be read again. */
  #found(start: number): false {
    this.#blocks.settle();
    this.#announceFrom = this.#skipFrom;
    this.#skipFrom = NOT_SKIPPING;
    this.#scanner.at = start;
    return false;
  }

  /** Takes the statement that the scanner is on. False where it is skipped or broken. */
  #start(ending: ";" | "{"): boolean {
    const scanner = this.#scanner;
    const { start } = scanner;
    const skipped = this.#blocks.depth >= this.#skipFrom;
    if (scanner.argumentEnd - start > MAX_TOKEN_BYTES) {
      scanner.refuseSize(start);
      return false;
    }
    if (skipped && ending === ";") return false;
    let keyword = findKeyword(scanner, start, scanner.keywordEnd);
    if (keyword === undefined) {
      keyword = decodeText(scanner.bytes, start, scanner.keywordEnd);
      const problem = explainKeyword(keyword);
      if (problem) return this.#abort(start, start, problem) ?? false;
      if (skipped && this.#isSeeking && !keyword.includes(":")) return this.#found(start);
    } else if (skipped && keyword === "typedef" && this.#isSeeking) return this.#found(start);
    if (ending === "{" && !this.#open(keyword, start, skipped)) return false;
    if (skipped) return false;
    this.keyword = keyword;
    this.offset = scanner.base + start;
    this.#endsAtOnce = ending === ";";
    this.#isUndecoded = scanner.argumentStart >= 0;
    if (keyword === "yang-version") this.#version = this.argument() === "1.1" ? 1.1 : 1;
    return true;
  }

  #open(keyword: string, start: number, skipped: boolean): boolean {
    if (keyword === "module" || keyword === "submodule") {
      this.#version = 1;
      if (this.#blocks.depth > 0) {
        // The module before lacks a "}". This one is read afresh, so that it is not lost too.
        this.#refuseOpenBlock(`before the next ${keyword}`);
        this.#scanner.at = start;
        return false;
      }
    }
    if (this.#blocks.depth === MAX_NESTING) {
      const message = `statements nest deeper than the limit of ${MAX_NESTING} levels`;
      return this.#abort(start, start, message, "limit") ?? false;
    }
    this.#blocks.open(keyword, skipped && this.#isSeeking);
    return true;
  }

  /** As `plainStatement`, token by token, for any input. Gives nothing after an error. */
  #anyStatement(): ";" | "{" | "}" | "more" | "done" | undefined {
    const scanner = this.#scanner;
    const first = scanner.next();
    if (first !== "word") return this.#notKeyword(first);
    const { start, at: keywordEnd } = scanner;
    let [argumentStart, argumentEnd] = [-1, keywordEnd];
    let token = scanner.next();
    const isUnusual = token === "word" && scanner.unusual;
    if (token === "word" || token === "string") {
      [argumentStart, argumentEnd] = [scanner.start, scanner.at];
      token = scanner.next();
    }
    if (token === "more") {
      scanner.rewind(start);
      return scanner.abandoned ? undefined : token;
    }
    scanner.keywordEnd = keywordEnd;
    scanner.argumentStart = argumentStart;
    scanner.argumentEnd = argumentEnd;
    if (token === "done") return this.#refuseEnd(start);
    if (token !== ";" && token !== "{") {
      const { at, message, canMend } = explainEnding(scanner, token, start);
      if (!canMend) return this.#abort(start, at, message);
      this.#fault(at, message);
      scanner.at = scanner.start;
    }
    if (isUnusual) checkUnquoted(scanner, argumentStart, argumentEnd, this.#version);
    scanner.start = start;
    return token === "{" ? token : ";";
  }

  #notKeyword(token: Exclude<Token, "word">): "}" | "more" | "done" | undefined {
    const scanner = this.#scanner;
    const { start } = scanner;
    if (token === "}" || token === "more") return token;
    if (token === ";") return this.#fault(start, 'expected a keyword, found an extra ";"');
    if (token !== "done") {
      const found = token === "string" ? "a quoted string" : '"{"';
      return this.#abort(start, start, `expected a keyword, found ${found}`);
    }
    if (this.#blocks.depth > 0 || scanner.unclosed) return this.#refuseEnd(-1);
    scanner.recycle();
    return token;
  }

  #refuseEnd(statement: number): undefined {
    const scanner = this.#scanner;
    const { unclosed } = scanner;
    scanner.unclosed = undefined;
    if (scanner.abandoned) this.faults++;
    else if (unclosed) this.#fault(scanner.start, `this ${unclosed} is never closed${CUT_SHORT}`);
    else if (statement >= 0) this.#fault(statement, `this statement never ends${CUT_SHORT}`);
    else this.#refuseOpenBlock(`at the end of the input${CUT_SHORT}`);
    this.#recovery = "close";
  }

  #refuseOpenBlock(when: string): void {
    const { keyword, offset } = this.#blocks.at(this.#blocks.depth - 1);
    this.#fault(offset - this.#scanner.base, `the "{" of this ${keyword} is still open ${when}`);
    this.#recovery = "close";
  }

  #fault(at: number, message: string, code: DiagnosticCode = "syntax"): undefined {
    this.faults++;
    this.#scanner.error(at, code, message);
  }

  /** After an error that leaves the structure in doubt, all else in the module would be noise. */
  #abort(statement: number, at: number, message: string, code?: DiagnosticCode): undefined {
    const scanner = this.#scanner;
    const cause = code ? undefined : diagnoseStatement(scanner.bytes, statement, scanner.at);
    this.#fault(cause ? statement : at, cause ?? message, code);
    this.#recovery = this.#blocks.depth > 0 && this.#blocks.at(0).keyword === "typedef"
      ? "typedef"
      : "module";
    // A string that lacks its quote may have swallowed the start of the next module.
    scanner.at = at;
  }

  #recover(): StatementEvent | undefined {
    this.#blocks.depth = Math.min(this.#blocks.depth, this.#skipFrom);
    if (this.#blocks.depth > 0) return this.#close();
    const wanted = this.#recovery;
    if (wanted !== "close" && !findNextModule(this.#scanner, wanted === "typedef")) return "more";
    this.#recovery = undefined;
  }
}
