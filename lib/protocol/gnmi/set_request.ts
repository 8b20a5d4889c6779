import { encodeBase64 } from "../../codecs/binary.ts";
import { deletes, type Edit, entriesOf, pathOfEdit, valueOf } from "../../data/change/edit.ts";
import { type GnmiElement, gnmiElements } from "../../data/path/format.ts";
import { copyTree } from "../../data/tree/copy.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { writeJson } from "../../data/write/json_writer.ts";
import type { Output } from "../../data/write/output.ts";
import { encodeText } from "../../text/utf8.ts";

/** A gNMI `Path`, in protobuf's JSON form. */
export interface GnmiPath {
  /** The steps from the root. */
  readonly elem: readonly GnmiElement[];
}

/** A gNMI `Update`, in protobuf's JSON form. */
export interface GnmiUpdate {
  /** What is set. */
  readonly path: GnmiPath;
  /** The JSON of RFC 7951, in base64. */
  readonly val: { readonly jsonIetfVal: string };
}

/** A gNMI `SetRequest`, in protobuf's JSON form. */
export interface GnmiSetRequest {
  /** What is deleted, first. */
  readonly delete?: readonly GnmiPath[];
  /** What is replaced, second. */
  readonly replace?: readonly GnmiUpdate[];
  /** What is merged, last. */
  readonly update?: readonly GnmiUpdate[];
}

/** Edits as one request. Throws `invalid-path` for a key that gNMI cannot hold. */
export function setRequestOf(
  edits: readonly Edit[],
  output: Omit<Output, "write">,
): GnmiSetRequest {
  const request = {
    delete: [] as GnmiPath[],
    replace: [] as GnmiUpdate[],
    update: [] as GnmiUpdate[],
  };
  for (const edit of withWholeLists(edits, output.lose)) {
    const { operation, list, node } = edit;
    const path = { elem: gnmiElements(pathOfEdit(edit)) };
    if (deletes(operation)) {
      request.delete.push(path);
      continue;
    }
    let text = "";
    const nodes = valueOf(edit).map((each) =>
      copyTree(each, each.parent, { configOnly: true, isStored: true })
    );
    // A list has no value of its own in RFC 7951, so it stands under its name.
    const bare = list ? list.isLeaf ? "member" : undefined : node.parent && "entry";
    writeJson(nodes, { ...output, write: (piece) => text += piece }, { bare });
    const val = { jsonIetfVal: encodeBase64(encodeText(text.replace(/\n */g, ""))) };
    request[operation === "replace" ? "replace" : "update"].push({ path, val });
  }
  return Object.fromEntries(Object.entries(request).filter(([, items]) => items.length > 0));
}

/** gNMI can name no entry of a leaf-list, and no place in a list, so those are set whole. */
function withWholeLists(edits: readonly Edit[], lose: Output["lose"]): Edit[] {
  const needsWhole = ({ node, place, list }: Edit): boolean =>
    !list && (!!place || node.slot.kind === "leaf-list");
  // By path, as what is deleted is in the old tree and the rest in the new.
  const listOf = (node: DataNode): string => `${node.parent!.path}/${node.slot.jsonName}`;
  const wholes = new Map<string, Edit>();
  for (const { outcome, node } of edits.filter(needsWhole)) {
    if (!outcome) lose(node, "a change to one entry of a leaf-list, or to an entry's place");
    else if (!wholes.has(listOf(node))) {
      const operation = entriesOf(outcome, node.slot).length > 0 ? "replace" : "delete";
      wholes.set(listOf(node), { operation, node: outcome, list: node.slot });
    }
  }
  const isCovered = (node: DataNode): boolean =>
    !!node.parent && ((node.slot.isMany && wholes.has(listOf(node))) || isCovered(node.parent));
  return [...wholes.values(), ...edits.filter((edit) => !needsWhole(edit))]
    .filter(({ node }) => wholes.size === 0 || !isCovered(node));
}
