import { deletes, type Edit, valueOf } from "../../data/change/edit.ts";
import { formatPath } from "../../data/path/format.ts";
import { pathOf } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { YANG_PATCH } from "../../data/tree/namespaces.ts";
import { writeJson } from "../../data/write/json_writer.ts";
import type { Output } from "../../data/write/output.ts";
import { writeXml } from "../../data/write/xml_writer.ts";
import { escapeText } from "../../xml/text.ts";

/** One `edit` of a YANG Patch. */
interface PatchEdit {
  readonly leaves: Readonly<Record<string, string | undefined>>;
  readonly value: DataNode | undefined;
}

/** One edit for each node. Only what is created can be placed by the same edit. */
function stepsOf(edit: Edit, { lose }: Output): Edit[] {
  const { operation, node, list, place } = edit;
  if ((list || !node.parent) && operation !== "merge") {
    lose(node, `an edit that would ${operation} ${list ? `all of "${list.name}"` : "the root"}`);
    return [];
  }
  if (place && operation !== "create" && operation !== "move") {
    return [{ operation, node }, { operation: "move", node, place }];
  }
  return valueOf(edit).map((each) => ({ operation, node: each, place }));
}

function patchEditOf({ operation, node, place }: Edit, index: number): PatchEdit {
  const path = pathOf(node);
  const leaves = {
    "edit-id": `${index + 1}`,
    operation: operation === "create" && place ? "insert" : operation,
    target: formatPath(path, "restconf"),
    where: place?.where,
    point: place?.anchor && formatPath([...path.slice(0, -1), place.anchor], "restconf"),
  };
  return { leaves, value: deletes(operation) || operation === "move" ? undefined : node };
}

/** Writes edits as a YANG Patch in JSON, to be sent to the datastore's resource (RFC 8072). */
export function writePatch(edits: readonly Edit[], output: Output, patchId = "yangtype"): void {
  const { write } = output;
  const steps = edits.flatMap((edit) => stepsOf(edit, output));
  write(`{\n  "ietf-yang-patch:yang-patch": {\n    "patch-id": ${JSON.stringify(patchId)}`);
  steps.forEach((step, index) => {
    const { leaves, value } = patchEditOf(step, index);
    const members = JSON.stringify(leaves, null, 2).slice(1, -2).replaceAll("\n", "\n      ");
    write(`${index > 0 ? "," : ',\n    "edit": ['}\n      {${members}`);
    if (value) {
      write(',\n        "value": ');
      writeJson([value], output, { margin: "        " });
    }
    write("\n      }");
  });
  write(`${steps.length > 0 ? "\n    ]" : ""}\n  }\n}\n`);
}

/** As `writePatch`, in XML. */
export function writeXmlPatch(edits: readonly Edit[], output: Output): void {
  const { write, names } = output;
  write(`<yang-patch xmlns="${names.namespaceOf(YANG_PATCH)}">\n  <patch-id>yangtype</patch-id>\n`);
  edits.flatMap((edit) => stepsOf(edit, output)).forEach((step, index) => {
    const { leaves, value } = patchEditOf(step, index);
    write("  <edit>\n");
    for (const name of ["edit-id", "operation", "target", "point", "where"]) {
      if (leaves[name]) write(`    <${name}>${escapeText(leaves[name])}</${name}>\n`);
    }
    if (value) {
      write("    <value>\n");
      writeXml([value], output, "      ");
      write("    </value>\n");
    }
    write("  </edit>\n");
  });
  write("</yang-patch>\n");
}
