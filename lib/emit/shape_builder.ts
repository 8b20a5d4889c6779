import type { Module } from "../modules/unit.ts";
import { modulesInPath, topStatements } from "../schema/build/tree.ts";
import { defaultValues } from "../schema/check/leaf.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { isMandatoryNode, type Node, type NodeKind } from "../schema/node.ts";
import type { EffectiveType, TypeOf } from "../typedefs/effective_type.ts";
import { CONFIG_DOCUMENT, DOCUMENT, pascalCase } from "./names.ts";
import {
  allMembers,
  type Body,
  type DataShapes,
  type Entry,
  type Member,
  type Shape,
  valueType,
} from "./shapes.ts";

/** The data of the inputs, and of the modules that hold the nodes which they add by augment. */
export function dataOf(schema: CompiledSchema): Map<Module, DataShapes> {
  const { tree, workspace } = schema;
  const inputs = workspace.inputModules();
  const augmented = inputs.flatMap(topStatements)
    .filter((statement) => tree.augmentations.has(statement))
    .map((statement) => tree.treeModule(modulesInPath(statement)[0]!));
  const modules = [...new Set([...inputs, ...augmented])];
  return new Map(modules.map((module) => [module, shapesOf(schema, tree.root(module))]));
}

function shapesOf(schema: CompiledSchema, root: Node): DataShapes {
  const builder = new ShapeBuilder(schema);
  const entries: Entry[] = [];
  const add = (name: string, node: Node, configOnly = false): unknown =>
    entries.push({ name, shape: builder.shape(node, configOnly) });
  const addMessages = (parent: Node): void => {
    for (const node of parent.presentChildren) {
      const isEntry = node.kind === "notification" || node.kind === "structure" ||
        (parent.isOperation && node.presentChildren.length > 0);
      if (isEntry) add(nameOf(node), node);
      else addMessages(node);
    }
  };
  if (root.presentChildren.some((node) => !node.isMessage)) {
    add(DOCUMENT, root);
    add(CONFIG_DOCUMENT, root, true);
  }
  addMessages(root);
  addMessages(schema.tree.structures(root.module));
  return { shapes: [...builder.shapes.values()], entries };
}

/** The names on the way to a node, without a container that is the plural of its list. */
function nameOf(node: Node): string {
  let parent = node.parent;
  while (parent?.isTransparent) parent = parent.parent;
  if (!parent) return "";
  const isPlural = node.kind === "list" && parent.kind === "container" &&
    [`${node.name}s`, `${node.name}es`, node.name.replace(/y$/, "ies")].includes(parent.name);
  const above = isPlural ? parent.dataParent! : parent;
  const suffix = node.kind === "notification" && !/notification$/i.test(node.name);
  return nameOf(above) + pascalCase(node.name) + (suffix ? "Notification" : "");
}

class ShapeBuilder {
  readonly shapes = new Map<string, Shape>();
  readonly #schema: CompiledSchema;
  readonly #checked = new Set<string>();
  readonly #ids = new Map<unknown, number>();

  constructor(schema: CompiledSchema) {
    this.#schema = schema;
  }

  shape(node: Node, configOnly: boolean): Shape {
    const body = this.#body(node, configOnly);
    const module = node.module.name;
    const key = `${module} ${this.#bodyKey(body)}`;
    let shape = this.shapes.get(key);
    if (!shape) {
      const isRoot = node.kind === "root";
      const document = configOnly ? CONFIG_DOCUMENT : DOCUMENT;
      const name = isRoot ? document : nameOf(node) + (configOnly ? "ConfigOnly" : "");
      const path = node.path + (node.parent?.isOperation ? `/${node.kind}` : "");
      const what = isRoot
        ? `A document with the top-level nodes of ${module}`
        : `${node.kind === "list" ? "An entry of the list" : `The ${node.kind}`} ${path}`;
      const summary = `${what}${configOnly ? ", without its state" : ""}.`;
      this.shapes.set(key, shape = { ...body, name, module, path, summary });
    }
    return shape;
  }

