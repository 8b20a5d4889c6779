import { quote } from "../../diagnostics/excerpt.ts";
import type { Statement } from "../../modules/statement.ts";
import { uniqueLeaves } from "../../schema/check/list.ts";
import type { Node } from "../../schema/node.ts";
import type { AccessibleTree } from "../query/accessible_tree.ts";
import type { DataNode } from "../tree/data_node.ts";
import { entryKey, jointKey } from "../tree/entry_key.ts";
import type { Faults } from "../tree/faults.ts";
import type { Slot } from "../tree/slot.ts";

// What must differ between the instances of one slot.

const LONG = 1000;

/**
 * Sorts a 53-bit hash of each key. A set would keep every key alive, which in a long list costs
 * several times as much.
 */
function mayRepeat(
  nodes: readonly DataNode[],
  keyOf: (node: DataNode) => string | undefined,
): boolean {
  const hashes = new Float64Array(nodes.length);
  nodes.forEach((node, index) => {
    const key = keyOf(node);
    hashes[index] = key === undefined ? NaN : hashOf(key);
  });
  return hashes.sort().some((hash, index) => hash === hashes[index + 1]);
}

function hashOf(text: string): number {
  let [low, high] = [1, 1];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high + text.charCodeAt(at) ^ high >>> 15, 0x9e3779b1);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The later of each two nodes with one key. A node without a key is like no other. */
function repeats(
  nodes: readonly DataNode[],
  keyOf: (node: DataNode) => string | undefined,
): DataNode[] {
  if (nodes.length >= LONG && !mayRepeat(nodes, keyOf)) return [];
  const seen = new Set<string>();
  return nodes.filter((node) => {
    const key = keyOf(node);
    return key !== undefined && seen.size === seen.add(key).size;
  });
}

/** Leaves and containers come once, and entries are told apart by canonical value. */
export function checkDuplicates(
  slot: Slot,
  nodes: readonly DataNode[],
  faults: Pick<Faults, "add">,
): void {
  const { kind, name, node: schema } = slot;
  let found = slot.isMany ? [] : nodes.slice(1);
  let message = `"${name}" can stand here only once`;
  if (kind === "list") {
    found = repeats(nodes, entryKey);
    message = `an earlier entry of "${name}" has the same key`;
  } else if (kind === "leaf-list") {
    // RFC 7950 §7.7; in YANG 1, no leaf-list repeats a value.
    const isSet = slot.isConfig || schema!.statement.unit.version < 1.1;
    found = isSet ? repeats(nodes, entryKey) : [];
    message = `"${name}" already has this value`;
  }
  for (const node of found) faults.add(node, "duplicate-node", message);
}

/** RFC 7950 §7.8.3 */
export function checkUnique(
  slot: Slot,
  entries: readonly DataNode[],
  unique: Statement,
  tree: AccessibleTree,
  faults: Pick<Faults, "add">,
): void {
  const list = slot.node!;
  const find = (entry: DataNode, node: Node): DataNode | undefined => {
    const parent = node.dataParent === list ? entry : find(entry, node.dataParent!);
    const child = parent?.slot.child(node.module.name, node.name);
    return child && tree.instances(parent!, child)[0];
  };
  const leaves = uniqueLeaves(list, unique);
  const keyOf = (entry: DataNode): string | undefined =>
    leaves && jointKey(leaves.map((leaf) => find(entry, leaf)));
  for (const entry of repeats(entries, keyOf)) {
    faults.add(entry, "not-unique", `an earlier entry has the same ${quote(unique.argument)}`);
  }
}
