import { type Excerpt, excerptAt } from "./excerpt.ts";
import { Pins } from "./pins.ts";
import { type Position, PositionCounter, START } from "./position.ts";

/** Where something stands in an input. Line and column are worked out only when asked for. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
}

/** A place with no line or column, such as a folder or an option. */
export function placeNamed(name: string): Place {
  return { source: new Source(name), offset: -1 };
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
  readonly #pending: number[] = [];
  /** The pins that have left the window. */
  readonly #pins = new Pins();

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
    if (this.#reload) return;
    const pending = this.#pending;
    // They are kept in order, and nearly always come in order.
    let at = pending.length;
    for (; at > 0 && pending[at - 1]! > offset; at--) pending[at] = pending[at - 1]!;
    pending[at] = offset;
  }

  /** Takes back the latest pins, from `offset` on. */
  unpinFrom(offset: number): void {
    const pending = this.#pending;
    while (pending.length > 0 && pending[pending.length - 1]! >= offset) pending.pop();
  }

  /** Takes leave of the window's first `count` bytes. */
  release(count: number): void {
    const bytes = this.#bytes;
    if (this.#reload || !bytes) return;
    const end = this.#base + count;
    const counter = new PositionCounter(bytes, 0, this.#checkpoints[0]!);
    const pending = this.#pending;
    let done = 0;
    for (; done < pending.length && pending[done]! < end; done++) {
      const offset = pending[done]!;
      if (offset < this.#base) continue;
      counter.moveTo(offset - this.#base);
      this.#pins.add(offset, counter.line, counter.column);
    }
    pending.splice(0, done);
    this.#checkpoints = [counter.moveTo(count).position];
    this.#base = end;
  }

  locate(offset: number): Position {
    if (offset < this.#base) return this.#pins.positionOf(offset);
    const bytes = this.#view();
    const at = this.#index(offset);
    const index = Math.floor(at / CHECKPOINT_BYTES);
    const points = this.#checkpoints;
    const from = (point: number): PositionCounter =>
      new PositionCounter(bytes, point * CHECKPOINT_BYTES, points[point]!);
    while (points.length <= index) {
      points.push(from(points.length - 1).moveTo(points.length * CHECKPOINT_BYTES).position);
    }
    return from(index).moveTo(at).position;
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
}
