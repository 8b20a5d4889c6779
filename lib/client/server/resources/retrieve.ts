import { copyNode } from "../../../data/tree/copy.ts";
import type { DataNode } from "../../../data/tree/data_node.ts";
import type { Slot } from "../../../data/tree/slot.ts";
import type { DefaultsMode } from "../../../data/write/defaults.ts";
import { quote } from "../../../diagnostics/excerpt.ts";
import { wordOf } from "../http/exchange.ts";
import { rejection } from "../http/rejection.ts";
import { parseFields, type Selection } from "./fields.ts";

/** What a GET asks to see (RFC 8040 §4.8). */
export interface Retrieval {
  readonly content: "config" | "nonconfig" | "all";
  readonly depth: number;
  readonly fields: Selection | undefined;
  readonly defaults: DefaultsMode | undefined;
}

const MODES = new Map<string | undefined, DefaultsMode | undefined>([
  ["report-all", "all"],
  ["trim", "trim"],
  ["explicit", undefined],
  ["report-all-tagged", "tagged"],
]);

const MAX_DEPTH = 65535;

export function retrievalOf(
  parameters: ReadonlyMap<string, string>,
  parentOf: (name: string) => Slot,
): Retrieval {
  const depth = parameters.get("depth") ?? "unbounded";
  if (depth !== "unbounded" && !(/^[1-9]\d*$/.test(depth) && Number(depth) <= MAX_DEPTH)) {
    throw rejection(400, `"depth" is 1 to ${MAX_DEPTH} or unbounded, not ${quote(depth)}`);
  }
  const fields = parameters.get("fields");
  return {
    content: wordOf(parameters, "content", ["config", "nonconfig", "all"] as const) ?? "all",
    depth: depth === "unbounded" ? Infinity : Number(depth),
    fields: fields === undefined ? undefined : parseFields(fields, parentOf),
    defaults: MODES.get(wordOf(parameters, "with-defaults", [...MODES.keys()] as string[])),
  };
}

function holdsState(node: DataNode): boolean {
  return node.slot.isState || node.writtenChildren().some(holdsState);
}

/** False too for a container that is there only to hold state. */
function holdsConfig(node: DataNode): boolean {
  const { isState, kind, canBeImplicit } = node.slot;
  if (isState || kind !== "container" || !canBeImplicit) return !isState;
  return node.writtenChildren().some(holdsConfig);
}

/** Whether the node that a URL names is of the content that is asked for. */
export function isOfContent(node: DataNode, { content }: Retrieval): boolean {
  if (content === "config") return holdsConfig(node);
  return content === "all" || !node.slot.isLeaf || node.slot.isState;
}

/** A copy of a node with only the descendants that are asked for. */
export function pruned(top: DataNode, { content, depth, fields }: Retrieval): DataNode {
  function isWanted(node: DataNode): boolean {
    if (content === "nonconfig") return node.slot.node!.isKey || holdsState(node);
    return content === "all" || holdsConfig(node);
  }

  function copy(
    node: DataNode,
    parent: DataNode | undefined,
    level: number,
    only?: Selection,
  ): DataNode {
    const twin = copyNode(node, parent);
    let last: DataNode | undefined;
    for (const child of only || level < depth ? node.writtenChildren() : []) {
      const selected = only?.get(child.slot);
      if ((only && !selected) || !isWanted(child)) continue;
      const inner = selected instanceof Map ? selected : undefined;
      // What `fields` names has the level 1, wherever it is.
      const next = copy(child, twin, only ? 1 : level + 1, inner);
      if (inner && !next.first) continue;
      if (last) last.next = next;
      else twin.first = next;
      last = next;
    }
    return twin;
  }
  return copy(top, top.parent, 1, fields);
}
