import { parseInstanceIdentifier } from "../../codecs/instance_identifier.ts";
import { jsonToText, Refusal } from "../../codecs/rule.ts";
import type { Placement } from "../change/edit.ts";
import { formatPath } from "../path/format.ts";
import type { Annotation, DataNode, Typed } from "../tree/data_node.ts";
import { YANG } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import { formatKeys, readKeys, readValue } from "./leaf_value.ts";
import { canonicalNotation, type Notation } from "./notation.ts";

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

/** Where the attributes of a sound entry put it, if it has them. */
export function placementOf(node: DataNode): Placement | undefined {
  const { slot } = node;
  const where = node.annotationOf(YANG, "insert")?.value as Placement["where"] | undefined;
  if (where !== "before" && where !== "after") return where && { where };
  const text = node.annotationOf(YANG, anchorName(slot))!.value as string;
  const notation = { ...canonicalNotation(slot.top, slot.module), isText: true };
  const values = slot.isLeaf
    ? [[slot, readValue(slot.variants, text, notation) as Typed] as const]
    : anchorKeys(slot, text, notation) as [Slot, Typed][];
  return { where, anchor: { slot, values } };
}

/** The attributes that put an entry in its place. */
export function placementAttributes({ where, anchor }: Placement): Annotation[] {
  const insert = { module: YANG, name: "insert", value: where, variant: undefined };
  if (!anchor) return [insert];
  const { slot, values } = anchor;
  const [, { value, variant }] = values[0]!;
  if (slot.isLeaf) {
    return [insert, { module: YANG, name: "value", value: jsonToText(value), variant }];
  }
  // It throws for a key that no predicate can hold.
  formatPath([anchor], "xpath");
  return [insert, {
    module: YANG,
    name: "key",
    value: formatKeys(slot, values),
    variant: undefined,
  }];
}
