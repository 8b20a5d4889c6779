import { encodeText } from "../text/utf8.ts";
import { codeOf, io } from "./io_error.ts";
import type { Stream } from "./runtime.ts";
import { system } from "./system.ts";

const FLUSH_LENGTH = 64 * 1024;

/** A buffered standard stream. When its reader goes away, the rest is dropped quietly. */
export class Output {
  readonly #stream: Stream;
  #pending = "";
  #closed = false;

  constructor(stream: Stream) {
    this.#stream = stream;
  }

  get isTerminal(): boolean {
    return system.isTerminal(this.#stream);
  }

  /** Whether its reader has gone, so that more output is wasted work. */
  get isClosed(): boolean {
    return this.#closed;
  }

  get hasColor(): boolean {
    return this.isTerminal && !system.env("NO_COLOR") && system.env("TERM") !== "dumb";
  }

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= FLUSH_LENGTH) this.flush();
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }

  flush(): void {
    const bytes = encodeText(this.#closed ? "" : this.#pending);
    this.#pending = "";
    io("write", this.#stream === "stdout" ? "standard output" : "standard error", () => {
      try {
        for (let at = 0; at < bytes.length;) at += system.write(this.#stream, bytes.subarray(at));
      } catch (error) {
        this.#closed = true;
        if (codeOf(error) !== "EPIPE") throw error;
      }
    });
  }
}
