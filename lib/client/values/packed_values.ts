import type { Layout, Packed } from "../../data/tree/packed.ts";
import type { Slot, Variant } from "../../data/tree/slot.ts";
import { decodeLeaf, define, type Member } from "./fields.ts";

// The entries of a long list are packed. To make nodes of them first would double the time of a read.

/** One node of a layout. */
interface Part {
  readonly index: number;
  readonly slot: Slot;
  readonly variant: Variant | undefined;
  readonly isPlain: boolean;
  readonly fields: readonly Field[];
}

/** One member of an object: a node, or the entries of a list. */
interface Field {
  readonly name: string;
  readonly isMany: boolean;
  readonly parts: Part[];
}

/** Decodes packed entries, by what it has worked out once for each layout. */
export class PackedValues {
  readonly #memberOf: (slot: Slot) => Member;
  readonly #known = new Map<Layout, readonly Field[]>();

  constructor(memberOf: (slot: Slot) => Member) {
    this.#memberOf = memberOf;
  }

  entry(packed: Packed): unknown {
    const { layout } = packed;
    let fields = this.#known.get(layout);
    if (!fields) this.#known.set(layout, fields = this.#fieldsAt(layout, 0));
    return objectOf(fields, packed);
  }

  /** Those of the siblings from `start` on. An entry that lacks a key is left out. */
  #fieldsAt(layout: Layout, start: number): Field[] {
    const { slots, variants } = layout;
    const { depth } = slots[start]!;
    const found = new Map<string, Field>();
    for (let index = start; index < slots.length && slots[index]!.depth >= depth; index++) {
      const slot = slots[index]!;
      const { name, isPlain, keyCount } = this.#memberOf(slot);
      if (slot.depth > depth || name === "") continue;
      const hasChildren = (slots[index + 1]?.depth ?? 0) > depth;
      const fields = hasChildren ? this.#fieldsAt(layout, index + 1) : [];
      if (fields.filter(({ parts }) => parts[0]!.slot.index < keyCount).length < keyCount) continue;
      if (!found.has(name)) found.set(name, { name, isMany: slot.isMany, parts: [] });
      found.get(name)!.parts.push({ index, slot, variant: variants[index], isPlain, fields });
    }
    return [...found.values()];
  }
}

function objectOf(fields: readonly Field[], packed: Packed): unknown {
  const object = {};
  for (const { name, isMany, parts } of fields) {
    const value = isMany
      ? parts.map((part) => valueOf(part, packed))
      : valueOf(parts[parts.length - 1]!, packed);
    define(object, name, value);
  }
  return object;
}

function valueOf({ index, slot, variant, isPlain, fields }: Part, packed: Packed): unknown {
  if (isPlain) return packed.valueAt(index);
  if (!slot.isLeaf) return objectOf(fields, packed);
  return decodeLeaf(slot, { value: packed.valueAt(index), variant });
}
