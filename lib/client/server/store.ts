import { Children } from "../../data/change/children.ts";
import { type Path, select } from "../../data/path/path.ts";
import { Evaluator } from "../../data/query/evaluator.ts";
import { NONE } from "../../data/query/extent.ts";
import { copyNode, copyTree } from "../../data/tree/copy.ts";
import { DataNode } from "../../data/tree/data_node.ts";
import type { DataSchema } from "../../data/tree/data_schema.ts";
import { entryKey } from "../../data/tree/entry_key.ts";
import { Faults } from "../../data/tree/faults.ts";
import { NOWHERE, Sources } from "../../data/tree/sources.ts";
import { type DefaultsMode, withDefaults } from "../../data/write/defaults.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { checkTree, type DataTree } from "../../documents/check_tree.ts";
import type { DataInput } from "../../documents/input.ts";
import { DocumentReader } from "../../documents/read_document.ts";

function wholeTree(schema: DataSchema, root: DataNode, configOnly: boolean): DataTree {
  const sources = new Sources();
  sources.addNothing();
  return { schema, root, sources, extent: { wholes: new Set([root]), partial: NONE, configOnly } };
}

/** A copy that stands in no text, so that the store keeps no body of a request alive. */
function detached(node: DataNode, parent?: DataNode, configOnly = false): DataNode {
  const copy = copyTree(node, parent, { place: () => NOWHERE, configOnly, isStored: true });
  rankAll(copy);
  return copy;
}

/** Without offsets, only their ranks tell XPath the order of entries. */
function rankAll(node: DataNode): void {
  let rank = 0;
  for (let child = node.first; child; child = child.next) {
    if (child.slot.isMany) child.more.rank = ++rank;
    rankAll(child);
  }
}

/** A copy of a tree with its defaults added, left out or tagged. */
export function defaultsIn({ root, schema, extent }: DataTree, mode: DefaultsMode): DataNode {
  const { tree } = new Evaluator(root, schema.names, new Faults(), extent);
  return withDefaults(tree, mode, "explicit");
}

/** One version of the data. An edit makes another. */
export class Store {
  readonly config: DataTree;
  /** The configuration with the state. */
  readonly all: DataTree;
  /** In whole seconds, as HTTP has it. */
  readonly modified = new Date(Math.floor(Date.now() / 1000) * 1000);
  readonly #views = new Map<DefaultsMode, DataNode>();

  constructor(schema: DataSchema, root: DataNode = new DataNode(schema.root, undefined, NOWHERE)) {
    this.config = wholeTree(schema, detached(root, undefined, true), true);
    this.all = wholeTree(schema, detached(root), false);
  }

  /** The configuration must be whole, and the state need not. Undefined for a faulty one. */
  static read(schema: DataSchema, input: DataInput, reporter: Reporter): Store | undefined {
    const tree = new DocumentReader(schema.root.schema).readPart(input, {}, reporter);
    if (!tree) return undefined;
    const config = wholeTree(schema, copyTree(tree.root, undefined, { configOnly: true }), true);
    checkTree({ ...config, sources: tree.sources }, new Faults(), reporter);
    return reporter.counts.error > 0 ? undefined : new Store(schema, tree.root);
  }

  /** The store with another configuration, and with the state that still has a place in it. */
  with(config: DataNode): Store {
    const { schema } = this.all;
    const tree = wholeTree(schema, detached(config), false);
    if (carryState(this.all.root, tree.root)) {
      // This is only for state whose `when` has turned false to go. State need not be valid.
      const extent = { ...tree.extent, prunes: ({ slot }: DataNode) => slot.isState };
      checkTree({ ...tree, extent }, new Faults(), new Reporter());
    }
    return new Store(schema, tree.root);
  }

  view(mode: DefaultsMode | undefined): DataNode {
    if (!mode) return this.all.root;
    if (!this.#views.has(mode)) this.#views.set(mode, defaultsIn(this.all, mode));
    return this.#views.get(mode)!;
  }

  /** Whether a node has been given. */
  has(path: Path, tree = this.config): boolean {
    return select(tree.root, path).some((node) => !node.isHollow);
  }

  /** The same, but a container without presence is there wherever its parent is. */
  reaches(path: Path, tree = this.config): boolean {
    const end = path.findLastIndex(({ slot }) => slot.kind !== "container" || !slot.canBeImplicit);
    return this.has(path.slice(0, end + 1), tree);
  }
}

/** Copies the state below a node to its twin. Returns whether there was any. */
function carryState(from: DataNode, to: DataNode): boolean {
  const configured = new Set(to.writtenChildren().map(({ slot }) => slot));
  const children = new Children(to);
  let isAny = false;
  for (const old of from.writtenChildren()) {
    const { slot } = old;
    if (slot.isState) {
      children.add(copyTree(old, to));
      isAny = true;
    } else if (old.first) {
      const twin = children.find(slot, entryKey(old));
      const holder = twin ?? (slot.canBeImplicit ? copyNode(old, to) : undefined);
      if (!holder || !carryState(old, holder)) continue;
      if (!twin) children.add(holder);
      isAny = true;
    }
  }
  for (const slot of isAny ? configured : []) children.displaceRivals(slot);
  return isAny;
}
