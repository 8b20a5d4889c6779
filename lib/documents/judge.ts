import { checkMessage } from "../data/constraints/message.ts";
import { readablePath } from "../data/path/format.ts";
import { type Path, select } from "../data/path/path.ts";
import { ancestorsOf, type Extent, NONE } from "../data/query/extent.ts";
import { type Builder, MESSAGE_KINDS } from "../data/read/builder.ts";
import { DataNode } from "../data/tree/data_node.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import { FoldedTree } from "../protocol/gnmi/folded.ts";
import { applyTo, checkWithin } from "./apply.ts";
import { checkTree, type DataTree } from "./check_tree.ts";
import { Document } from "./document.ts";
import { asData, asEditConfig } from "./join_edits.ts";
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
  const datastore = message.hasData ? options.datastore : undefined;
  const before = reporter.counts.error;
  const tree = treeOf(parsed, options, reporter);
  const { isEdit } = tree.extent;
  if (!datastore || !(isEdit || isPartOfDatastore(tree, builder))) {
    const why = "it serves an edit, a message, or a whole body at a path";
    if (datastore) {
      builder.faults.warn(tree.root, "unchecked", `the datastore was not used: ${why}`);
    }
    return checkAlone(tree, builder, reporter);
  }

  if (message.edits) checkResource(parsed, datastore, reporter);
  else checkShape(tree, builder, reporter);
  if (reporter.counts.error > before) return undefined;
  if (!isEdit) return checkWithin(datastore, tree, builder.faults, reporter);

  const editing = message.edits
    ? { edits: message.edits }
    : { root: tree.root, operation: message.defaultOperation };
  const wholes = new Set([datastore.root]);
  const result = { ...settingsOf(options), wholes, partial: NONE, configOnly: true };
  return applyTo(datastore, { ...editing, sources }, result, reporter);
}

/** Whether something is whole that has its place inside a datastore. */
function isPartOfDatastore({ root, extent }: DataTree, { messages }: Builder): boolean {
  if (extent.wholeList) return true;
  return extent.wholes.size > 0 && !extent.wholes.has(root) && !messages[0]?.slot.isTemplate;
}

/** The resource that a YANG Patch is sent to must exist (RFC 8072 §2.1). */
function checkResource({ at, builder, sources }: Parsed, store: DataTree, to: Reporter): void {
  const needed: Path = at.slice(0, at.findLastIndex(({ slot }) => !slot.canBeImplicit) + 1);
  if (select(store.root, needed).length > 0) return;
  builder.faults.add(builder.root, "data-missing", `the datastore has no ${readablePath(needed)}`);
  builder.faults.report(to, sources);
}

function checkAlone(tree: DataTree, { faults, strangers }: Builder, reporter: Reporter): Document {
  // The edits of a patch have had their check, and one may undo another.
  if (tree.root.extras?.isSequence) {
    faults.report(reporter, tree.sources);
    return new Document(tree);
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
  const { type, options: { schema } } = builder;
  const isEdit = type === "edit";
  const configOnly = isEdit || type === "config" || request?.operation === "get-config";
  const unchecked = { wholes: NONE, partial: NONE, configOnly, isEdit, ...settingsOf(options) };
  const root = message.edits ? joinEdits(parsed, unchecked, options, reporter) : builder.root;
  const isWhole = message.hasData && !isEdit && type !== "get";
  return { schema, root, sources, extent: { ...unchecked, ...isWhole && reachOf(parsed, root) } };
}

/** What must be whole: a body at a path, a message or template, or else the datastore. */
function reachOf(
  { builder, message: { body }, at }: Parsed,
  root: DataNode,
): Pick<Extent, "wholes" | "partial" | "wholeList"> {
  const wantsMessage = MESSAGE_KINDS[builder.type ?? "data"] !== undefined;
  if (!body || (wantsMessage && !at.some(({ slot }) => slot.isMessage))) {
    const top = checkMessage(builder) ?? (wantsMessage ? undefined : root);
    const wholes = new Set(top && [top]);
    return { wholes, partial: ancestorsOf(wholes) };
  }
  const { nodes, parent, list } = body;
  if (!list) return { wholes: new Set(nodes), partial: ancestorsOf(nodes) };
  // A list may have no entries, and its parent is partial all the same.
  const partial = ancestorsOf([parent]).add(parent);
  return { wholes: new Set(nodes), partial, wholeList: { parent, slot: list } };
}

/** Checks the value of each edit of a patch or a gNMI message, and makes one tree of them all. */
function joinEdits(
  { builder, message, sources }: Parsed,
  extent: Extent,
  { datastore }: JudgeOptions,
  reporter: Reporter,
): DataNode {
  const { schema } = builder.options;
  const before = reporter.counts.error;
  builder.faults.report(reporter, sources);
  for (const part of message.parts) {
    if (part.root.first) checkShape({ schema, root: part.root, sources, extent }, part, reporter);
    else part.faults.report(reporter, sources);
  }
  // A datastore takes the edits one by one.
  if (reporter.counts.error > before || (datastore && extent.isEdit)) return builder.root;
  if (extent.isEdit) return asEditConfig(message.edits!, builder);
  if (message.responses.length < 2) return asData(message.edits!, builder.root, builder.faults);
  const tree = new FoldedTree(schema.root);
  for (const response of message.responses) {
    const edits = response.flatMap(({ edits }) => edits);
    // Only a later response may turn to another case.
    if (edits.length > 1) {
      const root = asData(edits, new DataNode(schema.root, undefined, 0), builder.faults);
      checkShape({ schema, root, sources, extent }, builder, reporter);
    }
    for (const notification of response) tree.fold(notification);
  }
  return tree.finish();
}
