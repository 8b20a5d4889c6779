import type { Statement } from "../modules/statement.ts";
import type { Module } from "../modules/unit.ts";
import { modulesInPath, topStatements } from "../schema/build/tree.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { isMandatoryNode, type Node } from "../schema/node.ts";
import type { TypeOf } from "../typedefs/effective_type.ts";
import { MemberBuilder } from "./member_builder.ts";
import { isSameBody, ShapeSet } from "./shape_set.ts";
import {
  allMembers,
  type Body,
  type DataShapes,
  type Member,
  type Place,
  type Shape,
} from "./shapes.ts";
import { placeAt, stepTo, type Trail, trailTo } from "./trail.ts";

/** The characters in the names and paths of one module's aliases. Real models stay far below. */
const MAX_ALIAS_LENGTH = 64_000_000;

/** The data of the inputs, and of the modules that hold the nodes which they add by augment. */
export function dataOf(schema: CompiledSchema, wanted: Partial<View>): Map<Module, DataShapes> {
  const view = { shows: always, ...wanted };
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
  /** Whether names are pinned. If not, spare places get none, and need not be found. */
  readonly isPinned?: boolean;
}

const NO_CHOICES: Body["choices"] = [];
const always = (): boolean => true;

function shapesOf(schema: CompiledSchema, root: Node, view: View): DataShapes {
  const builder = new ShapeBuilder(schema, view);
  const entries: Place[] = [];
  const addMessages = (parent: Node): void => {
    for (const node of parent.children) {
      if (node.isLeaf || node.absence || !view.shows(node)) continue;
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
  return { shapes: builder.shapes.all, entries, repeats: builder.repeats };
}

class ShapeBuilder {
  readonly shapes = new ShapeSet();
  readonly repeats: Place[] = [];
  aliasLength = 0;
  readonly #members: MemberBuilder;
  readonly #view: View;
  readonly #checked = new Set<string>();
  /** What each statement last came to. The next use of a grouping mostly does too. */
  readonly #lastShapes = new Map<Statement, Shape>();
  /** The shape of each node of configuration, with its state. */
  readonly #withState = new Map<Node, Shape>();
  /** Those of them that have state somewhere below. */
  readonly #mixed = new Set<Node>();

  constructor(schema: CompiledSchema, view: View) {
    this.#members = new MemberBuilder(schema.workspace.types);
    this.#view = view;
  }

  entry(node: Node, isConfigOnly: boolean): Place {
    const trail = trailTo(node);
    return { ...placeAt(trail, isConfigOnly), shape: this.#shape(trail, isConfigOnly) };
  }

  #shape(trail: Trail, isConfigOnly: boolean): Shape {
    const { node } = trail;
    const isSame = isConfigOnly && !this.#view.isPinned && !this.#mixed.has(node);
    const known = isSame ? this.#withState.get(node) : undefined;
    if (known) return known;
    const body = this.#body(node, trail, isConfigOnly);
    const count = this.shapes.all.length;
    const shape = this.#shapeWith(body, trail, isConfigOnly);
    if (this.shapes.all.length === count && (node.kind === "container" || node.kind === "list")) {
      this.#repeat(trail, isConfigOnly, shape);
    }
    const isWanted = !isConfigOnly && node.config && this.aliasLength <= MAX_ALIAS_LENGTH;
    if (isWanted) this.#withState.set(node, shape);
    return shape;
  }

  /** The shape that has this body, which is added if there is none. */
  #shapeWith(body: Body, trail: Trail, isConfigOnly: boolean): Shape {
    const { statement, module: { name: module } } = trail.node;
    const last = this.#lastShapes.get(statement);
    if (last?.module === module && isSameBody(last, body)) return last;
    const shape = this.shapes.of(module, body, () => placeAt(trail, isConfigOnly));
    this.#lastShapes.set(statement, shape);
    return shape;
  }

  #repeat(trail: Trail, isConfigOnly: boolean, shape: Shape): void {
    if (this.aliasLength > MAX_ALIAS_LENGTH) return;
    const isSpare = isConfigOnly && this.#withState.get(trail.node) === shape;
    this.aliasLength += trail.name.length + trail.path.length + shape.first.name.length;
    const { name, key, kind, path } = placeAt(trail, isConfigOnly);
    this.repeats.push({ name, key, kind, path, isConfigOnly, isSpare, shape });
  }

  /** `trail` leads to `parent`, or for a case to the node that holds its choice. */
  #body(parent: Node, trail: Trail, configOnly: boolean): Body {
    const { shows } = this.#view;
    const nodes = parent.children.filter((node) =>
      !node.absence && !node.isMessage && !(configOnly && node.config === false) && shows(node)
    );
    if (parent.config && nodes.some(({ config }) => !config)) this.#markMixed(parent);
    const members: Member[] = [];
    for (const node of nodes) {
      if (node.kind !== "choice") members.push(this.#member(node, trail, configOnly));
    }
    if (members.length === nodes.length) return { members, choices: NO_CHOICES };
    const choices = nodes.filter((node) => node.kind === "choice").map((choice) => ({
      name: choice.name,
      mandatory: isRequired(choice, this.#view),
      cases: choice.presentChildren.map((each) => this.#body(each, trail, configOnly))
        .filter((body) => allMembers(body).length > 0),
    }));
    // A mandatory choice that is left without a case can never be met.
    return { members, choices: choices.filter((each) => each.mandatory || each.cases.length > 0) };
  }

  #markMixed(from: Node): void {
    for (let node: Node | undefined = from; node && !this.#mixed.has(node); node = node.parent) {
      this.#mixed.add(node);
    }
  }

  #member(node: Node, above: Trail, configOnly: boolean): Member {
    const required = node.isKey || isRequired(node, this.#view);
    const shape = node.kind === "container" || node.kind === "list"
      ? this.#shape(stepTo(node, above), configOnly)
      : undefined;
    const member = this.#members.of(node, required, shape);
    if (required && member.type?.base === "identityref") this.#checkIdentities(node, member.type);
    return member;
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
  // Most nodes ask for nothing, wherever they stand.
  if (!isMandatoryNode(node, always)) return false;
  const { config } = node.parent!;
  const isShown = (each: Node): boolean =>
    shows(each) && (!each.isTransparent || each.presentChildren.every(isShown));
  return isMandatoryNode(
    node,
    (each) => each.config === config && each.conditions.length === 0 && isShown(each),
  );
}
