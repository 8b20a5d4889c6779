import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import { type Chunk, Transcoder } from "../text/transcoder.ts";
import type { Cursor } from "./cursor.ts";
import { FormatDetector } from "./detect.ts";

/** Takes chunks in any encoding and format to the cursor for that format. */
export class Feed {
  /** Undefined until the format is known, and for good where the input is no model. */
  cursor: Cursor | undefined;
  ended = false;
  readonly #transcoder = new Transcoder();
  #detector: FormatDetector | undefined;

  constructor(source: Source, reporter: Reporter) {
    this.#detector = new FormatDetector(source, reporter);
  }

  push(chunk: Chunk): void {
    if (!this.ended) this.#pass(this.#transcoder.push(chunk), false);
  }

  end(): void {
    if (!this.ended) this.#pass(this.#transcoder.end(), true);
    this.ended = true;
    this.cursor?.end();
  }

  #pass(bytes: Uint8Array, last: boolean): void {
    if (!this.#detector) return this.cursor?.push(bytes);
    const found = this.#detector.push(bytes, last);
    if (found === undefined) return;
    this.#detector = undefined;
    if (found === "refused") this.ended = true;
    else this.cursor = found;
  }
}
