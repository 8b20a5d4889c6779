import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Cursor, StatementEvent } from "./cursor.ts";
import { OpenBlocks } from "./open_blocks.ts";
import { decodeArgument } from "./yang_argument.ts";
import { YangParser } from "./yang_parser.ts";
import { findKeyword, YangScanner } from "./yang_scanner.ts";

/**
 * - `reading`: each statement gives its events.
 * - `ending`: the current statement ended in ";", so its end is the next event.
 * - `skipping`: the statements inside a block give none.
 * - `seeking`: the same, until a typedef or an unknown keyword turns up.
 * - `announcing`: one has, and the blocks around it now give the starts that they held back.
 */
type Mode = "reading" | "ending" | "skipping" | "seeking" | "announcing";

/** Stands for an argument that is still only in the window. */
const UNDECODED = null;

/** Turns YANG's statements into events, and passes over those that are not wanted. */
export class YangCursor implements Cursor {
  keyword = "";
  readonly namespace = undefined;
  offset = 0;
  readonly #scanner: YangScanner;
  readonly #blocks: OpenBlocks;
  readonly #parser: YangParser;
  #mode: Mode = "reading";
  /** While skipping, seeking or announcing: how many of the open blocks have given their start. */
  #started = 0;
  #argument: string | undefined | typeof UNDECODED;

  constructor(source: Source, reporter: Reporter) {
    this.#scanner = new YangScanner(source, reporter);
    this.#blocks = new OpenBlocks(this.#scanner);
    this.#parser = new YangParser(this.#scanner, this.#blocks);
  }

  get faults(): number {
    return this.#parser.faults;
  }

  get surplusEnds(): number {
    return this.#parser.surplusEnds;
  }

  push(bytes: Uint8Array): void {
    // The window is about to move.
    this.#blocks.settle();
    this.argument();
    this.#scanner.push(bytes);
  }

  end(): void {
    this.#scanner.end();
  }

  argument(): string | undefined {
    if (this.#argument !== UNDECODED) return this.#argument;
    const scanner = this.#scanner;
    const { argumentStart, argumentEnd } = scanner;
    const { version } = this.#parser;
    return this.#argument = decodeArgument(scanner, argumentStart, argumentEnd, version);
  }

  skip(seek = false): void {
    if (this.#mode === "reading") {
      this.#started = this.#blocks.depth;
      this.#mode = seek ? "seeking" : "skipping";
    } else if (this.#mode === "announcing" && !seek) this.#mode = "skipping";
  }

  next(): StatementEvent {
    this.#argument = undefined;
    if (this.#mode === "ending") {
      this.#mode = "reading";
      return "end";
    }
    if (this.#scanner.starved) return "more";
    for (;;) {
      const event = this.#advance();
      if (event === "done") this.#scanner.recycle();
      if (event !== undefined) return event;
    }
  }

  /** Gives nothing where only the state has changed. */
  #advance(): StatementEvent | undefined {
    if (this.#parser.isLost) return this.#recover();
    if (this.#mode === "reading") return this.#read();
    return this.#mode === "announcing" ? this.#announce() : this.#passOver();
  }

  #read(): StatementEvent | undefined {
    const step = this.#parser.step(false);
    if (step === ";" || step === "{") return this.#start(step);
    if (step === "}") return this.#close();
    return step === "fault" ? undefined : step;
  }

  #start(ending: ";" | "{"): "start" | undefined {
    const scanner = this.#scanner;
    const parser = this.#parser;
    const { base, start, keywordEnd, argumentStart } = scanner;
    const keyword = findKeyword(scanner, start, keywordEnd) ?? parser.otherKeyword();
    if (keyword === undefined) return undefined;
    if (ending === ";") this.#mode = "ending";
    else if (!parser.open(keyword, false)) return undefined;
    this.keyword = keyword;
    this.offset = base + start;
    if (argumentStart >= 0) this.#argument = UNDECODED;
    if (keyword === "yang-version") parser.declareVersion(this.argument());
    return "start";
  }

  #close(): "end" {
    const { keyword, offset } = this.#blocks.at(--this.#blocks.depth);
    this.keyword = keyword;
    this.offset = offset;
    this.#mode = "reading";
    return "end";
  }

  /** Goes on to the end of the skipped block, or to what is sought in it. */
  #passOver(): StatementEvent | undefined {
    const blocks = this.#blocks;
    for (;;) {
      const step = this.#parser.step(true);
      if (step === "{") {
        if (!this.#enterUnseen()) return undefined;
      } else if (step === "}") {
        if (blocks.depth === this.#started) return this.#close();
        blocks.depth--;
      } else if (step !== ";") return step === "fault" ? undefined : step;
    }
  }

  /** Opens a block with no event. False if it is at fault, or is what is sought. */
  #enterUnseen(): boolean {
    const scanner = this.#scanner;
    const known = findKeyword(scanner, scanner.start, scanner.keywordEnd);
    const keyword = known ?? this.#parser.otherKeyword();
    if (keyword === undefined) return false;
    const isSeeking = this.#mode === "seeking";
    const isWanted = known === undefined ? !keyword.includes(":") : known === "typedef";
    if (!isSeeking || !isWanted) return this.#parser.open(keyword, isSeeking);
    this.#blocks.settle();
    this.#mode = "announcing";
    // It is read again, after the starts of the blocks around it.
    scanner.at = scanner.start;
    return false;
  }

  #announce(): "start" | undefined {
    if (this.#started === this.#blocks.depth) {
      this.#mode = "reading";
      return undefined;
    }
    const { keyword, offset, argument } = this.#blocks.at(this.#started++);
    this.keyword = keyword;
    this.offset = offset;
    this.#argument = argument;
    return "start";
  }

  /** Every start has its end, even after an error. */
  #recover(): "end" | "more" | undefined {
    if (this.#mode !== "reading") this.#blocks.depth = this.#started;
    if (this.#blocks.depth > 0) return this.#close();
    return this.#parser.resume() ? undefined : "more";
  }
}
