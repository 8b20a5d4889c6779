import { isSingle, type Path, type PathStep, select } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import type { Decoder } from "./decode.ts";

/** The steps that come from a call on a list. With no keys, one is a wildcard and not the list. */
export const picks: WeakSet<PathStep> = /* @__PURE__ */ new WeakSet();

/** Leaves state, and the entries and keys that lead to it. Returns whether there is any. */
export function keepState(node: DataNode): boolean {
  let hasState = false;
  node.keepChildren((child) => {
    const isKept = child.slot.isState || keepState(child);
    hasState ||= isKept;
    return isKept || child.slot.node!.isKey;
  });
  return hasState;
}

/** What a tree has at a path: a value, or an array for a whole list and for wildcards. */
export function valueAt(decoder: Decoder, root: DataNode, path: Path): unknown {
  const last = path.at(-1);
  const isList = last && last.slot.isMany && last.values.length === 0 && !picks.has(last);
  const defined = (values: unknown[]): unknown[] | undefined => {
    const sound = values.filter((value) => value !== undefined);
    return sound.length > 0 ? sound : undefined;
  };
  const values = isList
    ? select(root, path.slice(0, -1)).map((parent) =>
      defined(select(parent, [last]).map((node) => decoder.value(node)))
    )
    : select(root, path).map((node) => decoder.value(node));
  return (isList ? path.slice(0, -1) : path).every(isSingle) ? values[0] : defined(values);
}
