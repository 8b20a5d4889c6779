import { Naming } from "../client/model/members.ts";
import { explained, parsePath } from "../data/path/resolve.ts";
import { badPath } from "../data/path/spellings.ts";
import { dataSchemaOf } from "../data/tree/data_schema.ts";
import type { Slot } from "../data/tree/slot.ts";
import type { Module } from "../modules/unit.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import type { Node } from "../schema/node.ts";
import { dataOf, type View } from "./shape_builder.ts";
import type { DataShapes } from "./shapes.ts";

/** The data at `paths`, with the whole that it takes its names from. Throws `invalid-path`. */
export function cutData(
  schema: CompiledSchema,
  paths: readonly string[],
  isPinned: boolean,
): Record<"data" | "cut", Map<Module, DataShapes>> {
  const { root } = dataSchemaOf(schema);
  const data = dataOf(schema, { isQuiet: true, isPinned });
  const tops = paths.map((path) => parsePath(root, path)[0]?.slot);
  tops.forEach((top, index) =>
    explained(paths[index]!, () => {
      if (!top || data.has(top.node!.module)) return;
      throw badPath(`"${top.module}" is only imported; add it to the inputs`);
    })
  );
  const view = tops.some((top) => !top) ? undefined : viewOf(root, paths, tops);
  return { data, cut: dataOf(schema, { ...view, isPinned }) };
}

/** What the client shows of these paths, and the structures that they start in. */
function viewOf(root: Slot, paths: readonly string[], tops: readonly unknown[]): View {
  const naming = new Naming(root, paths);
  const shown = new Set<Node>();
  const isShown = (slot: Slot): boolean => {
    if (slot.isTemplate) return tops.includes(slot);
    // The input comes first, and has brought its operation.
    if (slot.kind === "output") return shown.has(slot.node!.parent!);
    return naming.nameOf(slot) !== undefined;
  };
  const visit = (parent: Slot): void => {
    for (const slot of parent.children) {
      if (!isShown(slot)) continue;
      // With the choices, cases and operation around it, which have no slots.
      for (let node = slot.node; node && !shown.has(node); node = node.parent) shown.add(node);
      visit(slot);
    }
  };
  visit(root);
  // A case without nodes is not cut, and has no slot to say so.
  const shows = (node: Node): boolean =>
    shown.has(node) ||
    (node.isTransparent && shown.has(node.dataParent!) &&
      !node.dataChildren().some(({ isPresent }) => isPresent));
  return { shows };
}
