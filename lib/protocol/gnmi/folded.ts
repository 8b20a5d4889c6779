import { deletes, type Edit, expanded, pathOfEdit, valueOf } from "../../data/change/edit.ts";
import { Editor } from "../../data/change/editor.ts";
import { isSingle, type Path } from "../../data/path/path.ts";
import { DataNode } from "../../data/tree/data_node.ts";
import { entryKey } from "../../data/tree/entry_key.ts";
import { Faults } from "../../data/tree/faults.ts";
import type { Slot } from "../../data/tree/slot.ts";
import type { GnmiNotification } from "../message.ts";

/** The data that notifications add up to. An update costs the same however much there is. */
export class FoldedTree {
  readonly #editor: Editor;
  /** The nodes that an atomic notification gave whole. */
  readonly #atoms = new WeakSet<DataNode>();

  constructor(root: Slot) {
    // Nothing that a notification does can be refused.
    this.#editor = new Editor(new DataNode(root, undefined, 0), { faults: new Faults() });
  }

  get root(): DataNode {
    return this.#editor.root;
  }

  finish(): DataNode {
    return this.#editor.finish();
  }

  /** The nodes along a path, from the root, as far as there are any and it has no wildcard. */
  follow(path: Path): DataNode[] {
    const nodes = [this.root];
    for (const step of path) {
      const child = isSingle(step) && this.#editor.find(nodes.at(-1)!, step);
      if (!child) break;
      nodes.push(child);
    }
    return nodes;
  }

  fold({ edits, isAtomic }: GnmiNotification): void {
    const prefix = isAtomic ? edits[0] : undefined;
    for (const edit of edits) {
      if (!deletes(edit.operation)) this.#update(edit);
      else if (edit === prefix) this.#apply(edit);
      else for (const each of expanded(edit, this.root)) this.#apply(this.#widened(each));
    }
    if (!prefix || !deletes(prefix.operation) || prefix.list) return;
    const path = pathOfEdit(prefix);
    const atom = this.follow(path)[path.length];
    if (atom) this.#atoms.add(atom);
  }

  /** To delete part of what was sent atomically is to delete it all (gNMI §2.1.1). */
  #widened(edit: Edit): Edit {
    const path = pathOfEdit(edit);
    const way = this.follow(path);
    const exists = way.length > path.length || (!!edit.list && way.length === path.length);
    const atom = exists && way.find((node) => this.#atoms.has(node));
    if (!atom) return edit;
    // The editor takes the root of a deletion for what is to remain.
    return {
      operation: "remove",
      node: atom.parent ? atom : new DataNode(atom.slot, undefined, 0),
    };
  }

  #update(edit: Edit): void {
    // The rest of an atom is now only what is known so far.
    for (const node of this.follow(pathOfEdit(edit))) this.#atoms.delete(node);
    const { node, list } = edit;
    if (list) node.keepChildren(isIdentified);
    if (list && list.keys.length === 0) return this.#apply({ ...edit, operation: "replace" });
    for (const each of list ? valueOf(edit) : [node]) this.#prepare(each);
    this.#apply(edit);
  }

  /** Entries without keys cannot be merged, so each update that has some replaces them all. */
  #prepare(source: DataNode): void {
    source.keepChildren(isIdentified);
    const lists = new Set<Slot>();
    for (let child = source.first; child; child = child.next) {
      if (child.slot.isMany && child.slot.keys.length === 0) lists.add(child.slot);
      else if (child.first) this.#prepare(child);
    }
    for (const list of lists) this.#apply({ operation: "remove", node: source, list });
  }

  #apply(edit: Edit): void {
    this.#editor.apply(edit, (offset) => offset);
  }
}

/** An entry whose key is invalid has been reported, and no later update could find it again. */
function isIdentified(node: DataNode): boolean {
  return node.slot.keys.length === 0 || entryKey(node) !== undefined;
}
