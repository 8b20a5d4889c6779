import type { Edit } from "../data/change/edit.ts";
import { copyTree } from "../data/tree/copy.ts";
import type { Output } from "../data/write/output.ts";
import { printable } from "../diagnostics/excerpt.ts";
import { setRequestOf } from "../protocol/gnmi/set_request.ts";
import { writeEditConfig } from "../protocol/netconf/write_edit.ts";
import { writePatch } from "../protocol/restconf/write_patch.ts";
import { writeReview } from "./review.ts";

/** How changes are written: for a review, or as the message of one of three protocols. */
export type ChangeFormat = "text" | "edit-config" | "yang-patch" | "gnmi";

export const CHANGE_FORMATS: readonly ChangeFormat[] = [
  "text",
  "edit-config",
  "yang-patch",
  "gnmi",
];

/** Throws `invalid-path` for a key that the format cannot hold. */
export function writeEdits(edits: readonly Edit[], format: ChangeFormat, output: Output): void {
  if (format === "text") return writeReview(edits, output);
  const sendable = withoutState(edits, output.lose);
  if (format === "edit-config") writeEditConfig(sendable, output);
  else if (format === "yang-patch") writePatch(sendable, output);
  else {
    const lines = JSON.stringify(setRequestOf(sendable, output), null, 2).split("\n");
    output.write(`${lines.map(printable).join("\n")}\n`);
  }
}

/** No message sets state. `lose` is told once that some was left out. */
export function withoutState(edits: readonly Edit[], lose: Output["lose"]): Edit[] {
  let isTold = false;
  return edits.flatMap((edit) => {
    const { node, list, operation } = edit;
    const isState = (list ?? node.slot).isState;
    const hasValue = !isState && !list && operation !== "move";
    if (!isState && !(hasValue && holdsState(node))) return edit;
    const copy = isState ? undefined : copyTree(node, node.parent, { configOnly: true });
    const isAllState = !copy || copy.isHollow;
    // State goes with the configuration that it is in.
    if (operation === "delete" && !isAllState) return edit;
    if (!isTold) lose(node, "changes to state, which are left out");
    isTold = true;
    return isAllState ? [] : { ...edit, node: copy };
  });
}

function holdsState(node: Edit["node"]): boolean {
  for (let child = node.first; child; child = child.next) {
    if (!child.extras?.implicit && (child.slot.isState || holdsState(child))) return true;
  }
  return false;
}
