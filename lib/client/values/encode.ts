import { encodeBase64 } from "../../codecs/binary.ts";
import { Refusal } from "../../codecs/rule.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { canonicalNotation } from "../../data/values/notation.ts";
import type { Naming } from "../model/members.ts";

// From the client's values to the JSON of RFC 7951. What is wrong passes through as it is, for the
// one validator to refuse.

/** The JSON of one value of a leaf or leaf-list. */
export function encodeLeaf(slot: Slot, value: unknown): unknown {
  const notation = canonicalNotation(slot.top, slot.module);
  let misfit: unknown;
  for (const { rule } of slot.variants) {
    const json = rule.toJson(value);
    if (json !== undefined && !(rule.fromJson(json, notation) instanceof Refusal)) return json;
    misfit ??= json;
  }
  if (misfit !== undefined) return misfit;
  if (value instanceof Uint8Array) return encodeBase64(value);
  return typeof value === "bigint" ? String(value) : value;
}

/** The JSON of a node, or with `isEntry` of one entry of a list or leaf-list. */
export function encode(naming: Naming, slot: Slot, value: unknown, isEntry = false): unknown {
  if (slot.isMany && !isEntry) {
    return Array.isArray(value) ? value.map((each) => encode(naming, slot, each, true)) : value;
  }
  if (slot.isLeaf) return encodeLeaf(slot, value);
  const isObject = Object.prototype.toString.call(value) === "[object Object]";
  if (!isObject || slot.kind === "anydata" || slot.kind === "anyxml") return value;
  const members = naming.membersOf(slot);
  return Object.fromEntries(
    Object.entries(value as object).flatMap(([name, member]) => {
      const child = members.get(name);
      if (member === undefined) return [];
      return [child ? [child.jsonName, encode(naming, child, member)] : [name, member]];
    }),
  );
}
