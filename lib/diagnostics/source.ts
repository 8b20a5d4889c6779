import { type Excerpt, excerptAt } from "./excerpt.ts";
import { advance, type Position, START } from "./position.ts";

/** Where something stands in an input. Line and column are worked out only when asked for. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
}

const CHECKPOINT_BYTES = 4096;

/**
 * One input, as UTF-8: it turns byte offsets into positions.
 *
 * An input that can be read again costs nothing until a position is wanted. A stream is seen only
 * through a moving window, so offsets that may be wanted later are pinned while still in view.
 */
export class Source {
  readonly name: string;
  #reload: (() => Uint8Array) | undefined;
  #original: ((offset: number) => number) | undefined;
  #bytes: Uint8Array | undefined;
  #base = 0;
  #checkpoints: Position[] = [START];
  #pending: number[] = [];
  /** Offset, line and column of each pin that has left the window, in order. */
  #pins: number[] = [];

  constructor(name: string, reload?: () => Uint8Array) {
    this.name = name;
    this.#reload = reload;
  }

  get repeatable(): boolean {
    return this.#reload !== undefined;
  }

  /** Says that what is read is an extract of `text`, and how its offsets map back. */
  extractedFrom(text: Uint8Array, original: (offset: number) => number): void {
    this.#reload = () => text;
    this.#original = original;
  }

  /** Shows the window of a stream, which starts at the first byte not yet released. */
  show(bytes: Uint8Array): void {
    if (!this.#reload) this.#bytes = bytes;
  }

  pin(offset: number): void {
    if (!this.#reload) this.#pending.push(offset);
  }

  /** Takes leave of the window's first `count` bytes. */
  release(count: number): void {
    const bytes = this.#bytes;
    if (this.#reload || !bytes) return;
    const end = this.#base + count;
    let position = this.#checkpoints[0]!;
    let at = 0;
    for (const offset of this.#pending.sort((a, b) => a - b)) {
      if (offset >= end) break;
      if (offset < this.#base) continue;
      position = advance(position, bytes, at, at = offset - this.#base);
      this.#pins.push(offset, position.line, position.column);
    }
    this.#pending = this.#pending.filter((offset) => offset >= end);
    this.#checkpoints = [advance(position, bytes, at, count)];
    this.#base = end;
  }

  locate(offset: number): Position {
    if (offset < this.#base) return this.#pinned(offset);
    const bytes = this.#view();
    const at = this.#index(offset);
    const index = Math.floor(at / CHECKPOINT_BYTES);
    const points = this.#checkpoints;
    while (points.length <= index) {
      const to = points.length * CHECKPOINT_BYTES;
      points.push(advance(points.at(-1)!, bytes, to - CHECKPOINT_BYTES, to));
    }
    return advance(points[index]!, bytes, index * CHECKPOINT_BYTES, at);
  }

  excerpt(offset: number): Excerpt | undefined {
    if (offset < this.#base || this.#view().length === 0) return undefined;
    return excerptAt(this.#view(), this.#index(offset));
  }

  /** Whether another input is known to be a copy of this one. */
  sameText(other: Source): boolean {
    if (other === this || !this.repeatable || !other.repeatable) return false;
    const [ours, theirs] = [this.#view(), other.#view()];
    return ours.length === theirs.length && ours.every((byte, at) => byte === theirs[at]);
  }

  #view(): Uint8Array {
    return this.#bytes ??= this.#reload?.() ?? new Uint8Array(0);
  }

  #index(offset: number): number {
    return Math.min((this.#original?.(offset) ?? offset) - this.#base, this.#view().length);
  }

  #pinned(offset: number): Position {
    const pins = this.#pins;
    let low = 0;
    let high = pins.length / 3;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (pins[middle * 3]! <= offset) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? START : { line: pins[low * 3 - 2]!, column: pins[low * 3 - 1]! };
  }
}
