import { Children } from "../data/change/children.ts";
import type { Edit } from "../data/change/edit.ts";
import { Editor } from "../data/change/editor.ts";
import { readablePath } from "../data/path/format.ts";
import { addStep, pathOf, select, stepOf } from "../data/path/path.ts";
import { Evaluator } from "../data/query/evaluator.ts";
import { ancestorsOf, type Extent, NONE } from "../data/query/extent.ts";
import { copyInPlace, type CopyOptions, copyTree } from "../data/tree/copy.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import { entryKey } from "../data/tree/entry_key.ts";
import { Faults } from "../data/tree/faults.ts";
import { NOWHERE, Sources } from "../data/tree/sources.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import { checkTree, type DataTree } from "./check_tree.ts";
import { Document } from "./document.ts";

// What is done with a datastore. It is copied first, and so never changes.

/** A list of edits, or the content of an edit-config. With no `sources`, they stand in no text. */
export type Editing =
  & { readonly sources?: Sources | undefined }
  & ({ readonly edits: readonly Edit[] } | {
    readonly root: DataNode;
    readonly operation: "merge" | "replace" | "none";
  });

function copyOf(store: DataTree, sources: Sources, options: CopyOptions = {}): DataNode {
  const shift = sources.include(store.sources);
  return copyTree(store.root, undefined, {
    ...options,
    place: (offset) => offset < 0 ? offset : offset + shift,
  });
}

/** The same extent, in another tree. */
export function extentIn(root: DataNode, extents: readonly Extent[]): Extent {
  const twins = (nodes: Iterable<DataNode>): DataNode[] =>
    [...nodes].flatMap((node) => select(root, pathOf(node)));
  const list = extents[0]!.wholeList;
  const [parent] = twins(list ? [list.parent] : []);
  const entries = list && parent ? select(parent, [{ slot: list.slot, values: [] }]) : [];
  const wholes = new Set(list ? entries : extents.flatMap(({ wholes }) => twins(wholes)));
  return {
    ...extents[0]!,
    wholes,
    partial: ancestorsOf(wholes),
    wholeList: parent && list && { parent, slot: list.slot },
  };
}

/** Edits a datastore, all or nothing. The result must be as whole as `extent` says. */
export function applyTo(
  store: DataTree,
  editing: Editing,
  extent: Extent,
  reporter: Reporter,
): Document | undefined {
  const before = reporter.counts.error;
  const sources = new Sources();
  if (editing.sources) sources.include(editing.sources);
  else sources.addNothing();
  const place = (offset: number): number => editing.sources ? offset : NOWHERE;
  const faults = new Faults();
  const originals = new Map<DataNode, DataNode>();
  const onCopy = onConditional((from, to) => originals.set(to, from));
  const copy = copyOf(store, sources, { configOnly: extent.configOnly, onCopy });
  const editor = new Editor(copy, { faults });
  if ("root" in editing) editor.applyTree(editing.root, editing.operation, place);
  else for (const edit of editing.edits) editor.apply(edit, place);
  faults.report(reporter, sources);
  if (reporter.counts.error > before) return undefined;

  // A `when` that turns false deletes what was there, and refuses what is new (RFC 7950 §8.2,
  // §8.3.2). One that was false already is a fault of the datastore, and no reason to lose data.
  const wasAllowed = allowedIn(store, extent);
  const prunes = (node: DataNode): boolean =>
    !!extent.prunes?.(node) || (!editor.wrote(node) && wasAllowed(originals.get(node)));
  const root = editor.finish();
  const tree = {
    schema: store.schema,
    root,
    sources,
    extent: { ...extentIn(root, [extent]), prunes },
  };
  const evaluator = checkTree(tree, faults, reporter);
  return reporter.counts.error > before
    ? undefined
    : new Document({ ...tree, extent: { ...tree.extent, prunes: undefined } }, evaluator);
}

/** Notes each node that has conditions, with its copy. */
function onConditional(note: (from: DataNode, to: DataNode) => void): CopyOptions["onCopy"] {
  return (from, to) => void (from.slot.conditions.length > 0 && note(from, to));
}

/** Tells whether the conditions of a datastore's node hold. Most edits never ask. */
function allowedIn(store: DataTree, extent: Extent): (node: DataNode | undefined) => boolean {
  const twins = new Map<DataNode, DataNode>();
  let evaluator: Evaluator | undefined;
  return (node) => {
    if (!node) return true;
    if (!evaluator) {
      const onCopy = onConditional((from, to) => twins.set(from, to));
      const root = copyTree(store.root, undefined, { configOnly: extent.configOnly, onCopy });
      evaluator = new Evaluator(root, store.schema.names, new Faults(), extentIn(root, [extent]));
    }
    return evaluator.tree.isAllowed(twins.get(node)!);
  };
}

