import type { Statement } from "../modules/statement.ts";
import type { Status } from "../modules/status.ts";
import type { EffectiveType } from "../typedefs/effective_type.ts";
import { flatten } from "../typedefs/effective_type.ts";
import { leafrefTargets } from "./build/leaf_types.ts";
import { defaultsOf } from "./check/leaf.ts";
import type { CompiledSchema } from "./compile.ts";
import { extensionName } from "./extensions.ts";
import type { Node, NodeKind } from "./node.ts";

/** An extension statement, or a statement inside one. */
export interface ExtensionStatement {
  /** `module:name` for an extension, and otherwise the keyword. */
  readonly name: string;
  /** Its argument, if it has one. */
  readonly argument: string | undefined;
  /** Its substatements. */
  readonly children: readonly ExtensionStatement[];
}

/** A node of a schema, after groupings, augments, features and deviations. */
export interface SchemaNode {
  /** What it is. */
  readonly kind: NodeKind;
  /** Its identifier. */
  readonly name: string;
  /** The module whose namespace it is in. */
  readonly module: string;
  /** Its path in data. A choice or case has its parent's. */
  readonly path: string;
  /** Undefined at the top level. */
  readonly parent: SchemaNode | undefined;
  /** The nodes below it, choices and cases among them. */
  readonly children: readonly SchemaNode[];
  /** Undefined in an operation, a notification or a structure. */
  readonly config: boolean | undefined;
  /** Its own status, or one that it inherits. */
  readonly status: Status;
  /** Whether it has `mandatory true`, or `min-elements` above zero. */
  readonly mandatory: boolean;
  /** Whether it is a container with `presence`. */
  readonly presence: boolean;
  /** The names of a list's keys. */
  readonly keys: readonly string[];
  /** The least number of entries. */
  readonly minElements: number;
  /** The greatest number of entries, or `Infinity`. */
  readonly maxElements: number;
  /** The type of a leaf or leaf-list. */
  readonly type: EffectiveType | undefined;
  /** The leaves that its leafrefs lead to. */
  readonly targets: readonly SchemaNode[];
  /** The defaults in force, as written. For a choice, its default case. */
  readonly defaults: readonly string[];
  /** Its own or its type's units. */
  readonly units: string | undefined;
  /** Its `description`. */
  readonly description: string | undefined;
  /** The XPath of its `when`, and of those on the `uses` and `augment` that placed it. */
  readonly when: readonly string[];
  /** The XPath of each `must`. */
  readonly must: readonly string[];
  /** The extension statements on it. */
  readonly extensions: readonly ExtensionStatement[];
}

export function extensionsAmong(statements: readonly Statement[]): ExtensionStatement[] {
  const view = (statement: Statement): ExtensionStatement => ({
    name: extensionName(statement) ?? statement.keyword,
    argument: statement.hasArgument ? statement.argument : undefined,
    children: statement.children.map(view),
  });
  return statements.filter((statement) => statement.isExtension).map(view);
}

const views = new WeakMap<Node, SchemaNode>();

/** The public face of a node. There is one for each, made when it is first reached. */
export function publicNode(schema: CompiledSchema, node: Node): SchemaNode {
  const known = views.get(node);
  if (known) return known;
  const { type, parent } = node;
  const all = (nodes: readonly Node[]): SchemaNode[] =>
    nodes.map((each) => publicNode(schema, each));
  const texts = (statements: Statement[]): string[] => statements.map(({ argument }) => argument);
  const view: SchemaNode = {
    kind: node.kind as NodeKind,
    name: node.name,
    module: node.module.name,
    path: node.path,
    config: node.config,
    status: node.status,
    mandatory: node.isMandatory,
    presence: node.hasPresence,
    keys: node.keyNames,
    minElements: node.minElements,
    maxElements: node.maxElements,
    type,
    defaults: texts(node.isLeaf ? defaultsOf(node, schema.workspace.types) : node.all("default")),
    units: node.value("units") ?? type?.typedef?.units,
    description: node.value("description"),
    when: texts(node.conditions),
    must: texts(node.all("must")),
    extensions: extensionsAmong(node.properties),
    get parent() {
      return parent?.parent && publicNode(schema, parent);
    },
    get children() {
      return all(node.presentChildren);
    },
    get targets() {
      return all((type ? flatten(type) : []).flatMap((each) => leafrefTargets.get(each) ?? []));
    },
  };
  // These lead back, and would make `JSON.stringify` of a subtree fail.
  for (const name of ["parent", "targets"]) {
    Object.defineProperty(view, name, { enumerable: false });
  }
  views.set(node, view);
  return view;
}
