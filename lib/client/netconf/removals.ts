import { deletes, type Edit, valueOf } from "../../data/change/edit.ts";
import { type Path, pathOf, stepKey } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { entryKey } from "../../data/tree/entry_key.ts";

// An edit-config merges the way to each edit, and so would create the entry that a leaf is removed
// from. The default operation "none" stops that, but for all edits alike, and it makes a `remove`
// below what is missing an error. So among other edits, a `remove` needs a look at the device.

/** The nearest ancestor whose mere mention would change the configuration. */
function guardOf({ parent }: DataNode): DataNode | undefined {
  if (!parent?.parent) return undefined;
  const { canBeImplicit, cases } = parent.slot;
  return canBeImplicit && cases.length === 0 ? guardOf(parent) : parent;
}

function idOf(node: DataNode): string {
  if (!node.parent) return "";
  return `${idOf(node.parent)}/${node.slot.index}${JSON.stringify(entryKey(node))}`;
}

/** Whether each of some nodes exists, as one edit after another takes effect. */
class Presence {
  /** The nodes of interest that are at or below each node. */
  readonly #below = new Map<string, string[]>();
  readonly #present = new Set<string>();

  constructor(nodes: readonly DataNode[]) {
    for (const [id, node] of new Map(nodes.map((each) => [idOf(each), each]))) {
      for (let at: DataNode | undefined = node; at; at = at.parent) {
        const above = idOf(at);
        if (!this.#below.get(above)?.push(id)) this.#below.set(above, [id]);
      }
    }
  }

  has(node: DataNode): boolean {
    return this.#present.has(idOf(node));
  }

  add(node: DataNode): void {
    const id = idOf(node);
    if (!this.#below.has(id) || node.isHollow) return;
    this.#present.add(id);
    for (const child of node.writtenChildren()) this.add(child);
  }

  apply(edit: Edit): void {
    for (const node of valueOf(edit)) {
      if (deletes(edit.operation) || edit.operation === "replace") {
        for (const id of this.#below.get(idOf(node)) ?? []) this.#present.delete(id);
      }
      if (deletes(edit.operation)) continue;
      this.add(node);
      for (let at = node.parent; at; at = at.parent) this.#present.add(idOf(at));
    }
  }
}

/** For each top-level node, one path around all of these that are in it. */
function pathsAround(nodes: readonly DataNode[]): Path[] {
  const paths = new Map<unknown, Path>();
  for (const path of nodes.map(pathOf)) {
    const other = paths.get(path[0]!.slot) ?? path;
    const fork = other.findIndex((step, at) =>
      step.slot !== path[at]?.slot || stepKey(step) !== stepKey(path[at])
    );
    const list = other[fork]?.slot === path[fork]?.slot ? other[fork]?.slot : undefined;
    const shared = fork < 0 ? other : other.slice(0, fork);
    paths.set(path[0]!.slot, list ? [...shared, { slot: list, values: [] }] : shared);
  }
  return [...paths.values()];
}

/**
 * The edits to send, so that no `remove` creates anything. Without `hasRemove`, it becomes a
 * `delete` of what is there. `read` gives the configuration that is to be edited.
 */
export async function settleRemovals(
  edits: readonly Edit[],
  hasRemove: boolean,
  read: (path: Path) => Promise<DataNode>,
): Promise<readonly Edit[]> {
  const needs = edits.map(({ operation, node }) => {
    if (operation !== "remove") return undefined;
    return hasRemove ? guardOf(node) : node;
  });
  const needed = needs.filter((node) => node !== undefined);
  if (needed.length === 0) return edits;
  const presence = new Presence(needed);
  for (const path of pathsAround(needed)) presence.add(await read(path));
  return edits.flatMap((edit, index): Edit[] => {
    const need = needs[index];
    if (need && !presence.has(need)) return [];
    presence.apply(edit);
    return [need && !hasRemove ? { ...edit, operation: "delete" } : edit];
  });
}
