import type { Output } from "./terminal.ts";

/** Each step takes a few times as long as the reading before it, so a long run shows by then. */
const QUIET_MS = 150;
const REDRAW_MS = 100;
/** Work on this much input may take a second, with no chance to draw in between. */
const LARGE_BYTES = 1024 * 1024;
/** A line that wraps cannot be drawn over. */
const MAX_WIDTH = 79;

type Screen = Pick<Output, "isTerminal" | "write" | "flush">;

/** A line that shows how far a long run has come. It appears only on a terminal. */
export class Progress {
  readonly #screen: Screen;
  readonly #now: () => number;
  #quietUntil: number;
  #isTerminal: boolean | undefined;
  #line = "";
  #drawnAt = 0;

  constructor(screen: Screen, now: () => number = Date.now) {
    this.#screen = screen;
    this.#now = now;
    this.#quietUntil = now() + QUIET_MS;
  }

  /** Says what is being done, on `bytes` of input if that is known. */
  show(text: string, bytes = 0): void {
    if (bytes >= LARGE_BYTES) this.#quietUntil = 0;
    const now = this.#now();
    if (now < this.#quietUntil) return;
    // Asked this late, as the first such question is dear in Node.
    if (!(this.#isTerminal ??= this.#screen.isTerminal)) return;
    const line = text.length > MAX_WIDTH ? `${text.slice(0, MAX_WIDTH - 1)}…` : text;
    // A count will soon be shown again. A new step may be the last word for seconds.
    if (now < this.#drawnAt + REDRAW_MS && isSameStep(line, this.#line)) return;
    this.#drawnAt = now;
    this.#draw(line);
  }

  clear(): void {
    if (this.#line !== "") this.#draw("");
  }

  #draw(line: string): void {
    this.#screen.write(`\r${line.padEnd(this.#line.length)}\r`);
    this.#screen.flush();
    this.#line = line;
  }
}

function isSameStep(a: string, b: string): boolean {
  return a.replace(/\d+/g, "") === b.replace(/\d+/g, "");
}
