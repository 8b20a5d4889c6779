import { Refusal } from "../../codecs/rule.ts";
import type { Slot } from "../../data/tree/slot.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import { splitName } from "../../modules/statement.ts";
import { readScalar } from "./scalars.ts";

// gNMI's plain JSON (§2.3.1) need not name modules, nor put 64-bit numbers and decimals in quotes.

/** The value of a slot as RFC 7951 writes it. What makes no sense is left for the reader to refuse. */
export function toIetfJson(json: OpaqueJson, slot: Slot): string {
  const [only, second] = json instanceof Map ? json : [];
  const isOwnName = only && !second && splitName(only[0])[1] === slot.name &&
    slot.named(slot.name).length === 0 && !slot.kind.startsWith("any");
  if (!isOwnName) return rewritten(json, slot);
  return `{"${slot.module}:${slot.name}":${rewritten(only[1], slot)}}`;
}

function rewritten(json: OpaqueJson, slot: Slot | undefined): string {
  if (typeof json === "string") return slot?.isLeaf ? scalar(json, slot) : json;
  if (Array.isArray(json)) return `[${json.map((each) => rewritten(each, slot))}]`;
  const members = [...json].map(([name, value]) => {
    const child = slot && childNamed(slot, name);
    return `${JSON.stringify(child?.jsonName ?? name)}:${rewritten(value, child)}`;
  });
  return `{${members}}`;
}

function childNamed(parent: Slot, written: string): Slot | undefined {
  const [module, name] = splitName(written);
  const named = parent.named(name).filter(({ isMessage }) => !isMessage);
  const exact = named.find((slot) => slot.module === (module ?? parent.module));
  return exact ?? (module === undefined && named.length === 1 ? named[0] : undefined);
}

function scalar(source: string, slot: Slot): string {
  const isText = source.startsWith('"') && slot.variants.some(({ type }) => type.base === "string");
  if (isText) return source;
  const read = readScalar(slot, "jsonVal", source);
  if (read instanceof Refusal) return source;
  return /int\d|decimal64|identityref/.test(read.variant!.type.base)
    ? JSON.stringify(read.value)
    : source;
}
