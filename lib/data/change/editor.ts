import { type PathStep, stepKey } from "../path/path.ts";
import { copyNode, type CopyOptions, copyTree, steersEdit } from "../tree/copy.ts";
import type { DataNode } from "../tree/data_node.ts";
import { entryKey } from "../tree/entry_key.ts";
import type { FaultCode, FaultDetails, Faults } from "../tree/faults.ts";
import { NETCONF, WITH_DEFAULTS } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import { placementOf } from "../values/insertion.ts";
import { formatKeys } from "../values/leaf_value.ts";
import { Children } from "./children.ts";
import { deletes, type Edit, entriesOf, expanded, type Operation, type Placement } from "./edit.ts";
import { described, objectionTo } from "./objections.ts";

export interface EditorOptions {
  readonly faults: Faults;
  /** False where data is only joined, so that two cases of a choice stay to be refused. */
  readonly displaces?: boolean;
}

/** What an edit's offsets become in the edited tree. */
type Place = (offset: number) => number;

/**
 * Changes a tree in place, by the rules of RFC 6241 §7.2 and RFC 7950 §7 and §8.2. The caller gives
 * it a copy, and drops that if there are faults.
 */
export class Editor {
  readonly root: DataNode;
  readonly #options: EditorOptions;
  // These are weak, as one editor may serve a whole subscription.
  readonly #children = new WeakMap<DataNode, Children>();
  /** The slots of each node that an edit wrote in or below. */
  readonly #written = new WeakMap<DataNode, Set<Slot>>();
  readonly #created = new WeakSet<DataNode>();
  #copying: CopyOptions & { readonly place: Place } = { place: (offset) => offset };

  constructor(root: DataNode, options: EditorOptions) {
    this.root = root;
    this.#options = options;
  }

  /** Applies the content of an edit-config, whose attributes give the operations. */
  applyTree(source: DataNode, operation: "merge" | "replace" | "none", place: Place): void {
    this.#copying = { place, isStored: true };
    this.#applyChildren(this.root, source, operation);
  }

  apply(edit: Edit, place: Place): void {
    this.#copying = { place, isStored: true };
    for (const each of expanded(edit, this.root)) this.#applyFromRoot(each);
  }

