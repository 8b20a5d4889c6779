import { comparable, type DataNode, type Typed } from "./data_node.ts";

/** No value holds it. */
const SEPARATOR = "\0";

/** What two runs of values share if they are equal. Undefined where one is missing or invalid. */
export function jointKey(values: readonly (Typed | undefined)[]): string | undefined {
  if (!values.every((each) => each?.variant)) return undefined;
  return values.length === 1
    ? comparable(values[0]!)
    : values.map((each) => comparable(each!)).join(SEPARATOR);
}

/**
 * What tells a node from the others of its slot: an entry's keys or value, or "" where there can be
 * no others. Undefined for an entry that has no keys, or lacks one.
 */
export function entryKey(node: DataNode): string | undefined {
  const { kind, keys } = node.slot;
  if (kind !== "list") return kind === "leaf-list" ? jointKey([node]) : "";
  if (keys.length === 0) return undefined;
  const { packed } = node;
  if (!packed) return jointKey(keys.map((key) => node.child(key)));
  const { keys: places, variants } = packed.layout;
  const keyAt = (at: number): Typed => ({ value: packed.valueAt(at), variant: variants[at] });
  return places.length === 1 ? comparable(keyAt(places[0]!)) : jointKey(places.map(keyAt));
}
