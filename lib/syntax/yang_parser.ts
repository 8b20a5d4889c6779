import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { MAX_NESTING, MAX_TOKEN_BYTES } from "../diagnostics/limits.ts";
import { decodeName } from "../text/utf8.ts";
import { diagnoseStatement } from "./near_miss.ts";
import type { OpenBlocks } from "./open_blocks.ts";
import { checkUnquoted } from "./yang_argument.ts";
import { explainEnding, explainKeyword, findNextModule } from "./yang_recovery.ts";
import type { Token, YangScanner } from "./yang_scanner.ts";

/** How a statement ends, or what was found in the place of one. A `fault` has been reported. */
export type Step = ";" | "{" | "}" | "more" | "done" | "fault";

/** Where reading goes on after an error, once the open blocks are closed. */
type Resumption = "here" | "module" | "typedef";

const CUT_SHORT = "; is the file cut short?";

/**
 * Reads `statement = keyword [argument] (";" / "{" *statement "}")`, RFC 7950 §6.3, and reports
 * what breaks that rule. It leaves the scanner on the statement.
 */
export class YangParser {
  faults = 0;
  surplusEnds = 0;
  /** That of the current module, whose rules for strings apply. */
  version = 1;
  readonly #scanner: YangScanner;
  readonly #blocks: OpenBlocks;
  #resumption: Resumption | undefined;

  constructor(scanner: YangScanner, blocks: OpenBlocks) {
    this.#scanner = scanner;
    this.#blocks = blocks;
  }

  /** Whether an error has left the structure in doubt. Close the blocks, and then `resume`. */
  get isLost(): boolean {
    return this.#resumption !== undefined;
  }

  /** Moves to where reading can go on. False if that takes more input. */
  resume(): boolean {
    const wanted = this.#resumption;
    if (wanted !== "here" && !findNextModule(this.#scanner, wanted === "typedef")) return false;
    this.#resumption = undefined;
    return true;
  }

  /** Reads up to the next ";", "{" or "}". When `skipping`, it may go past a ";". */
  step(skipping: boolean): Step {
    const scanner = this.#scanner;
    const step = scanner.plainStatement(skipping) ?? this.#anyStatement();
    if (step === "}" && this.#blocks.depth === 0) {
      this.surplusEnds++;
      return this.#abort(scanner.start, scanner.start, 'this "}" closes nothing');
    }
    if ((step === ";" || step === "{") && scanner.argumentEnd - scanner.start > MAX_TOKEN_BYTES) {
      scanner.refuseSize(scanner.start);
      return "fault";
    }
    return step;
  }

  /** The statement's keyword where it is none of YANG's own, unless it is malformed. */
  otherKeyword(): string | undefined {
    const { bytes, start, keywordEnd } = this.#scanner;
    const keyword = decodeName(bytes, start, keywordEnd);
    const problem = explainKeyword(keyword);
    if (!problem) return keyword;
    this.#abort(start, start, problem);
  }

  /** Takes the argument of a `yang-version`, whose rules hold for the strings before it too. */
  declareVersion(argument: string | undefined): void {
    const scanner = this.#scanner;
    const fault = scanner.faultInNewYang;
    this.version = argument === "1.1" ? 1.1 : 1;
    if (this.version < 1.1 || !fault) return;
    scanner.error(scanner.start, "syntax", `a string before this is at fault: ${fault}`);
  }

  /** Opens the statement's block. False if it cannot have one here. */
  open(keyword: string, isHidden: boolean): boolean {
    const { start } = this.#scanner;
    if (keyword === "module" || keyword === "submodule") {
      this.version = 1;
      this.#scanner.faultInNewYang = undefined;
      if (this.#blocks.depth > 0) {
        // The module before lacks a "}". This one is read afresh, so that it is not lost too.
        this.#refuseOpenBlock(`before the next ${keyword}`);
        this.#scanner.at = start;
        return false;
      }
    }
    if (this.#blocks.depth === MAX_NESTING) {
      const message = `statements nest deeper than the limit of ${MAX_NESTING} levels`;
      this.#abort(start, start, message, "limit");
      return false;
    }
    this.#blocks.open(keyword, isHidden);
    return true;
  }

  /** As the scanner's `plainStatement`, token by token, for any input. */
  #anyStatement(): Step {
    const scanner = this.#scanner;
    const first = scanner.next();
    if (first !== "word") return this.#notKeyword(first);
    const { start, at: keywordEnd } = scanner;
    const second = scanner.next();
    const hasArgument = second === "word" || second === "string";
    const isUnusual = second === "word" && scanner.unusual;
    const argumentStart = hasArgument ? scanner.start : -1;
    const argumentEnd = hasArgument ? scanner.at : keywordEnd;
    const ending = hasArgument ? scanner.next() : second;
    if (ending === "more") {
      scanner.rewind(start);
      return scanner.abandoned ? "fault" : "more";
    }
    scanner.keywordEnd = keywordEnd;
    scanner.argumentStart = argumentStart;
    scanner.argumentEnd = argumentEnd;
    if (ending === "done") return this.#refuseEnd(start);
    if (ending !== ";" && ending !== "{" && !this.#mendEnding(ending, start)) return "fault";
    if (isUnusual) checkUnquoted(scanner, argumentStart, argumentEnd, this.version);
    scanner.start = start;
    return ending === "{" ? "{" : ";";
  }

  /** Reports `found` in the place of ";" or "{". True if it can be taken for what follows a ";". */
  #mendEnding(found: Token, statement: number): boolean {
    const scanner = this.#scanner;
    const { at, message, canMend = false } = explainEnding(scanner, found, statement);
    if (canMend) {
      this.#fault(at, message);
      scanner.at = scanner.start;
    } else this.#abort(statement, at, message);
    return canMend;
  }

  #notKeyword(token: Exclude<Token, "word">): Step {
    const { start, unclosed } = this.#scanner;
    switch (token) {
      case ";":
        return this.#fault(start, 'expected a keyword, found an extra ";"');
      case "string":
        return this.#abort(start, start, "expected a keyword, found a quoted string");
      case "{":
        return this.#abort(start, start, 'expected a keyword, found "{"');
      case "done":
        return this.#blocks.depth > 0 || unclosed ? this.#refuseEnd() : token;
      default:
        return token;
    }
  }

