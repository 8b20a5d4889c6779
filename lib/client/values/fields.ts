import type { Typed } from "../../data/tree/data_node.ts";
import type { Slot } from "../../data/tree/slot.ts";

/** The types whose values are not those of RFC 7951. */
const CONVERTED: readonly string[] = ["int64", "uint64", "bits", "binary", "empty"];

/** What decoding needs of a slot. */
export interface Member {
  /** Empty for a node that values do not show. */
  readonly name: string;
  /** Whether it is a leaf whose value can be taken as it is. */
  readonly isPlain: boolean;
  readonly keyCount: number;
  /** By the indexes of their slots, as they are met. */
  readonly children: Member[];
}

export function memberOf(slot: Slot, name = ""): Member {
  return {
    // As a key, the text is interned, which makes each later store by it quicker.
    name: Object.keys({ [name]: 0 })[0]!,
    isPlain: slot.isLeaf && !slot.variants.some(({ type }) => CONVERTED.includes(type.base)),
    keyCount: slot.kind === "list" ? slot.keys.length : 0,
    children: [],
  };
}

export function decodeLeaf({ module }: Slot, { value, variant }: Typed): unknown {
  if (!variant) return undefined;
  if (!CONVERTED.includes(variant.type.base)) return value;
  return variant.rule.fromJson(value, { strict: true, module });
}

export function define(fields: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== "__proto__") return void (fields[name] = value);
  // An assignment would set the prototype.
  const plain = { enumerable: true, writable: true, configurable: true };
  Object.defineProperty(fields, name, { value, ...plain });
}
