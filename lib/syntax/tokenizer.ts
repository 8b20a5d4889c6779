import type { Position } from "../diagnostics/position.ts";
import { Reporter, type ReportOptions } from "../diagnostics/reporter.ts";
import { Source } from "../diagnostics/source.ts";
import { UNNAMED } from "../text/input.ts";
import { type Chunk, Transcoder } from "../text/transcoder.ts";
import { decodeArgument } from "./yang_argument.ts";
import { type Token, YangScanner } from "./yang_scanner.ts";

/**
 * A pull tokenizer for YANG (RFC 7950 §6.1). It allocates nothing for a token.
 *
 * @example
 * ```ts
 * import { Tokenizer } from "@yangtype/yangtype";
 *
 * const tokenizer = new Tokenizer();
 * tokenizer.push('units "k" + "m";');
 * tokenizer.end();
 * for (let token; (token = tokenizer.next()) !== "done";) console.log(token, tokenizer.text());
 * ```
 */
export class Tokenizer {
  readonly #transcoder = new Transcoder();
  readonly #scanner: YangScanner;

  /** Starts on a new input. */
  constructor(options: ReportOptions = {}) {
    this.#scanner = new YangScanner(new Source(options.file ?? UNNAMED), new Reporter(options));
  }

  /** Adds input, split anywhere. It is copied. The current token is no longer available. */
  push(chunk: Chunk): void {
    this.#scanner.push(this.#transcoder.push(chunk));
    this.#scanner.start = this.#scanner.at;
  }

  /** Says that no more input follows. */
  end(): void {
    this.#scanner.push(this.#transcoder.end());
    this.#scanner.start = this.#scanner.at;
    this.#scanner.end();
  }

  /** Moves to the next token. After `"more"`, call `push` or `end`. */
  next(): Token {
    const scanner = this.#scanner;
    const token = scanner.starved ? "more" : scanner.next();
    if (token === "done") {
      const { unclosed, start } = scanner;
      if (unclosed) scanner.error(start, "syntax", `this ${unclosed} is never closed`);
      scanner.unclosed = undefined;
      scanner.start = scanner.at;
      scanner.reporter.throwUnheard();
    }
    return token;
  }

  /** The current token's value. A string is unquoted, and an unknown escape in it is kept. */
  text(): string {
    const { start, at } = this.#scanner;
    const text = start < at ? decodeArgument(this.#scanner, start, at, 1) : "";
    this.#scanner.start = start;
    return text;
  }

  /** Where the current token starts. */
  position(): Position {
    return this.#scanner.source.locate(this.#scanner.base + this.#scanner.start);
  }
}
