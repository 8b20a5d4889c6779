import type { Position } from "../diagnostics/position.ts";
import { Reporter, type ReportOptions } from "../diagnostics/reporter.ts";
import { Source } from "../diagnostics/source.ts";
import { UNNAMED } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import type { StatementEvent } from "./cursor.ts";
import { Feed } from "./feed.ts";

/**
 * Pulls start and end events out of YANG, YIN or the text of an RFC. Every start has its end,
 * even after a syntax error.
 *
 * @example
 * ```ts
 * import { StatementReader } from "@yangtype/yangtype";
 *
 * const reader = new StatementReader();
 * reader.push("module m { container c { leaf a { type string; } } }");
 * reader.end();
 * for (let event; (event = reader.next()) !== "done";) {
 *   if (event !== "start" || reader.keyword !== "leaf") continue;
 *   console.log(reader.argument());
 *   reader.skip();
 * }
 * ```
 */
export class StatementReader {
  readonly #source: Source;
  readonly #reporter: Reporter;
  readonly #feed: Feed;
  #event: StatementEvent = "more";

  /** Starts on a new input. */
  constructor(options: ReportOptions = {}) {
    this.#source = new Source(options.file ?? UNNAMED);
    this.#reporter = new Reporter(options);
    this.#feed = new Feed(this.#source, this.#reporter);
  }

  /** Adds input, split anywhere. It is copied. */
  push(chunk: Chunk): void {
    if (this.#event === "start") this.#source.pin(this.#feed.cursor!.offset);
    this.#feed.push(chunk);
  }

  /** Says that no more input follows. */
  end(): void {
    this.#feed.end();
  }

  /** Moves to the next event. After `"more"`, call `push` or `end`. */
  next(): StatementEvent {
    const { cursor, ended } = this.#feed;
    this.#event = cursor ? cursor.next() : ended ? "done" : "more";
    this.#reporter.throwUnheard();
    return this.#event;
  }

  /** The keyword of the statement that starts or ends. An extension's is `prefix:name`. */
  get keyword(): string {
    return this.#feed.cursor?.keyword ?? "";
  }

  /** At a start, the statement's argument if it has one. It is decoded only when asked for. */
  argument(): string | undefined {
    return this.#event === "start" ? this.#feed.cursor!.argument() : undefined;
  }

  /** At a start, passes over the substatements: the next event is this statement's end. */
  skip(): void {
    if (this.#event === "start") this.#feed.cursor!.skip();
  }

  /** Where the statement begins. */
  position(): Position {
    return this.#source.locate(this.#feed.cursor?.offset ?? 0);
  }
}
