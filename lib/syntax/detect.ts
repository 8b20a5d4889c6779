import { MAX_PROSE_BYTES, mebibytes } from "../diagnostics/limits.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import { concatBytes, decodeText } from "../text/utf8.ts";
import type { Cursor } from "./cursor.ts";
import { diagnoseInput } from "./near_miss.ts";
import { extractModules } from "./rfc_text.ts";
import { YangCursor } from "./yang_cursor.ts";
import { YinCursor } from "./yin_cursor.ts";

type Format = "yang" | "yin" | "prose";

const SNIFF_BYTES = 16;
const MAX_LEADING_SPACE = 4096;

/** The format that these first bytes show, or undefined if more are needed. */
function sniff(head: Uint8Array, last: boolean): Format | undefined {
  let at = 0;
  while (at < head.length && head[at]! <= 32 && at < MAX_LEADING_SPACE) at++;
  const start = decodeText(head, at, Math.min(head.length, at + SNIFF_BYTES));
  if (at === MAX_LEADING_SPACE || /^(\/[/*]|((sub)?module|typedef)[ \t\r\n])/.test(start)) {
    return "yang";
  }
  if (at + SNIFF_BYTES > head.length && !last) return undefined;
  if (/^<(CODE|!doctype html|html|head|body|pre|div|meta|<)/i.test(start)) return "prose";
  return start.startsWith("<") ? "yin" : start === "" ? "yang" : "prose";
}

/** Holds the start of an input back until its format is clear, then makes the cursor for it. */
export class FormatDetector {
  readonly #source: Source;
  readonly #reporter: Reporter;
  #held: Uint8Array[] = [];
  #size = 0;
  #format: Format | undefined;

  constructor(source: Source, reporter: Reporter) {
    this.#source = source;
    this.#reporter = reporter;
  }

  /** A cursor that has all the input so far, `"refused"` after an error, or nothing as yet. */
  push(bytes: Uint8Array, last: boolean): Cursor | "refused" | undefined {
    this.#held.push(bytes);
    this.#size += bytes.length;
    if (!this.#format) {
      this.#held = [concatBytes(this.#held)];
      this.#format = sniff(this.#held[0]!, last);
    }
    if (this.#format === "yang") return this.#open(YangCursor, this.#held[0]!);
    if (this.#format === "yin") return this.#open(YinCursor, this.#held[0]!);
    if (last || this.#size > MAX_PROSE_BYTES) return this.#openProse(concatBytes(this.#held));
    // Copied, as the caller may reuse its buffer.
    this.#held.push(new Uint8Array(this.#held.pop()!));
  }

  #open(Syntax: typeof YangCursor | typeof YinCursor, bytes: Uint8Array): Cursor {
    const cursor = new Syntax(this.#source, this.#reporter);
    cursor.push(bytes);
    this.#held = [];
    return cursor;
  }

  #openProse(text: Uint8Array): Cursor | "refused" {
    const source = this.#source;
    const tooLarge = text.length > MAX_PROSE_BYTES;
    const extract = tooLarge ? undefined : extractModules(text);
    if (extract) {
      source.extractedFrom(text, extract.original);
      return this.#open(YangCursor, extract.bytes);
    }
    const cause = diagnoseInput(text);
    // With no better idea, the ordinary syntax error says the most.
    if (!cause && !tooLarge) return this.#open(YangCursor, text);
    source.show(text.subarray(0, 1024));
    const limit = `this does not start as a model, and is over the limit of ${
      mebibytes(MAX_PROSE_BYTES)
    } for an RFC or draft`;
    this.#reporter.error({ source, offset: 0 }, cause ? "not-yang" : "limit", cause ?? limit);
    this.#held = [];
    return "refused";
  }
}
