/**
 * What a reader has come to: the `start` or `end` of a statement, the need for `more` input, or
 * the end of the input (`done`).
 */
export type StatementEvent = "start" | "end" | "more" | "done";

/** Statement events from one syntax. StatementReader documents each member. */
export interface Cursor {
  readonly keyword: string;
  /** The XML namespace of an extension statement in YIN. */
  readonly namespace: string | undefined;
  readonly offset: number;
  /** The syntax errors so far. After one, statements may be missing. */
  readonly faults: number;
  /** How many of those are a "}" that closes nothing. */
  readonly surplusEnds?: number;
  push(bytes: Uint8Array): void;
  end(): void;
  next(): StatementEvent;
  argument(): string | undefined;
  /**
   * With `seek`, a typedef or an unknown keyword inside still gives its events, after the starts
   * of the statements around it. Other statements may or may not give theirs.
   */
  skip(seek?: boolean): void;
}
