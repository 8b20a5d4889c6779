import { encodeText } from "./utf8.ts";

/** The bytes of a name, four to a word. */
export interface Words {
  readonly length: number;
  readonly words: Int32Array;
}

interface Entry<T> extends Words {
  readonly value: T;
  readonly next: Entry<T> | undefined;
}

const SLOTS = 256;
/** More names than this are not kept, so that no input can make a search long. */
const MAX_NAMES = 4 * SLOTS;

// Every view here must reach three bytes past the name, as a scanner's window does.

/** The four bytes at `at`, with zeros for those from `end` on. */
function wordAt(view: DataView, at: number, end: number): number {
  const word = view.getInt32(at, true);
  return end - at >= 4 ? word : word & ((1 << (end - at) * 8) - 1);
}

export function wordsOf(view: DataView, start: number, end: number): Int32Array {
  const words = new Int32Array((end - start + 3) >> 2);
  for (let i = 0; i < words.length; i++) words[i] = wordAt(view, start + i * 4, end);
  return words;
}

export function spellsWords(view: DataView, at: number, { length, words }: Words): boolean {
  for (let i = 0, end = at + length; at < end; i++, at += 4) {
    if (words[i] !== wordAt(view, at, end)) return false;
  }
  return true;
}

function slotOf(view: DataView, start: number, end: number): number {
  const last = end - start > 4 ? view.getInt32(end - 4, true) : 0;
  return Math.imul(wordAt(view, start, end) + Math.imul(last, 31) + end - start, 0x9e3779b1) >>> 24;
}

/** Looks names up by their bytes, four at a time and with no string made. */
export class NameTable<T> {
  readonly #slots = new Array<Entry<T> | undefined>(SLOTS).fill(undefined);
  #size = 0;

  get(view: DataView, start: number, end: number): T | undefined {
    for (let entry = this.#slots[slotOf(view, start, end)]; entry; entry = entry.next) {
      if (entry.length === end - start && spellsWords(view, start, entry)) return entry.value;
    }
    return undefined;
  }

  set(view: DataView, start: number, end: number, value: T): void {
    if (++this.#size > MAX_NAMES) return;
    const slot = slotOf(view, start, end);
    const words = wordsOf(view, start, end);
    this.#slots[slot] = { length: end - start, words, value, next: this.#slots[slot] };
  }
}

/** A table of ASCII words, each of which stands for itself. */
export function tableOf(words: Iterable<string>): NameTable<string> {
  const names = [...words];
  const table = new NameTable<string>();
  const view = new DataView(encodeText(`${names.join("")}    `).buffer);
  let at = 0;
  for (const name of names) table.set(view, at, at += name.length, name);
  return table;
}
