import { Refusal } from "../../codecs/rule.ts";
import { readingAt } from "../../typedefs/defaults.ts";
import { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import { keepCandidates, readValue } from "./leaf_value.ts";

/** The defaults of a leaf or leaf-list, as nodes that are not yet among the parent's children. */
export function defaultLeaves(parent: DataNode, slot: Slot): DataNode[] {
  return slot.defaults.flatMap((statement) => {
    const notation = { ...readingAt(statement), isText: true, root: slot.top };
    const read = readValue(slot.variants, statement.argument, notation);
    if (read instanceof Refusal) return [];
    const leaf = Object.assign(new DataNode(slot, parent, parent.offset), read);
    keepCandidates(leaf, statement.argument, notation);
    return leaf;
  });
}
