import { encodeText } from "./utf8.ts";

/** The bytes of a name, to be compared four at a time. */
export class Words {
  readonly length: number;
  readonly #full: number[] = [];
  readonly #last: number;
  readonly #mask: number;

  constructor(view: DataView, start: number, end: number) {
    this.length = end - start;
    for (; end - start > 4; start += 4) this.#full.push(view.getInt32(start, true));
    this.#mask = end - start === 4 ? -1 : (1 << (end - start) * 8) - 1;
    this.#last = view.getInt32(start, true) & this.#mask;
  }

  standAt(view: DataView, at: number): boolean {
    const full = this.#full;
    for (let i = 0; i < full.length; i++, at += 4) {
      if (view.getInt32(at, true) !== full[i]) return false;
    }
    return (view.getInt32(at, true) & this.#mask) === this.#last;
  }
}

interface Entry<T> {
  readonly words: Words;
  readonly value: T;
  readonly next: Entry<T> | undefined;
}

const SLOTS = 256;
/** More names than this are not kept, so that no input can make a search long. */
const MAX_NAMES = 4 * SLOTS;

// Every view here must reach four bytes past the name, as a scanner's window does.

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

  get(view: DataView, start: number, end: number): T | undefined {
    for (let entry = this.#slots[slotOf(view, start, end)]; entry; entry = entry.next) {
      const { words } = entry;
      if (words.length === end - start && words.standAt(view, start)) return entry.value;
    }
    return undefined;
  }

  set(view: DataView, start: number, end: number, value: T): void {
    if (++this.#size > MAX_NAMES) return;
    const slot = slotOf(view, start, end);
    this.#slots[slot] = { words: new Words(view, start, end), value, next: this.#slots[slot] };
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
