import { parsePath } from "../../data/path/resolve.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { isMandatoryNode } from "../../schema/node.ts";

/** The children of a node, by the names that they have in paths and values. */
export type Members = ReadonlyMap<string, Slot>;

/** Which nodes a client shows, and what it calls them. The generator asks it too, so the two agree. */
export class Naming {
  readonly #members = new Map<Slot, Members>();
  /** For each node on the way to the kept subtrees, its children that lead on. */
  readonly #ways = new Map<Slot, Set<Slot>>();

  /** With `only`, it shows those subtrees and the way to them. Throws `invalid-path`. */
  constructor(root: Slot, only: readonly string[] = []) {
    const paths = only.map((text) => parsePath(root, text).map(({ slot }) => slot));
    const ends = new Set(paths.map((slots) => slots.at(-1) ?? root));
    for (const slots of ends.has(root) ? [] : paths) {
      for (const slot of slots) {
        if (ends.has(slot.parent!) || slot.parent!.isMessage) break;
        this.#ways.set(slot.parent!, (this.#ways.get(slot.parent!) ?? new Set<Slot>()).add(slot));
      }
    }
  }

  /** An operation is there as its input. */
  membersOf(parent: Slot): Members {
    let members = this.#members.get(parent);
    if (!members) this.#members.set(parent, members = this.findMembers(parent));
    return members;
  }

  /** As `membersOf`, for a walk that asks once. */
  findMembers(parent: Slot): Members {
    const all = parent.children.filter(({ kind, isTemplate }) => kind !== "output" && !isTemplate);
    const shown = all.filter((slot) => this.#shows(slot));
    const counts = new Map<string, number>();
    for (const { name } of shown) counts.set(name, (counts.get(name) ?? 0) + 1);
    const members = new Map<string, Slot>();
    for (const slot of shown) {
      const keepsName = counts.get(slot.name) === 1 || slot.module === parent.module;
      members.set(keepsName ? slot.name : `${slot.module}:${slot.name}`, slot);
    }
    return members;
  }

  /** Undefined for a node that is not shown. */
  nameOf(slot: Slot): string | undefined {
    const members = this.membersOf(slot.parent!);
    if (members.get(slot.name) === slot) return slot.name;
    const qualified = `${slot.module}:${slot.name}`;
    return members.get(qualified) === slot ? qualified : undefined;
  }

  /** What a notification is told apart by: `module:name`, or inside a data node its path. */
  kindOf(notification: Slot): string {
    return notification.depth > 1 ? notification.node!.path : notification.jsonName;
  }

  /** On the way to a subtree, what an entry cannot be created without stays too. */
  #shows(slot: Slot): boolean {
    const onward = this.#ways.get(slot.parent!);
    if (!onward || onward.has(slot) || slot.node!.isKey) return true;
    if (slot.parent!.kind === "root" || !slot.node!.config) return false;
    // A mandatory choice can be met only by one of its cases.
    return slot.cases.some(({ parent }) => parent!.isMandatory) ||
      isMandatoryNode(slot.node!, ({ config }) => config === true);
  }
}
