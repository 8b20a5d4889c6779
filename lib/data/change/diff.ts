import { addStep, isSingle, type Path, select, stepOf } from "../path/path.ts";
import { comparable, type DataNode } from "../tree/data_node.ts";
import { entryKey } from "../tree/entry_key.ts";
import type { ModuleNames } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import type { Edit, Placement } from "./edit.ts";
import { isSameContent } from "./same_content.ts";
import { longestRise } from "./subsequence.ts";

const NO_NODES: readonly DataNode[] = [];

export interface Comparing {
  readonly names: ModuleNames;
  /** Whether both trees come from JSON, in which a union's "5" is not its 5 (RFC 7951 §6.10). */
  readonly areTyped: boolean;
}

/**
 * The least edits that turn one tree into another of the same schema. Deletions come first, so that
 * none finds its node displaced by another case. Metadata is not compared.
 */
export function diffTrees(old: DataNode, fresh: DataNode, how: Comparing): Edit[] {
  const deletions: Edit[] = [];
  const others: Edit[] = [];

  /** A key is text, as it is in a path. */
  const isRetyped = (a: DataNode, b: DataNode): boolean =>
    how.areTyped && typeof a.value !== typeof b.value && !b.slot.node!.isKey;

  function compareChildren(a: DataNode, b: DataNode): void {
    if (a.packed && b.packed?.equals(a.packed)) return;
    const [before, after] = [bySlot(a), bySlot(b)];
    for (let index = 0; index < before.length || index < after.length; index++) {
      const [olds = NO_NODES, news = NO_NODES] = [before[index], after[index]];
      const slot = (olds[0] ?? news[0])?.slot;
      if (!slot) continue;
      if (!slot.isMany) compareOne(olds[0], news[0]);
      else if (isKeyed(slot)) compareEntries(olds, news, b);
      else if (!areAlike(olds, news)) {
        const operation = news.length > 0 ? "replace" : "delete";
        (news.length > 0 ? others : deletions).push({
          operation,
          node: b,
          list: slot,
          previous: a,
        });
      }
    }
  }

  function compareOne(a: DataNode | undefined, b: DataNode | undefined): void {
    if (!b) deletions.push({ operation: "delete", node: a!, previous: a });
    // A device may have a default or an empty container there, and would refuse to create it.
    else if (!a) others.push({ operation: b.slot.node!.hasPresence ? "create" : "merge", node: b });
    else if (b.extras?.content) {
      if (!isSameContent(a, b, how.names)) {
        others.push({ operation: "replace", node: b, previous: a });
      }
    } else if (!b.slot.isLeaf) compareChildren(a, b);
    else if (a.value !== b.value && (isRetyped(a, b) || comparable(a) !== comparable(b))) {
      others.push({ operation: "merge", node: b, previous: a });
    }
  }

  function compareEntries(
    olds: readonly DataNode[],
    news: readonly DataNode[],
    outcome: DataNode,
  ): void {
    const indexes = new Map(olds.map((node, index) => [entryKey(node), index]));
    const origins = news.map((node) => indexes.get(entryKey(node)) ?? -1);
    const kept = new Set(origins);
    olds.forEach((node, index) => {
      if (!kept.has(index)) deletions.push({ operation: "delete", node, previous: node, outcome });
    });
    const staying = news[0]?.slot.isUserOrdered && !news[0].slot.isState
      ? longestRise(origins)
      : undefined;
    const lastKept = origins.findLastIndex((origin) => origin >= 0);
    news.forEach((node, index) => {
      const previous = olds[origins[index]!];
      // What is new after all that was there needs no place, as it is added last.
      const isPlaced = staying && index <= lastKept && !staying.has(index);
      const place: Placement | undefined = !isPlaced
        ? undefined
        : index === 0
        ? { where: "first" }
        : { where: "after", anchor: stepOf(news[index - 1]!) };
      if (!previous) others.push({ operation: "create", node, place, outcome });
      else if (place) others.push({ operation: "move", node, place, previous, outcome });
      if (previous && !node.slot.isLeaf) compareChildren(previous, node);
      else if (previous && isRetyped(previous, node)) {
        others.push({ operation: "merge", node, previous, outcome });
      }
    });
  }

  /** Whether entries that nothing identifies are the same, in any order. */
  function areAlike(olds: readonly DataNode[], news: readonly DataNode[]): boolean {
    if (olds.length !== news.length) return false;
    // Only in a message can such entries be ordered by the user (RFC 7950 §7.7.7).
    const isOrdered = olds[0]!.slot.isUserOrdered && !olds[0]!.slot.isState;
    const [a, b] = [olds, news].map((nodes) => {
      const all = nodes.map((node) => ({ node, text: signature(node, how) }));
      return isOrdered ? all : all.sort((x, y) => x.text < y.text ? -1 : x.text > y.text ? 1 : 0);
    });
    return a!.every(({ node, text }, index) =>
      text === b![index]!.text && diffTrees(node, b![index]!.node, how).length === 0
    );
  }

  compareChildren(old, fresh);
  return deletions.concat(others);
}

/** As `diffTrees`, of trees that hold only what is at a path. No edit touches anything else. */
export function diffAt(old: DataNode, fresh: DataNode, at: Path, how: Comparing): Edit[] {
  const parentIn = (root: DataNode): DataNode =>
    at.slice(0, -1).reduce((node, step) => select(node, [step])[0] ?? addStep(node, step, 0), root);
  const parent = parentIn(fresh);
  const edits = diffTrees(parentIn(old), parent, how);
  if (at.length === 0 || !isSingle(at.at(-1)!)) return edits;
  // One entry does not tell what its list comes to.
  return edits.map((edit) => edit.outcome === parent ? { ...edit, outcome: undefined } : edit);
}

/** Whether no two entries can have the same keys or value. */
function isKeyed({ kind, keys, node, isConfig }: Slot): boolean {
  return kind === "list" ? keys.length > 0 : isConfig || node!.statement.unit.version < 1.1;
}

/** The children that hold data, at the indexes of their slots. */
function bySlot(parent: DataNode): (DataNode[] | undefined)[] {
  const groups: (DataNode[] | undefined)[] = [];
  for (let child = parent.first; child; child = child.next) {
    if (!child.extras?.implicit && !child.isHollow) (groups[child.slot.index] ??= []).push(child);
  }
  return groups;
}

/** A text that equal subtrees share. */
function signature(node: DataNode, how: Comparing): string {
  if (node.slot.isLeaf) {
    return how.areTyped ? `${comparable(node)} ${typeof node.value}` : comparable(node);
  }
  return JSON.stringify(
    bySlot(node).flatMap((
      nodes,
      index,
    ) => [index, nodes!.map((each) => signature(each, how)).sort()]),
  );
}
