import type { JsonScalar } from "../../library/value.ts";
import { decodeText } from "../../text/utf8.ts";
import type { Slot, Variant } from "./slot.ts";

// What is below an entry of a long list, as numbers. An object for each node takes ten times the
// memory, and collecting garbage then takes longer than reading.

/** The nodes below an entry in the document's order, but for their values. Most entries share one. */
export interface Layout {
  readonly slots: readonly Slot[];
  readonly variants: readonly (Variant | undefined)[];
  /** Where the entry's keys are among them, in the order of `key`. */
  readonly keys: readonly number[];
}

/** The two low bits of a value's word. The rest is its payload. */
const [OTHER, INTEGER, TEXT] = [0, 1, 2];
const MAX_TEXT = 255;

/** The most words that one node takes: its offset, its value's word, and a text. */
export const NODE_WORDS = 2 + (MAX_TEXT + 1) / 4;

/** Room for many entries. Each has two words a node, and after them the bytes of its texts. */
export class Page {
  readonly words: Int32Array;
  readonly bytes: Uint8Array;
  /** The values that fit in no word. */
  readonly others: JsonScalar[] = [false, true];
  /** The words of the enums and identities among them. */
  readonly #names = new Map<JsonScalar, number>();
  /** The bytes that are in use. */
  end = 0;

  constructor(words: number) {
    this.words = new Int32Array(words);
    this.bytes = new Uint8Array(this.words.buffer);
  }

  /** Stores a value, and returns its word. */
  put(value: JsonScalar): number {
    if (typeof value === "boolean") return (value ? 1 : 0) << 2 | OTHER;
    if (typeof value === "number" && value << 2 >> 2 === value) return value << 2 | INTEGER;
    if (typeof value === "string" && value.length <= MAX_TEXT) {
      const { bytes, end } = this;
      let all = 0;
      for (let i = 0; i < value.length; i++) all |= bytes[end + i] = value.charCodeAt(i);
      if (all < 0x80) {
        this.end += value.length;
        return (end << 8 | value.length) << 2 | TEXT;
      }
    }
    return this.#putOther(value);
  }

  /** As `put`, for a value of which there are few. */
  putName(name: JsonScalar): number {
    let word = this.#names.get(name);
    if (word === undefined) this.#names.set(name, word = this.#putOther(name));
    return word;
  }

  #putOther(value: JsonScalar): number {
    return this.others.push(value) - 1 << 2 | OTHER;
  }

  get(word: number): JsonScalar {
    const payload = word >> 2;
    if ((word & 3) === INTEGER) return payload;
    if ((word & 3) === OTHER) return this.others[payload]!;
    return decodeText(this.bytes, payload >> 8, (payload >> 8) + (payload & MAX_TEXT));
  }
}

/** The descendants of one entry, by their indexes in its layout. */
export class Packed {
  readonly layout: Layout;
  readonly #page: Page;
  readonly #start: number;

  constructor(layout: Layout, page: Page, start: number) {
    this.layout = layout;
    this.#page = page;
    this.#start = start;
  }

  offsetAt(index: number): number {
    return this.#page.words[this.#start + 2 * index]!;
  }

  valueAt(index: number): JsonScalar {
    return this.#page.get(this.#page.words[this.#start + 2 * index + 1]!);
  }

  /** Whether both hold the same nodes with the same values, in the same order. */
  equals(other: Packed): boolean {
    const [own, others] = [this.layout, other.layout];
    return own.slots.length === others.slots.length &&
      own.slots.every((slot, index) =>
        slot === others.slots[index] && own.variants[index] === others.variants[index] &&
        (!slot.isLeaf || this.valueAt(index) === other.valueAt(index))
      );
  }
}
