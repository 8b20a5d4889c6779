import type { Module } from "../modules/unit.ts";
import { modulesInPath, topStatements } from "../schema/build/tree.ts";
import { defaultValues } from "../schema/check/leaf.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { isMandatoryNode, type Node, type NodeKind } from "../schema/node.ts";
import type { TypeOf } from "../typedefs/effective_type.ts";
import { ShapeKeys } from "./shape_keys.ts";
import {
  allMembers,
  type Body,
  type DataShapes,
  type Member,
  type Place,
  type Shape,
  valueType,
} from "./shapes.ts";
import { placeAt, stepTo, type Trail, trailTo } from "./trail.ts";

/** The characters in the names and paths of one module's aliases. Real models stay far below. */
const MAX_ALIAS_LENGTH = 64_000_000;

/** The data of the inputs, and of the modules that hold the nodes which they add by augment. */
export function dataOf(schema: CompiledSchema, view: View = WHOLE): Map<Module, DataShapes> {
  const { tree, workspace } = schema;
  const inputs = workspace.inputModules();
  const augmented = inputs.flatMap(topStatements)
    .filter((statement) => tree.augmentations.has(statement))
    .map((statement) => tree.treeModule(modulesInPath(statement)[0]!));
  const modules = [...new Set([...inputs, ...augmented])];
  return new Map(modules.map((module) => [module, shapesOf(schema, tree.root(module), view)]));
}

/** Which nodes to generate. */
export interface View {
  shows(node: Node): boolean;
  /** Whether the shapes serve only to settle names, so that nothing in them deserves a warning. */
  readonly isQuiet?: boolean;
}

const WHOLE: View = { shows: () => true };

function shapesOf(schema: CompiledSchema, root: Node, view: View): DataShapes {
  const builder = new ShapeBuilder(schema, view);
  const entries: Place[] = [];
  const addMessages = (parent: Node): void => {
    for (const node of parent.presentChildren.filter(view.shows)) {
      const isEntry = node.kind === "notification" || node.kind === "structure" ||
        (parent.isOperation && node.presentChildren.length > 0);
      if (isEntry) entries.push(builder.entry(node, false));
      else addMessages(node);
    }
  };
  if (root.presentChildren.some((node) => !node.isMessage && view.shows(node))) {
    entries.push(builder.entry(root, false), builder.entry(root, true));
  }
  addMessages(root);
  addMessages(schema.tree.structures(root.module));
  if (builder.aliasLength > MAX_ALIAS_LENGTH && !view.isQuiet) {
    const message = `the shapes of "${root.module.name}" repeat so often that only the first ` +
      `${builder.repeats.length} repeats get an alias; pick subtrees with --path`;
    root.module.main.root.warn("limit", message);
  }
  return { shapes: [...builder.shapes.values()], entries, repeats: builder.repeats };
}

class ShapeBuilder {
  readonly shapes = new Map<string, Shape>();
  readonly repeats: Place[] = [];
  aliasLength = 0;
  readonly #schema: CompiledSchema;
  readonly #view: View;
  readonly #checked = new Set<string>();
  readonly #keys = new ShapeKeys();
  /** The shape of each node of configuration, with its state. */
  readonly #withState = new Map<Node, Shape>();

  constructor(schema: CompiledSchema, view: View) {
    this.#schema = schema;
    this.#view = view;
  }

  entry(node: Node, isConfigOnly: boolean): Place {
    const trail = trailTo(node);
    return { ...placeAt(trail, isConfigOnly), shape: this.#shape(trail, isConfigOnly) };
  }

  #shape(trail: Trail, isConfigOnly: boolean): Shape {
    const { node } = trail;
    const body = this.#body(node, trail, isConfigOnly);
    const module = node.module.name;
    const { key, isTwin } = this.#keys.of(module, body);
    let shape = this.shapes.get(key);
    if (!shape) {
      shape = { ...body, module, first: placeAt(trail, isConfigOnly), isTwin };
      this.shapes.set(key, shape);
      this.#keys.add(shape, key);
    } else if (node.kind === "container" || node.kind === "list") {
      this.#repeat(trail, isConfigOnly, shape);
    }
    const isWanted = !isConfigOnly && node.config && this.aliasLength <= MAX_ALIAS_LENGTH;
    if (isWanted) this.#withState.set(node, shape);
    return shape;
  }

  #repeat(trail: Trail, isConfigOnly: boolean, shape: Shape): void {
    if (this.aliasLength > MAX_ALIAS_LENGTH) return;
    const isSpare = isConfigOnly && this.#withState.get(trail.node) === shape;
    this.aliasLength += trail.name.length + trail.path.length + shape.first.name.length;
    this.repeats.push({ ...placeAt(trail, isConfigOnly), isSpare, shape });
  }

  /** `trail` leads to `parent`, or for a case to the node that holds its choice. */
  #body(parent: Node, trail: Trail, configOnly: boolean): Body {
    const { shows } = this.#view;
    const nodes = parent.presentChildren.filter((node) =>
      !node.isMessage && !(configOnly && node.config === false) && shows(node)
    );
    const members = nodes.filter((node) => node.kind !== "choice")
      .map((node) => this.#member(node, trail, configOnly));
    const choices = nodes.filter((node) => node.kind === "choice").map((choice) => ({
      name: choice.name,
      mandatory: isRequired(choice, this.#view),
      cases: choice.presentChildren.map((each) => this.#body(each, trail, configOnly))
        .filter((body) => allMembers(body).length > 0),
    }));
    // A mandatory choice that is left without a case can never be met.
    return { members, choices: choices.filter((each) => each.mandatory || each.cases.length > 0) };
  }

  #member(node: Node, above: Trail, configOnly: boolean): Member {
    const { kind, status } = node;
    const defaults = defaultValues(node, this.#schema.workspace.types);
    const required = node.isKey || isRequired(node, this.#view);
    const type = node.type && valueType(node.type);
    if (required && type?.base === "identityref") this.#checkIdentities(node, type);
    return {
      name: node.jsonName,
      module: node.module.name,
      kind: kind as NodeKind,
      required,
      structural: kind === "container" && !node.hasPresence,
      type,
      shape: kind === "container" || kind === "list"
        ? this.#shape(stepTo(node, above), configOnly)
        : undefined,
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
    if (this.#view.isQuiet || this.#checked.has(wanted)) return;
    this.#checked.add(wanted);
    if (identities.names().length > 0) return;
    const message = `"${leaf.name}" is required, but no identity is derived from ${wanted}; ` +
      "add the modules that define them to the inputs";
    leaf.statement.warn("no-identities", message);
  }
}

/**
 * A `when` may lift the requirement, and only XPath can tell. State is never required beside
 * configuration, so that a document of configuration alone is valid as data. Nor is a choice that
 * could be met by a node which is not shown.
 */
function isRequired(node: Node, { shows }: View): boolean {
  const { config } = node.parent!;
  const isShown = (each: Node): boolean =>
    shows(each) && (!each.isTransparent || each.presentChildren.every(isShown));
  return isMandatoryNode(
    node,
    (each) => each.config === config && each.conditions.length === 0 && isShown(each),
  );
}
