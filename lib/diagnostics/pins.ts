import { type Position, START } from "./position.ts";

/** Offset, line and column. */
const FIELDS = 3;
const PINS_PER_PAGE = 1024;
/** Up to this offset, all three fit in 32 bits. */
const MAX_SMALL_OFFSET = 2 ** 32 - 2;

/**
 * The positions of chosen offsets in a stream. A long one has millions, so they are kept in pages
 * that are never copied, and that the garbage collector does not look into.
 */
export class Pins {
  readonly #pages: (Uint32Array | Float64Array)[] = [];
  #count = 0;

  /** Offsets must come in order. */
  add(offset: number, line: number, column: number): void {
    const pages = this.#pages;
    const at = this.#count++ % PINS_PER_PAGE * FIELDS;
    if (at === 0) pages.push(new Uint32Array(PINS_PER_PAGE * FIELDS));
    let page = pages[pages.length - 1]!;
    if (offset > MAX_SMALL_OFFSET && page instanceof Uint32Array) {
      page = pages[pages.length - 1] = new Float64Array(page);
    }
    page[at] = offset;
    page[at + 1] = line;
    page[at + 2] = column;
  }

  /** That of the last pin at or before `offset`. */
  positionOf(offset: number): Position {
    let low = 0;
    let high = this.#count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#field(middle, 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? START : { line: this.#field(low - 1, 1), column: this.#field(low - 1, 2) };
  }

  #field(pin: number, field: number): number {
    return this.#pages[Math.floor(pin / PINS_PER_PAGE)]![pin % PINS_PER_PAGE * FIELDS + field]!;
  }
}
