import { quote } from "../../diagnostics/excerpt.ts";
import { MAX_DIAGNOSTICS } from "../../diagnostics/limits.ts";
import { traceOf } from "../../schema/check/xpath.ts";
import { errorTextsOf } from "../../typedefs/ranges.ts";
import { written } from "../query/accessible_tree.ts";
import { Evaluator } from "../query/evaluator.ts";
import type { Extent } from "../query/extent.ts";
import { isDeleted } from "../read/annotator.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Faults } from "../tree/faults.ts";
import type { ModuleNames } from "../tree/namespaces.ts";
import type { Layout, Packed } from "../tree/packed.ts";
import type { Slot } from "../tree/slot.ts";
import { checkCases } from "./cases.ts";
import { checkDuplicates, checkUnique } from "./entries.ts";
import { PresenceChecker } from "./presence.ts";
import { Tally } from "./tally.ts";

/** Checks a tree against the constraints of RFC 7950 §8.1. */
export class Validator {
  readonly evaluator: Evaluator;
  readonly #extent: Extent;
  readonly #faults: Pick<Faults, "add" | "warn">;
  readonly #presence: PresenceChecker;
  readonly #tally = new Tally();
  /** The layouts that make an entry sound whatever its values: a partial one, and a whole one. */
  readonly #sound = [new Set<Layout>(), new Set<Layout>()] as const;
  #faultCount = 0;
  /** How many checks have looked beyond which nodes there are. */
  #comparisons = 0;

  constructor(root: DataNode, names: ModuleNames, faults: Faults, extent: Extent) {
    this.#extent = extent;
    this.#faults = {
      add: (...fault) => (this.#faultCount++, faults.add(...fault)),
      warn: (...warning) => faults.warn(...warning),
    };
    this.evaluator = new Evaluator(root, names, faults, extent);
    this.#presence = new PresenceChecker(this.evaluator, this.#tally, this.#faults);
  }

  run(): void {
    const { root } = this.evaluator.tree;
    const { wholeList } = this.#extent;
    this.#visit(root, false);
    if (wholeList?.slot.isMandatory) {
      const { parent, slot } = wholeList;
      this.#presence.checkCount(parent, slot, written(parent, slot).length);
    }
    this.#warnOfDoubts();
  }

