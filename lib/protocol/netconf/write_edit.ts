import { type Edit, pathOfEdit } from "../../data/change/edit.ts";
import { editTree } from "../../data/change/edit_tree.ts";
import type { Output } from "../../data/write/output.ts";
import { writeXml } from "../../data/write/xml_writer.ts";
import { declarations } from "../../xml/write.ts";

export const NETCONF_NAMESPACE = "urn:ietf:params:xml:ns:netconf:base:1.0";

/** Writes edits as the `config` of an edit-config whose default operation is merge. */
export function writeEditConfig(
  edits: readonly Edit[],
  output: Output,
  namespace = NETCONF_NAMESPACE,
): void {
  for (const { operation, node, previous } of edits) {
    if (operation === "merge" && previous && node.slot.isLeaf && previous.text === node.text) {
      output.lose(node, "a change from one member of a union to another with the same text");
    }
  }
  const root = edits[0] && pathOfEdit(edits[0])[0]?.slot.parent;
  const top = edits[0]
    ? editTree(root ?? edits[0].node.slot, edits, output.lose).writtenChildren()
    : [];
  if (top.length === 0) return output.write(`<config xmlns="${namespace}"/>\n`);
  const prefixes = new Map([["nc", NETCONF_NAMESPACE]]);
  output.write(`<config xmlns="${namespace}"${declarations(prefixes)}>\n`);
  writeXml(top, output, "  ", prefixes);
  output.write("</config>\n");
}
