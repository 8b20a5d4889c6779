import { editTree } from "../data/change/edit_tree.ts";
import { Editor } from "../data/change/editor.ts";
import { checkMessage } from "../data/constraints/message.ts";
import { canQuote } from "../data/path/format.ts";
import { ancestorsOf, type Extent, NONE } from "../data/query/extent.ts";
import type { Builder } from "../data/read/builder.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import { applyTo, checkWithin } from "./apply.ts";
import { checkTree, type DataTree } from "./check_tree.ts";
import { Document } from "./document.ts";
import type { Parsed } from "./parse.ts";

export interface JudgeOptions {
  readonly prune?: boolean | undefined;
  readonly present?: boolean | undefined;
  readonly datastore?: DataTree | undefined;
}

/** Checks a document that has been read. The caller looks in the reporter for the verdict. */
export function judge(
  parsed: Parsed,
  options: JudgeOptions,
  reporter: Reporter,
): Document | undefined {
  const { builder, message, sources } = parsed;
  const { datastore } = options;
  const before = reporter.counts.error;
  const tree = treeOf(parsed, options, reporter);
  const { wholes, wholeList, isEdit } = tree.extent;
  if (!datastore || !message.hasData) return checkAlone(tree, builder, reporter);
  if (
    !isEdit &&
    (wholeList ||
      (wholes.size > 0 && !wholes.has(tree.root) && !builder.messages[0]?.slot.isTemplate))
  ) {
    checkShape(tree, builder, reporter);
    return reporter.counts.error > before
      ? undefined
      : checkWithin(datastore, tree, builder.faults, reporter);
  }
  if (!isEdit) {
    const why =
      "the datastore was not used: it serves an edit, a message, or a whole body at a path";
    builder.faults.warn(builder.root, "unchecked", why);
    return checkAlone(tree, builder, reporter);
  }
  if (!message.edits) checkShape(tree, builder, reporter);
  if (reporter.counts.error > before) return undefined;
  const editing = message.edits
    ? { edits: message.edits }
    : { root: tree.root, operation: message.defaultOperation };
  const result = {
    ...settingsOf(options),
    wholes: new Set([datastore.root]),
    partial: NONE,
    configOnly: true,
  };
  return applyTo(datastore, { ...editing, sources }, result, reporter);
}

function checkAlone(tree: DataTree, { faults, strangers }: Builder, reporter: Reporter): Document {
  // The edits of a patch have had their check, and one may undo another.
  if (tree.root.extras?.isSequence) {
    return faults.report(reporter, tree.sources), new Document(tree);
  }
  return new Document(tree, checkTree(tree, faults, reporter, [...strangers.values()]));
}

/** Checks what holds of every tree: types, keys, duplicates and choices. */
export function checkShape(
  tree: DataTree,
  { faults, strangers }: Builder,
  reporter: Reporter,
): void {
  const extent = { ...tree.extent, wholes: NONE, partial: NONE, wholeList: undefined };
  checkTree({ ...tree, extent }, faults, reporter, [...strangers.values()]);
}

function settingsOf({ prune, present }: JudgeOptions): Pick<Extent, "prunes" | "presentOnly"> {
  return { prunes: prune ? () => true : undefined, presentOnly: present };
}

/** A document's data as one tree, with how much of a datastore that is. */
export function treeOf(parsed: Parsed, options: JudgeOptions, reporter: Reporter): DataTree {
  const { builder, message, sources, request } = parsed;
  const { type = "data", options: { schema } } = builder;
  const isEdit = type === "edit";
  const configOnly = isEdit || type === "config" || request?.operation === "get-config";
  const unchecked = { wholes: NONE, partial: NONE, configOnly, isEdit, ...settingsOf(options) };
  const root = message.edits ? joinEdits(parsed, unchecked, options, reporter) : builder.root;
  const tree = { schema, root, sources, extent: unchecked };
  if (!message.hasData || isEdit || type === "get") return tree;
  const { body } = message;
  const top = body ? undefined : checkMessage(builder);
  const wholes = new Set(
    body?.nodes ?? (top ? [top] : type === "data" || type === "config" ? [root] : []),
  );
  const wholeList = body?.list && { parent: body.parent, slot: body.list };
  const partial = ancestorsOf(wholes);
  for (let node = wholeList?.parent; node; node = node.parent) partial.add(node);
  return { ...tree, extent: { ...unchecked, wholes, partial, wholeList } };
}

/** A patch becomes the edit-config that does the same, and gNMI's updates the data they add up to. */
function joinEdits(
  parsed: Parsed,
  extent: Extent,
  { datastore }: JudgeOptions,
  reporter: Reporter,
): DataNode {
  const { builder: { root, faults, options: { schema } }, message, sources } = parsed;
  const before = reporter.counts.error;
  faults.report(reporter, sources);
  for (const part of message.parts) {
    if (part.root.first) checkShape({ schema, root: part.root, sources, extent }, part, reporter);
    else part.faults.report(reporter, sources);
  }
  if (reporter.counts.error > before || (datastore && extent.isEdit)) return root;
  if (extent.isEdit) {
    const lose = (node: DataNode, what: string): void =>
      faults.warn(node, "lossy", `printed as an edit-config, this leaves out ${what}`);
    const edits = message.edits!.map((edit) => {
      if (!edit.place?.anchor || canQuote(edit.place.anchor)) return edit;
      lose(edit.node, "a place beside an entry whose key has both kinds of quote");
      return { ...edit, place: undefined };
    });
    return editTree(root.slot, edits, lose);
  }
  const editor = new Editor(root, { faults });
  for (const edit of message.edits!) editor.apply(edit, (offset) => offset);
  return editor.finish();
}