/** Checks a message or a body where it would stand in a datastore. Returns it without the rest. */
export function checkWithin(
  store: DataTree,
  part: DataTree,
  faults: Faults,
  reporter: Reporter,
): Document {
  const { extent } = part;
  const sources = new Sources();
  sources.include(part.sources);
  const root = copyOf(store, sources, { configOnly: extent.configOnly });
  const nodes = [...extent.wholes];
  const assumed = new Set<DataNode>();
  const above = extent.wholeList?.parent ?? nodes[0]!.parent!;
  const parent = twinOf(above, { root, below: nodes[0], assumed, faults });
  const children = new Children(parent);
  for (const old of extent.wholeList ? children.all(extent.wholeList.slot) : []) {
    children.remove(old);
  }
  const grafts = nodes.map((node) => {
    const old = children.find(node.slot, entryKey(node));
    const graft = copyTree(node, parent);
    if (old && !extent.wholeList) children.replace(old, graft);
    else children.add(graft);
    children.displaceRivals(node.slot);
    return graft;
  });
  children.rank();
  const wholeList = extent.wholeList && { parent, slot: extent.wholeList.slot };
  // To prune the way there would be to pass the document unseen.
  const prunes = extent.prunes && ((node: DataNode) => !assumed.has(node) && extent.prunes!(node));
  const whole = { ...extent, wholes: new Set(grafts), partial: NONE, wholeList, assumed, prunes };
  const evaluator = checkTree({ ...part, root, sources, extent: whole }, faults, reporter);
  const originals = new Map<DataNode, DataNode>();
  const alone = copyInPlace(root, grafts, { onCopy: (from, to) => originals.set(to, from) });
  const allows = conditionsIn(evaluator, originals);
  const own = { ...extentIn(alone, [extent]), allows };
  return new Document({ ...part, root: alone, sources, extent: own });
}

/** The defaults in effect in a copy are those of the tree that it was cut from. */
function conditionsIn(
  evaluator: Evaluator,
  originals: ReadonlyMap<DataNode, DataNode>,
): Extent["allows"] {
  function originalOf(node: DataNode): DataNode | undefined {
    if (!node.extras?.implicit) return originals.get(node);
    const parent = originalOf(node.parent!);
    return parent && evaluator.tree.instances(parent, node.slot)[0];
  }
  return (parent, slot) => {
    const original = originalOf(parent);
    return original && evaluator.allows(original, slot);
  };
}

interface Grafting {
  readonly root: DataNode;
  readonly below: DataNode | undefined;
  /** Takes the nodes on the way for which the datastore has no data. */
  readonly assumed: Set<DataNode>;
  readonly faults: Faults;
}

/** An action or a notification belongs to a node that exists (RFC 7950 §7.15.2, §7.16.2). */
function twinOf(node: DataNode, grafting: Grafting): DataNode {
  const { root, below, assumed, faults } = grafting;
  if (!node.parent) return root;
  const parent = twinOf(node.parent, grafting);
  const [found] = select(parent, [stepOf(node)]);
  if (found && !found.isHollow) return found;
  const twin = found ?? addStep(parent, stepOf(node), node.offset);
  if (below?.slot.isMessage && !node.slot.canBeImplicit) {
    faults.add(node, "data-missing", `the datastore has no ${readablePath(pathOf(node))}`);
  } else assumed.add(twin);
  return twin;
}

/** Joins trees into one, in which a later leaf wins. It is not checked. */
export function joinTrees(trees: readonly DataTree[], faults: Faults): DataTree {
  const sources = new Sources();
  const editor = new Editor(copyOf(trees[0]!, sources), { faults, displaces: false });
  for (const { root, sources: own } of trees.slice(1)) {
    const shift = sources.include(own);
    // The attributes that steer an edit are dropped, as nothing is deleted or moved here.
    editor.applyTree(
      copyTree(root, undefined, { isStored: true }),
      "merge",
      (offset) => offset + shift,
    );
  }
  const root = editor.finish();
  const extents = trees.map(({ extent }) => extent);
  return { schema: trees[0]!.schema, root, sources, extent: extentIn(root, extents) };
}
