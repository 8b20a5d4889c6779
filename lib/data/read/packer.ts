import type { DataNode } from "../tree/data_node.ts";
import { type Layout, NODE_WORDS, Packed, Page } from "../tree/packed.ts";
import type { Slot } from "../tree/slot.ts";

/** An entry is packed if it has no more nodes than this, and its parent has more already. */
export const PACK_NODES = 256;

/** A value's word has 21 bits for a place in its page, so a page is at most 2 MiB. */
const PAGE_WORDS = 1 << 16;
const MAX_LAYOUTS = 4096;
const NAMED: readonly unknown[] = ["enumeration", "identityref"];

/** A layout, and whether entries gain by it. */
interface Known extends Layout {
  readonly isWorthwhile: boolean;
  /** Which of the nodes hold an enum or an identity. */
  readonly areNames: readonly boolean[];
}

/** Whether checking a node looks at others, and so would unpack it at once. */
function looksAround({ slot, variant }: DataNode): boolean {
  return slot.musts.length > 0 || slot.conditions.length > 0 || !!variant?.needsInstance;
}

/** A fault may hold on to a node that is then packed, whose path must not depend on its siblings. */
function isKeyless({ kind, keys }: Slot): boolean {
  return kind === "list" && keys.length === 0;
}

function layoutOf(entry: DataNode, nodes: readonly DataNode[]): Known {
  const slots = nodes.map(({ slot }) => slot);
  const keys = entry.slot.keys.map((key) => slots.indexOf(key));
  const isWorthwhile = !keys.includes(-1) &&
    !nodes.some((node) => looksAround(node) || isKeyless(node.slot) || node.slot.isMessage);
  const variants = nodes.map(({ variant }) => variant);
  const areNames = variants.map((each) => NAMED.includes(each?.type.base));
  return { slots, variants, keys, isWorthwhile, areNames };
}

/** Packs the entries of one document as each is read, while their nodes are cheap to collect. */
export class Packer {
  /** For each list, by a hash of their slots and variants. */
  readonly #layouts = new Map<Slot, Map<number, Known>>();
  #layoutCount = 0;
  #page: Page | undefined;
  /** The descendants of the entry in hand are the first `#count` of these. */
  readonly #nodes: DataNode[] = [];
  #count = 0;
  #hash = 0;
  /** How many of them are free for the next entry. */
  #free = 0;

  /**
   * Leaves the entry as it is where anything in it is out of the ordinary. Unless something else
   * `mayHold` its descendants, they are then free.
   */
  pack(entry: DataNode, mayHold: boolean): void {
    this.#count = this.#hash = this.#free = 0;
    if (entry.extras || !this.#gather(entry)) return;
    const layout = this.#layout(entry);
    if (!layout?.isWorthwhile) return;
    entry.packed = this.#write(layout);
    if (!mayHold) this.#free = this.#count;
  }

  /** A node that packing has set free, which spares the collector a new one. */
  takeFree(): DataNode | undefined {
    return this.#free > 0 ? this.#nodes[--this.#free] : undefined;
  }

  #gather(parent: DataNode): boolean {
    for (let node = parent.first; node; node = node.next) {
      const { slot, variant } = node;
      if (node.extras || node.packed || this.#count === PACK_NODES) return false;
      this.#nodes[this.#count++] = node;
      const member = slot.isLeaf ? slot.variants.indexOf(variant!) : 0;
      this.#hash = Math.imul(this.#hash, 8191) + (slot.index << 8) + (member << 4) + slot.depth &
        0x3fffffff;
      if (slot.isLeaf ? member < 0 : !this.#gather(node)) return false;
    }
    return true;
  }

  #layout(entry: DataNode): Known | undefined {
    let known = this.#layouts.get(entry.slot);
    if (!known) this.#layouts.set(entry.slot, known = new Map());
    const layout = known.get(this.#hash);
    if (layout) return this.#fits(layout) ? layout : undefined;
    if (++this.#layoutCount > MAX_LAYOUTS) return undefined;
    known.set(this.#hash, layoutOf(entry, this.#nodes.slice(0, this.#count)));
    return known.get(this.#hash);
  }

  #fits({ slots, variants }: Layout): boolean {
    if (slots.length !== this.#count) return false;
    for (let i = 0; i < slots.length; i++) {
      const { slot, variant } = this.#nodes[i]!;
      if (slot !== slots[i] || variant !== variants[i]) return false;
    }
    return true;
  }

  #write(layout: Known): Packed {
    const count = this.#count;
    let page = this.#page;
    if (!page || page.end / 4 + 1 + count * NODE_WORDS > PAGE_WORDS) {
      page = this.#page = new Page(PAGE_WORDS);
    }
    const start = page.end + 3 >> 2;
    page.end = (start + 2 * count) * 4;
    for (let i = 0; i < count; i++) {
      const { offset, value } = this.#nodes[i]!;
      page.words[start + 2 * i] = offset;
      page.words[start + 2 * i + 1] = layout.areNames[i] ? page.putName(value) : page.put(value);
    }
    return new Packed(layout, page, start);
  }
}