  #body(parent: Node, configOnly: boolean): Body {
    const nodes = parent.presentChildren.filter((node) =>
      !node.isMessage && !(configOnly && node.config === false)
    );
    const members = nodes.filter((node) => node.kind !== "choice")
      .map((node) => this.#member(node, configOnly));
    const choices = nodes.filter((node) => node.kind === "choice").map((choice) => ({
      name: choice.name,
      mandatory: isRequired(choice),
      cases: choice.presentChildren.map((each) => this.#body(each, configOnly))
        .filter((body) => allMembers(body).length > 0),
    }));
    // A mandatory choice that is left without a case can never be met.
    return { members, choices: choices.filter((each) => each.mandatory || each.cases.length > 0) };
  }

  #member(node: Node, configOnly: boolean): Member {
    const { kind, status } = node;
    const defaults = defaultValues(node, this.#schema.workspace.types);
    const required = node.isKey || isRequired(node);
    const type = node.type && valueType(node.type);
    if (required && type?.base === "identityref") this.#checkIdentities(node, type);
    return {
      name: node.jsonName,
      module: node.module.name,
      kind: kind as NodeKind,
      required,
      structural: kind === "container" && !node.hasPresence,
      type,
      shape: kind === "container" || kind === "list" ? this.shape(node, configOnly) : undefined,
      keys: node.keys.filter((key) =>
        key.kind === "leaf" && !key.absence && key.config === node.config
      )
        .map(({ name }) => name),
      min: node.minElements,
      max: node.maxElements,
      repeats: kind === "leaf-list" && !node.config && node.statement.unit.version > 1,
      units: node.value("units") ?? node.type?.typedef?.units,
      default: defaults.length > 0 ? defaults.join(", ") : undefined,
      defaultJson: kind === "leaf-list" && defaults.length > 0 ? defaults : defaults[0],
      description: node.value("description"),
      status: status === node.parent!.status ? undefined : status,
    };
  }

  #checkIdentities(leaf: Node, { bases, identities }: TypeOf<"identityref">): void {
    const wanted = bases.join(" and ");
    if (this.#checked.has(wanted)) return;
    this.#checked.add(wanted);
    if (identities.names().length > 0) return;
    const message = `"${leaf.name}" is required, but no identity is derived from ${wanted}; ` +
      "add the modules that define them to the inputs";
    leaf.statement.warn("no-identities", message);
  }

  #id(value: unknown): number {
    let id = this.#ids.get(value);
    if (id === undefined) this.#ids.set(value, id = this.#ids.size);
    return id;
  }

  /** A union with a leafref is a new object at each leaf. */
  #typeKey(type: EffectiveType): string {
    if (type.base === "leafref") return type.target ? this.#typeKey(type.target) : "?";
    if (type.base !== "union") return String(this.#id(type));
    return `${this.#id(type.typedef)}(${type.members.map((member) => this.#typeKey(member))})`;
  }

  #bodyKey({ members, choices }: Body): string {
    const memberKeys = members.map(({ type, keys, defaultJson: _, ...rest }) =>
      `${type && this.#typeKey(type)} ${keys} ${Object.values(rest).map((each) => this.#id(each))}`
    );
    const choiceKeys = choices.map(({ name, mandatory, cases }) =>
      `${name} ${mandatory} ${cases.map((body) => `{${this.#bodyKey(body)}}`)}`
    );
    return [...memberKeys, ...choiceKeys].join(";");
  }
}

/**
 * A `when` may lift the requirement, and only XPath can tell. State is never required beside
 * configuration, so that a document of configuration alone is valid as data.
 */
function isRequired(node: Node): boolean {
  const { config } = node.parent!;
  return isMandatoryNode(node, (each) => each.config === config && each.conditions.length === 0);
}
