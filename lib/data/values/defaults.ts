import { Refusal } from "../../codecs/rule.ts";
import { readingAt } from "../../typedefs/defaults.ts";
import { comparable, DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import { keepCandidates, readValue } from "./leaf_value.ts";

/** The defaults of a leaf or leaf-list, as nodes that are not yet among the parent's children. */
export function defaultLeaves(parent: DataNode, slot: Slot): DataNode[] {
  return slot.defaults.flatMap((statement) => {
    const notation = { ...readingAt(statement), isText: true, root: slot.top, owner: slot };
    const read = readValue(slot.variants, statement.argument, notation);
    if (read instanceof Refusal) return [];
    const leaf = Object.assign(new DataNode(slot, parent, parent.offset), read);
    keepCandidates(leaf, statement.argument, notation);
    return leaf;
  });
}

/** Whether the instances of a leaf or leaf-list are just what its defaults would be. */
export function areDefaults(leaves: readonly DataNode[], defaultsOf = defaultLeaves): boolean {
  const { parent, slot } = leaves[0]!;
  if (slot.defaults.length !== leaves.length) return false;
  const texts = (nodes: readonly DataNode[]): string[] =>
    slot.isUserOrdered ? nodes.map(comparable) : nodes.map(comparable).sort();
  const defaults = texts(defaultsOf(parent!, slot));
  return texts(leaves).every((text, index) => text === defaults[index]);
}
