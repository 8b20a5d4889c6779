import { parseInstanceIdentifier } from "../../codecs/instance_identifier.ts";
import { jsonToText, Refusal } from "../../codecs/rule.ts";
import type { DataNode, Typed } from "../tree/data_node.ts";
import { YANG } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import { formatKeys, readKeys, readValue } from "./leaf_value.ts";
import type { Notation } from "./notation.ts";

// The attributes that place an entry of a list that the user orders (RFC 7950 §7.7.9, §7.8.6).

/** The attribute that names the entry to insert before or after. */
export function anchorName({ kind }: Slot): string {
  return kind === "list" ? "key" : "value";
}

/** The keys that a `key` attribute gives. */
export function anchorKeys(
  slot: Slot,
  text: string,
  notation: Notation,
): [Slot, Typed][] | Refusal {
  const steps = parseInstanceIdentifier(`/list:entry${text}`);
  if (steps?.length !== 1 || !text.startsWith("[")) {
    return new Refusal("key", "must be key predicates, such as [name='a']");
  }
  const keys = readKeys(slot, steps[0]!.predicates, notation, true);
  return typeof keys === "string"
    ? new Refusal("key", `must identify an entry, but ${keys}`)
    : keys;
}

/** The canonical text of a `key` or `value` attribute, whose type is that of what it names. */
export function readAnchor(slot: Slot, text: string, notation: Notation): Typed | Refusal {
  if (slot.kind === "list") {
    const keys = anchorKeys(slot, text, notation);
    return keys instanceof Refusal ? keys : { value: formatKeys(slot, keys), variant: undefined };
  }
  const module = notation.moduleOf ? notation.module : slot.module;
  const read = readValue(slot.variants, text, { ...notation, isText: true, module });
  return read instanceof Refusal ? read : { ...read, value: jsonToText(read.value) };
}

export function lacksAnchor(node: DataNode): boolean {
  const where = node.annotationOf(YANG, "insert")?.value;
  return (where === "before" || where === "after") &&
    !node.annotationOf(YANG, anchorName(node.slot));
}