  /** The input has ended too soon, inside `statement` if that is given. */
  #refuseEnd(statement?: number): "fault" {
    const scanner = this.#scanner;
    const { unclosed } = scanner;
    scanner.unclosed = undefined;
    if (scanner.abandoned) this.faults++;
    else if (unclosed) this.#fault(scanner.start, `this ${unclosed} is never closed${CUT_SHORT}`);
    else if (statement === undefined) this.#refuseOpenBlock(`at the end of the input${CUT_SHORT}`);
    else this.#fault(statement, `this statement never ends${CUT_SHORT}`);
    this.#resumption = "here";
    return "fault";
  }

  #refuseOpenBlock(when: string): void {
    const { keyword, offset } = this.#blocks.at(this.#blocks.depth - 1);
    this.#fault(offset - this.#scanner.base, `the "{" of this ${keyword} is still open ${when}`);
    this.#resumption = "here";
  }

  #fault(at: number, message: string, code: DiagnosticCode = "syntax"): "fault" {
    this.faults++;
    this.#scanner.error(at, code, message);
    return "fault";
  }

  /** After an error that leaves the structure in doubt, all else in the module would be noise. */
  #abort(statement: number, at: number, message: string, code?: DiagnosticCode): "fault" {
    const scanner = this.#scanner;
    const cause = code ? undefined : diagnoseStatement(scanner.bytes, statement, scanner.at);
    this.#fault(cause ? statement : at, cause ?? message, code);
    const isInBareTypedef = this.#blocks.depth > 0 && this.#blocks.at(0).keyword === "typedef";
    this.#resumption = isInBareTypedef ? "typedef" : "module";
    // A string that lacks its quote may have swallowed the start of the next module.
    scanner.at = at;
    return "fault";
  }
}
