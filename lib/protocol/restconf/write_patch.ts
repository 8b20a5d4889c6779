import { deletes, type Edit, valueOf } from "../../data/change/edit.ts";
import { formatPath } from "../../data/path/format.ts";
import { pathOf } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { writeJson } from "../../data/write/json_writer.ts";
import type { Output } from "../../data/write/output.ts";

/** Writes edits as a YANG Patch in JSON, to be sent to the datastore's resource (RFC 8072). */
export function writePatch(edits: readonly Edit[], output: Output, patchId = "yangtype"): void {
  const { write } = output;
  let count = 0;

  function writeEdit(node: DataNode, { operation, place }: Edit): void {
    const path = pathOf(node);
    const own = operation === "create" && place ? "insert" : operation;
    const head = {
      "edit-id": `${++count}`,
      operation: own,
      target: formatPath(path, "restconf"),
      where: place?.where,
      point: place?.anchor && formatPath([...path.slice(0, -1), place.anchor], "restconf"),
    };
    const members = JSON.stringify(head, null, 2).slice(1, -2).replaceAll("\n", "\n      ");
    write(`${count > 1 ? "," : ',\n    "edit": ['}\n      {${members}`);
    if (!deletes(operation) && operation !== "move") {
      write(',\n        "value": ');
      writeJson([node], output, { margin: "        " });
    }
    write("\n      }");
  }

  write(`{\n  "ietf-yang-patch:yang-patch": {\n    "patch-id": ${JSON.stringify(patchId)}`);
  for (const edit of edits) {
    const { node, list, operation, place } = edit;
    if ((list || !node.parent) && operation !== "merge") {
      output.lose(
        node,
        `an edit that would ${operation} ${list ? `all of "${list.name}"` : "the root"}`,
      );
    } else if (place && operation !== "create" && operation !== "move") {
      writeEdit(node, { operation, node });
      writeEdit(node, { operation: "move", node, place });
    } else for (const each of valueOf(edit)) writeEdit(each, edit);
  }
  write(`${count > 0 ? "\n    ]" : ""}\n  }\n}\n`);
}
