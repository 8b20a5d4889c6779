import { encodeText } from "./utf8.ts";

interface Entry<T> {
  readonly length: number;
  readonly words: Int32Array;
  readonly value: T;
  readonly next: Entry<T> | undefined;
}

const SLOTS = 256;
/** More names than this are not kept, so that no input can make a search long. */
const MAX_NAMES = 4 * SLOTS;

/** The four bytes at `at`, with zeros for those from `end` on. */
function wordAt(view: DataView, at: number, end: number): number {
  const word = view.getInt32(at, true);
  return end - at >= 4 ? word : word & ((1 << (end - at) * 8) - 1);
}

function slotOf(view: DataView, start: number, end: number): number {
  const last = end - start > 4 ? view.getInt32(end - 4, true) : 0;
  return Math.imul(wordAt(view, start, end) + Math.imul(last, 31) + end - start, 0x9e3779b1) >>> 24;
}

/** Looks names up by their bytes, four at a time and with no string made. */
export class NameTable<T> {
  readonly #slots = new Array<Entry<T> | undefined>(SLOTS).fill(undefined);
  #size = 0;

  /** The view must reach three bytes past `end`, as a scanner's window does. */
  get(view: DataView, start: number, end: number): T | undefined {
    search: for (let entry = this.#slots[slotOf(view, start, end)]; entry; entry = entry.next) {
      if (entry.length !== end - start) continue;
      const { words } = entry;
      for (let i = 0, at = start; at < end; i++, at += 4) {
        if (words[i] !== wordAt(view, at, end)) continue search;
      }
      return entry.value;
    }
    return undefined;
  }

  add(name: string, value: T): void {
    if (++this.#size > MAX_NAMES) return;
    const bytes = encodeText(name);
    const { length } = bytes;
    const view = new DataView(new ArrayBuffer(length + 4));
    new Uint8Array(view.buffer).set(bytes);
    const words = Int32Array.from(
      { length: (length + 3) >> 2 },
      (_, i) => view.getInt32(i * 4, true),
    );
    const slot = slotOf(view, 0, length);
    this.#slots[slot] = { length, words, value, next: this.#slots[slot] };
  }
}
