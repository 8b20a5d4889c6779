import { quote } from "../../diagnostics/excerpt.ts";
import type { Statement } from "../../modules/statement.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import type { ParentReference } from "../../schema/mount/mounts.ts";
import type { Node } from "../../schema/node.ts";
import { Compiler } from "../../xpath/evaluate/compiler.ts";
import { NO_NODES } from "../../xpath/evaluate/model.ts";
import { areSame } from "../../xpath/evaluate/remember.ts";
import { XPathError } from "../../xpath/parse.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Faults } from "../tree/faults.ts";
import { DataModel, type ModelParts } from "./data_model.ts";
import { MountModel, MountRoot } from "./mount_model.ts";
import { referenceScope } from "./scopes.ts";
import { Selection } from "./selection.ts";

/** A tree as the expressions of one schema see it, and those that have been compiled for it. */
export class View {
  readonly model: DataModel;
  readonly schema: CompiledSchema;
  readonly compilers = new Map<Statement, Map<Node, Compiler<DataNode>>>();
  readonly references = new Map<ParentReference, Compiler<DataNode>>();
  /** What was last selected in it, which the instances of a mount point often share. */
  selection: Selection | undefined;

  constructor(model: DataModel, schema: CompiledSchema) {
    this.model = model;
    this.schema = schema;
  }
}

/** The views of one document: that from its root, and one inside each instance of a mount point. */
export class Views {
  readonly top: View;
  readonly #parts: ModelParts;
  readonly #faults: Faults;
  readonly #mounted = new Map<DataNode, View>();

  constructor(parts: ModelParts, faults: Faults) {
    this.top = new View(new DataModel(parts), parts.tree.root.slot.schema);
    this.#parts = parts;
    this.#faults = faults;
  }

  /** The view of the expressions whose context is this node. */
  of(node: DataNode): View {
    if (node instanceof MountRoot) return this.inside(node.point);
    const { top } = node.slot;
    if (!top.mount) return this.top;
    while (node.slot !== top) node = node.parent!;
    return this.inside(node);
  }

  /** The view of the top-level nodes that are children of a root or a mount point. */
  inside(point: DataNode): View {
    if (!point.slot.mount) return this.top;
    let view = this.#mounted.get(point);
    if (!view) {
      const outer = this.of(point);
      const model = new MountModel(this.#parts, point, outer.model, this.#selector(point, outer));
      this.#mounted.set(point, view = new View(model, point.slot.mount.schema));
    }
    return view;
  }

  /** The parent references are evaluated when an expression first looks at them. */
  #selector(point: DataNode, outer: View): () => Selection {
    const { tree } = this.#parts;
    let known: Selection | undefined;
    return () => {
      if (known) return known;
      const { provisional, mask } = tree;
      tree.mask = undefined;
      const sets = point.slot.mount!.references.map((each) => this.#select(each, point, outer));
      tree.mask = mask;
      const last = outer.selection?.sets;
      if (last?.length !== sets.length || !last.every((set, i) => areSame(set, sets[i]!))) {
        outer.selection = new Selection(outer.model, sets);
      }
      if (tree.provisional === provisional) known = outer.selection;
      return outer.selection!;
    };
  }

  #select(reference: ParentReference, node: DataNode, outer: View): readonly DataNode[] {
    let compiler = outer.references.get(reference);
    if (!compiler) {
      compiler = new Compiler(outer.model, referenceScope(reference));
      outer.references.set(reference, compiler);
    }
    compiler.effort.renew();
    try {
      return compiler.nodes(reference.expression)({ node, position: 1, size: 1, current: node });
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      this.#faults.add(node, "xpath", `${quote(reference.text)} failed: ${error.message}`);
      return NO_NODES;
    }
  }
}
