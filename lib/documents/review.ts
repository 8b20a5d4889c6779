import { deletes, type Edit, pathOfEdit, valueOf } from "../data/change/edit.ts";
import { readablePath } from "../data/path/format.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import type { ModuleNames } from "../data/tree/namespaces.ts";
import { formatKeys } from "../data/values/leaf_value.ts";
import { writeJson } from "../data/write/json_writer.ts";
import type { Output } from "../data/write/output.ts";
import { printable } from "../diagnostics/excerpt.ts";
import { contentText } from "../xml/write.ts";
import { type Change, requireOperation } from "./change.ts";

/**
 * Writes edits for a person to read: a line that starts with "+", "-", "~" for a new value or ">"
 * for a move, and below it what comes or goes.
 */
export function writeReview(edits: readonly Edit[], { names, write }: Omit<Output, "lose">): void {
  const line = (text: string): void => write(`${printable(text)}\n`);

  function outline(mark: string, node: DataNode, margin: string): void {
    for (const child of node.writtenChildren()) {
      if (child.slot.node!.isKey || child.isHollow) continue;
      const keys = formatKeys(child.slot, child.slot.keys.map((key) => [key, child.child(key)!]));
      line(`${mark} ${margin}${child.slot.jsonName}${keys}${valueText(child, names, ": ")}`);
      outline(mark, child, `${margin}  `);
    }
  }

  function whole(mark: string, node: DataNode, path: string, place = ""): void {
    const value = node.slot.kind === "leaf-list" && path.endsWith("]")
      ? ""
      : valueText(node, names, ": ");
    line(`${mark} ${path}${value}${place && ` (${place})`}`);
    outline(mark, node, "    ");
  }

  for (const edit of edits) {
    const { operation, node, previous, list, place } = edit;
    const path = readablePath(pathOfEdit(edit));
    const where = place
      ? [place.where, place.anchor && formatKeys(node.slot, place.anchor.values)].join(" ").trim()
      : "";
    if (operation === "move") line(`> ${path} (now ${where})`);
    else if (previous && !list && node.slot.isLeaf && !deletes(operation)) {
      line(`~ ${path}${valueText(previous, names, ": ")}${valueText(node, names, " -> ")}`);
    } else {
      for (const old of previous ? valueOf({ node: previous, list }) : []) whole("-", old, path);
      if (!deletes(operation)) {
        for (const fresh of valueOf(edit)) whole("+", fresh, path, where);
      } else if (!previous) line(`- ${path}`);
    }
  }
}

/** The line for a change whose models are not known, with its values as JSON. */
export function plainReview(change: Change): string {
  requireOperation(change);
  const { operation, path, value, previous, where, point } = change;
  const [old, fresh] = [previous, value].map((each) => JSON.stringify(each));
  const place = [where, point].filter(Boolean).join(" ");
  const line = (text: string): string => `${printable(text)}\n`;
  if (operation === "move") return line(`> ${path} (now ${place || "last"})`);
  if (deletes(operation)) return line(`- ${path}${old ? `: ${old}` : ""}`);
  const end = `${fresh}${place && ` (${place})`}`;
  // What is replaced goes, whether or not it is known.
  if (old || operation === "replace") return line(`~ ${path}: ${old ?? "…"} -> ${end}`);
  return line(`+ ${path}: ${end}`);
}

function valueText(node: DataNode, names: ModuleNames, lead: string): string {
  const content = node.extras?.content;
  if (!content) return node.slot.isLeaf ? lead + JSON.stringify(node.value) : "";
  if ("xml" in content) {
    return lead +
      contentText(
        content.xml,
        new Map([["", names.namespaceOf(node.slot.module)!]]),
        content.namespaces,
      ).replace(/\s*\n\s*/g, " ").trim();
  }
  let text = "";
  writeJson([node], { names, write: (piece) => text += piece, lose() {} }, { bare: "entry" });
  return lead + text.replace(/\n */g, " ");
}
