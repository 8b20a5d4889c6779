import { Refusal } from "../../codecs/rule.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { canonicalNotation } from "../../data/values/notation.ts";
import { YangError } from "../../diagnostics/error.ts";
import { printable, quote } from "../../diagnostics/excerpt.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import type { Members, Naming } from "../model/members.ts";

// From the client's values to the JSON of RFC 7951. A wrong value passes through, for the one
// validator to refuse.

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
  // Neither may pass for a string.
  if (value instanceof Uint8Array) return [...value.subarray(0, 8)];
  if (typeof value === "bigint") return Number(value);
  const isWide = slot.variants.some(({ type }) => type.base === "int64" || type.base === "uint64");
  return isWide && Number.isSafeInteger(value) ? String(value) : value;
}

/** The types whose values are of another kind than their JSON. */
const FORMS: Readonly<Record<string, string>> = {
  int64: "must be a bigint",
  uint64: "must be a bigint",
  empty: "must be null",
  binary: "must be a Uint8Array",
  bits: "must be an array of names",
};

/** Where a refusal asks for a form of JSON, this asks for the client's. */
export function reword(refusal: Refusal, slot: Slot): Refusal {
  const notation = canonicalNotation(slot.top, slot.module);
  const alternatives = refusal.alternatives.flatMap((alternative) => {
    const { reason } = alternative;
    // Every type refuses `undefined` for its kind alone.
    const asking = slot.variants.filter(({ rule }) =>
      (rule.fromJson(undefined, notation) as Refusal).reason === reason
    );
    if (asking.length === 0) return alternative;
    return asking.map(({ type }) => ({ reason: FORMS[type.base] ?? reason.replace("JSON ", "") }));
  });
  return new Refusal(refusal.code, alternatives, refusal.texts);
}

export function isRecord(value: unknown): value is object {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function whyNoMember(parent: Slot, members: Members, name: string): string {
  const local = (each: string): string => each.slice(each.indexOf(":") + 1);
  const meant = [...members.keys()].filter((each) => local(each) === local(name));
  const hint = meant.length > 0
    ? `; write "${meant.join('" or "')}"`
    : suggest(name, members.keys());
  const place = parent.parent ? `in "${parent.name}"` : "at the top level";
  return `there is no node ${printable(quote(name))} ${place}${hint}`;
}

/** The JSON of a node, or with `isEntry` of one entry of a list or leaf-list. */
export function encode(naming: Naming, slot: Slot, value: unknown, isEntry = false): unknown {
  if (slot.isMany && !isEntry) {
    return Array.isArray(value) ? value.map((each) => encode(naming, slot, each, true)) : value;
  }
  if (slot.isLeaf) return encodeLeaf(slot, value);
  if (!isRecord(value) || slot.kind === "anydata" || slot.kind === "anyxml") return value;
  const members = naming.membersOf(slot);
  const given = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(given.map(([name, member]) => {
    const child = members.get(name);
    // The validator knows other names, and would take "@" for metadata that steers the edit.
    if (!child) throw new YangError("invalid-change", whyNoMember(slot, members, name));
    return [child.jsonName, encode(naming, child, member)];
  }));
}