  #warnOfDoubts(): void {
    const { undecided, tree: { circular } } = this.evaluator;
    if (circular) {
      const message = `the "when" of "${circular.slot.name}" depends on itself, which RFC 7950 ` +
        "§7.21.5 forbids, so the verdict may depend on the order of the data";
      this.#faults.warn(circular, "cycle", message);
    }
    if (!undecided) return;
    const { node, what, count } = undecided;
    const others = count > 1 ? `, nor ${count - 1} more like it` : "";
    const message = `${what} looks outside the document, so it was not checked${others}`;
    this.#faults.warn(node, "unchecked", message);
  }

  /** Only a tree that is `whole` has to meet the constraints on a valid tree. */
  #visit(node: DataNode, whole: boolean): void {
    const { slot } = node;
    if (slot.isState && this.#extent.configOnly) {
      return this.#faults.add(
        node,
        "state-in-config",
        `"${slot.name}" is state, not configuration`,
      );
    }
    whole ||= this.#extent.wholes.has(node);
    if (whole && node.extras?.candidates) this.evaluator.settle(node);
    if (whole && (node.variant || !slot.isLeaf)) {
      if (node.variant?.needsInstance) this.#checkInstance(node);
      if (slot.musts.length > 0) this.#checkMusts(node);
    }
    if (slot.isLeaf) return;
    const { packed } = node;
    if (packed) this.#visitPacked(node, packed, whole);
    else this.#visitChildren(node, whole);
  }

  /** The first entry of a layout shows whether the others need to be unpacked at all. */
  #visitPacked(entry: DataNode, packed: Packed, whole: boolean): void {
    const sound = this.#sound[whole ? 1 : 0];
    if (sound.has(packed.layout)) return;
    const { evaluator } = this;
    const [faults, evaluations] = [this.#faultCount, evaluator.evaluations];
    const comparisons = this.#comparisons;
    this.#visitChildren(entry, whole);
    // A fault, or the index of an expression, may hold on to its nodes.
    if (this.#faultCount > faults || evaluator.evaluations > evaluations) return;
    if (this.#comparisons === comparisons) sound.add(packed.layout);
    if (!entry.extras) entry.packed = packed;
  }

  #visitChildren(node: DataNode, whole: boolean): void {
    const implicit: DataNode[] = [];
    const unselected = this.#checkChildren(node, whole, implicit);
    for (let child = node.first; child; child = child.next) {
      if (child.extras?.implicit) continue;
      this.#visit(child, whole && !unselected?.includes(child));
    }
    for (const child of implicit) this.#visit(child, whole);
  }

  /** Returns the empty containers whose case is not in effect. */
  #checkChildren(parent: DataNode, whole: boolean, implicit: DataNode[]): DataNode[] | undefined {
    const tally = this.#tally;
    let unselected: DataNode[] | undefined;
    let repeated: Slot[] | undefined;
    let inCases: DataNode[] | undefined;
    let pruned: Slot[] | undefined;
    for (let child = parent.first; child; child = child.next) {
      const { slot } = child;
      if (child.extras?.implicit || pruned?.includes(slot)) continue;
      if (tally.of(parent, slot) > 0) {
        if (tally.add(parent, slot) === 2) (repeated ??= []).push(slot);
        continue;
      }
      if (slot.conditions.length > 0 && !this.#isAllowed(child, whole)) {
        if (this.#extent.prunes?.(child)) {
          (pruned ??= []).push(slot);
          continue;
        }
        this.#refuseCondition(child);
      }
      if (slot.cases.length > 0) {
        // A container that pruning empties goes too, as it no longer selects its case.
        if (
          whole && this.#extent.prunes && !child.isHollow && this.evaluator.tree.isHollow(child)
        ) {
          (pruned ??= []).push(slot);
          continue;
        }
        (inCases ??= []).push(child);
        // An empty container does not select its case (§7.5.1).
        if (whole && child.isHollow && this.evaluator.tree.instances(parent, slot).length === 0) {
          (unselected ??= []).push(child);
          continue;
        }
      }
      tally.add(parent, slot);
    }
    if (pruned) parent.keepChildren(({ slot }) => !pruned.includes(slot));
    for (const key of parent.slot.keys) {
      if (tally.of(parent, key) > 0) continue;
      const message = `this entry of "${parent.slot.name}" lacks its key "${key.name}"`;
      this.#faults.add(parent, "missing-key", message);
    }
    if (inCases && inCases.length > 1) {
      // In an edit it matters whether a node above is deleted.
      if (this.#extent.isEdit) this.#comparisons++;
      checkCases(inCases, !!this.#extent.isEdit, this.#faults);
    }
    if (whole) this.#presence.check(parent, implicit);
    if (repeated) { for (const slot of repeated) this.#checkEntries(written(parent, slot), whole); }
    return unselected;
  }

  /** The conditions of a node count if it, or another entry of its list, is whole or assumed. */
  #isAllowed(node: DataNode, whole: boolean): boolean {
    const { wholes, assumed } = this.#extent;
    whole ||= wholes.size > 0 &&
      written(node.parent!, node.slot).some((each) => wholes.has(each) || assumed?.has(each));
    return !whole || this.evaluator.tree.isAllowed(node);
  }

  #refuseCondition(node: DataNode): void {
    const { slot, parent } = node;
    const failed = slot.conditions.find((each) =>
      this.evaluator.meets(parent!, each, slot) === false
    );
    const { statement, node: owner } = failed ?? slot.conditions[0]!;
    const { tree, leaves } = slot.schema;
    // Vendors ship conditions that can never hold, and the data is then not to blame.
    const miss = this.#faultCount < MAX_DIAGNOSTICS &&
      traceOf(statement, owner, tree, leaves)?.miss;
    const hint = miss ? `; at ${statement.where()}, ${miss}` : "";
    const why = `when ${quote(statement.argument, 300)} is false${hint}`;
    this.#faults.add(node, "when", `"${slot.name}" cannot be here, as ${why}`);
  }

  #checkEntries(entries: readonly DataNode[], whole: boolean): void {
    this.#comparisons++;
    const { slot, parent } = entries[0]!;
    const { isEdit, wholes } = this.#extent;
    whole ||= wholes.size > 0 && entries.some((entry) => wholes.has(entry));
    // Values are told apart as the members of their unions that they turn out to be.
    for (const key of (slot.isLeaf ? [slot] : slot.keys).filter((each) => each.isAmbiguous)) {
      for (const entry of entries) {
        this.evaluator.tree.instances(key === slot ? parent! : entry, key);
      }
    }
    checkDuplicates(
      slot,
      isEdit ? entries.filter((each) => !isDeleted(each)) : entries,
      this.#faults,
    );
    if (!whole) return;
    const max = slot.node!.maxElements;
    if (entries.length > max) {
      const message = `"${slot.name}" has ${entries.length} entries, but max-elements is ${max}`;
      const details = { offset: entries[max]!.offset, child: slot.jsonName };
      this.#faults.add(parent!, "too-many-elements", message, details);
    }
    for (const unique of slot.node!.all("unique")) {
      checkUnique(slot, entries, unique, this.evaluator.tree, this.#faults);
    }
  }

  /** §9.9, §9.13 */
  #checkInstance(leaf: DataNode): void {
    if (this.evaluator.hasInstance(leaf, leaf) !== false) return;
    const path = leaf.variant!.leafref?.path;
    const message = path === undefined
      ? `the instance ${quote(leaf.text, 300)} does not exist`
      : `no ${quote(path, 300)} has the value ${quote(leaf.text)}`;
    this.#faults.add(leaf, "instance-required", message);
  }

  #checkMusts(node: DataNode): void {
    for (const must of node.slot.musts) {
      if (this.evaluator.holds(must, node.slot.node!, node) !== false) continue;
      const texts = errorTextsOf(must) ?? {};
      const rule = `must ${quote(must.argument, 300)} is false`;
      const message = texts.errorMessage === undefined ? rule : `${texts.errorMessage} (${rule})`;
      this.#faults.add(node, "must", message, texts);
    }
  }
}
