import type { Edit } from "../data/change/edit.ts";
import { editTree } from "../data/change/edit_tree.ts";
import { Editor } from "../data/change/editor.ts";
import { canQuote } from "../data/path/format.ts";
import type { Builder } from "../data/read/builder.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import type { Faults } from "../data/tree/faults.ts";

// A message that is a list of edits, as one tree.

/** The content of the edit-config that does the same as a patch. */
export function asEditConfig(edits: readonly Edit[], { root, faults }: Builder): DataNode {
  const lose = (node: DataNode, what: string): void =>
    faults.warn(node, "lossy", `printed as an edit-config, this leaves out ${what}`);
  const writable = edits.map((edit) => {
    if (!edit.place?.anchor || canQuote(edit.place.anchor)) return edit;
    lose(edit.node, "a place beside an entry whose key has both kinds of quote");
    return { ...edit, place: undefined };
  });
  return editTree(root.slot, writable, lose);
}

/** The data that gNMI's updates add up to. They hold at one time, so no case displaces another. */
export function asData(edits: readonly Edit[], root: DataNode, faults: Faults): DataNode {
  const editor = new Editor(root, { faults, displaces: false });
  for (const edit of edits) editor.apply(edit, (offset) => offset);
  return editor.finish();
}
