import { deletes, type Edit, valueOf } from "../../data/change/edit.ts";
import { formatPath } from "../../data/path/format.ts";
import { pathOf } from "../../data/path/path.ts";
import { YANG_PATCH } from "../../data/tree/namespaces.ts";
import type { Output } from "../../data/write/output.ts";
import { writeXml } from "../../data/write/xml_writer.ts";
import { escapeText } from "../../xml/text.ts";

/** One edit for each node. Only what is created can be placed by the same edit. */
function stepsOf(edit: Edit): Edit[] {
  const { operation, node, place } = edit;
  if (place && operation !== "create" && operation !== "move") {
    return [{ operation, node }, { operation: "move", node, place }];
  }
  return valueOf(edit).map((each) => ({ operation, node: each, place }));
}

/** As `writePatch`, in XML. Only a merge may be of a whole list or the root. */
export function writeXmlPatch(edits: readonly Edit[], output: Output): void {
  const { write, names } = output;
  write(`<yang-patch xmlns="${names.namespaceOf(YANG_PATCH)}">\n  <patch-id>yangtype</patch-id>\n`);
  edits.flatMap(stepsOf).forEach(({ operation, node, place }, index) => {
    const path = pathOf(node);
    const leaves = {
      "edit-id": `${index + 1}`,
      operation: operation === "create" && place ? "insert" : operation,
      target: formatPath(path, "restconf"),
      point: place?.anchor && formatPath([...path.slice(0, -1), place.anchor], "restconf"),
      where: place?.where,
    };
    write("  <edit>\n");
    for (const [name, text] of Object.entries(leaves)) {
      if (text) write(`    <${name}>${escapeText(text)}</${name}>\n`);
    }
    if (!deletes(operation) && operation !== "move") {
      write("    <value>\n");
      writeXml([node], output, "      ");
      write("    </value>\n");
    }
    write("  </edit>\n");
  });
  write("</yang-patch>\n");
}