  #applyFromRoot(edit: Edit): void {
    const { node, list, operation } = edit;
    const way: DataNode[] = [];
    for (let at = list ? node : node.parent; at?.parent; at = at.parent) way.unshift(at);
    const descend = (parent: DataNode, [next, ...rest]: readonly DataNode[]): boolean => {
      if (!next) return this.#applyEdit(parent, edit);
      const existing = this.#find(parent, next);
      if (existing || !(deletes(operation) || operation === "move")) {
        const child = existing ?? this.#addShell(parent, next);
        return this.#settle(child, descend(child, rest) || !existing);
      }
      if (operation !== "remove") {
        this.#refuse(node, "data-missing", `there is no ${described(next)} to ${operation} it in`);
      }
      return false;
    };
    descend(this.root, way);
  }

  /** Whether an edit gave this node, or another of its slot, rather than leaving it as it was. */
  wrote(node: DataNode): boolean {
    if (this.#written.get(node.parent!)?.has(node.slot)) return true;
    let above = node.parent;
    while (above && !this.#created.has(above)) above = above.parent;
    return above !== undefined;
  }

  /** The child that a step with all its keys leads to. */
  find(parent: DataNode, step: PathStep): DataNode | undefined {
    return this.#childrenOf(parent).find(step.slot, stepKey(step));
  }

  finish(): DataNode {
    this.#rank(this.root);
    return this.root;
  }

  /** Every edit comes down from the root, so nothing has changed below a node with no index. */
  #rank(node: DataNode): void {
    const children = this.#children.get(node);
    if (!children) return;
    children.rank();
    for (let child = node.first; child; child = child.next) this.#rank(child);
  }

  /** Each of these returns whether it wrote anything. */
  #applyEdit(parent: DataNode, { node, list, operation, place }: Edit): boolean {
    if (!list && node.parent) return this.#applyNode(parent, node, operation, place);
    if (!list) return this.#applyChildren(parent, node, deletes(operation) ? "replace" : operation);
    const children = this.#childrenOf(parent);
    if (operation === "delete" && children.all(list).length === 0) {
      this.#refuse(node, "data-missing", `"${list.name}" has no entries to delete`, {
        child: list.jsonName,
      });
    }
    if (operation === "create" && children.all(list).length > 0) {
      this.#refuse(node, "data-exists", `"${list.name}" has entries already`, {
        child: list.jsonName,
      });
      return false;
    }
    if (operation !== "merge") children.all(list).forEach((entry) => children.remove(entry));
    if (deletes(operation)) return false;
    // A leaf-list of state may repeat a value, so a new list's entries are not looked for.
    return entriesOf(node, list).filter((entry) =>
      operation === "merge"
        ? this.#applyNode(parent, entry, operation)
        : this.#settle(this.#create(parent, entry, operation), true)
    ).length > 0;
  }

  #applyChildren(target: DataNode, source: DataNode, inherited: Operation | "none"): boolean {
    const children = this.#childrenOf(target);
    const operationOf = (node: DataNode): Operation | "none" =>
      node.annotationOf(NETCONF, "operation")?.value as Operation ?? inherited;
    // What is deleted from one case goes before another case displaces it.
    const goesFirst = (node: DataNode): boolean =>
      node.slot.cases.length > 0 && deletes(operationOf(node));
    const sources = source.writtenChildren();
    if (inherited === "replace") this.#removeUnnamed(target, sources);
    const inTurn = [...sources.filter(goesFirst), ...sources.filter((each) => !goesFirst(each))];
    const surplus = inherited === "merge" ? surplusOf(sources, children) : undefined;
    let wrote = false;
    for (const child of inTurn) {
      if (surplus?.has(child)) {
        wrote = this.#settle(this.#create(target, child, "merge"), true);
        continue;
      }
      const place = placementOf(child) ??
        (inherited === "replace" && child.slot.isMany ? { where: "last" } : undefined);
      wrote = this.#applyNode(target, child, operationOf(child), place) || wrote;
    }
    return wrote;
  }

  /** What a replacement drops goes first, so that nothing is put beside it. */
  #removeUnnamed(target: DataNode, sources: readonly DataNode[]): void {
    const named = new Set(sources.map((source) => this.#find(target, source)));
    for (const node of target.writtenChildren()) {
      if (!named.has(node) && !node.slot.node!.isKey) this.#childrenOf(target).remove(node);
    }
  }

  #applyNode(
    parent: DataNode,
    source: DataNode,
    operation: Operation | "none",
    place?: Placement,
  ): boolean {
    const { slot } = source;
    const existing = this.#find(parent, source);
    const objection = objectionTo(operation, source, existing);
    if (objection) return this.#refuse(source, ...objection);
    if (slot.node!.isKey) return false;
    // A node that is tagged as a default returns to it (RFC 6243 §4.5.2).
    if (
      deletes(operation) ||
      (slot.isLeaf && source.annotationOf(WITH_DEFAULTS, "default")?.value === true)
    ) {
      if (existing) this.#childrenOf(parent).remove(existing);
      return false;
    }
    // It is looked for first, as a new entry would find itself.
    const anchor = place?.anchor && this.#childrenOf(parent).find(slot, stepKey(place.anchor));
    if (place?.anchor && !anchor && operation !== "none") return this.#refusePlace(source, place);
    const node = existing ?? this.#create(parent, source, operation);
    const wrote = existing
      ? this.#update(existing, source, operation)
      : operation !== "none" || !node.isHollow;
    if (place && operation !== "none") this.#childrenOf(parent).move(node, place.where, anchor);
    return this.#settle(node, wrote);
  }

  #update(node: DataNode, source: DataNode, operation: Operation | "none"): boolean {
    if (operation === "move") return true;
    if (operation !== "none") {
      const { value, variant, offset, extras } = copyNode(source, node.parent, this.#copying);
      const kept = operation === "merge" && !extras?.annotations
        ? node.extras?.annotations
        : extras?.annotations;
      Object.assign(node, {
        value,
        variant,
        offset,
        extras: kept ? { ...extras, annotations: kept } : extras,
      });
    }
    const hasChildren = source.first ?? node.first;
    return (hasChildren !== undefined && this.#applyChildren(node, source, operation)) ||
      operation !== "none";
  }

  #create(parent: DataNode, source: DataNode, operation: Operation | "none"): DataNode {
    if (operation === "none" || isSteered(source)) {
      const node = this.#addShell(parent, source);
      this.#applyChildren(node, source, operation);
      return node;
    }
    const node = copyTree(source, parent, this.#copying);
    this.#created.add(node);
    return this.#childrenOf(parent).add(node);
  }

  /** Adds a node with nothing in it but its keys. */
  #addShell(parent: DataNode, source: DataNode): DataNode {
    const childrenOf = (node: DataNode): DataNode[] =>
      node.slot.keys.flatMap((key) => node.child(key) ?? []);
    return this.#childrenOf(parent).add(copyTree(source, parent, { ...this.#copying, childrenOf }));
  }

  #refusePlace(source: DataNode, { where, anchor }: Placement): false {
    const keys = formatKeys(source.slot, anchor!.values);
    const message = `there is no entry ${keys} to put it ${where}`;
    return this.#refuse(source, "bad-annotation", message, { errorAppTag: "missing-instance" });
  }

  /** Drops a container that is left empty, or else lets what was written displace other cases. */
  #settle(node: DataNode, wrote: boolean): boolean {
    const { slot } = node;
    const parent = node.parent!;
    const children = this.#childrenOf(parent);
    if (node.isHollow) return children.remove(node), false;
    if (!wrote) return false;
    const slots = this.#written.get(parent) ?? new Set();
    this.#written.set(parent, slots.add(slot));
    if (this.#options.displaces !== false) children.displaceRivals(slot);
    return true;
  }

  #childrenOf(parent: DataNode): Children {
    let children = this.#children.get(parent);
    if (!children) this.#children.set(parent, children = new Children(parent));
    return children;
  }

  #find(parent: DataNode, like: DataNode): DataNode | undefined {
    return this.#childrenOf(parent).find(like.slot, entryKey(like));
  }

  #refuse(source: DataNode, code: FaultCode, message: string, details: FaultDetails = {}): false {
    this.#options.faults.add(source, code, message, {
      ...details,
      offset: this.#copying.place(source.offset),
    });
    return false;
  }
}

/** A leaf-list of state may repeat a value. These are the entries that it has no match for. */
function surplusOf(sources: readonly DataNode[], children: Children): Set<DataNode> | undefined {
  const entries = sources.filter(({ slot }) => slot.isState && slot.kind === "leaf-list");
  if (entries.length < 2) return undefined;
  const keyOf = (node: DataNode): string => `${node.slot.index} ${entryKey(node)}`;
  const unmatched = new Map<string, number>();
  const count = (node: DataNode, step: number): number => {
    const key = keyOf(node);
    return unmatched.set(key, (unmatched.get(key) ?? 0) + step).get(key)!;
  };
  for (const slot of new Set(entries.map((each) => each.slot))) {
    for (const old of children.all(slot)) count(old, 1);
  }
  return new Set(entries.filter((each) => count(each, -1) < 0));
}

/** Whether anything below a node has an attribute that steers an edit. */
function isSteered(node: DataNode): boolean {
  for (let child = node.first; child; child = child.next) {
    if (child.extras?.annotations?.some(steersEdit) || isSteered(child)) return true;
  }
  return false;
}
