import type { DiagnosticCode } from "../../diagnostics/codes.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { resolvePrefix } from "../../modules/scope.ts";
import { splitName, type Statement } from "../../modules/statement.ts";
import { removalBelow, removalOf } from "../build/deviate.ts";
import type { LeafTypes } from "../build/leaf_types.ts";
import type { Augmentation, Tree } from "../build/tree.ts";
import { configsOf, demandsOf, withCause } from "../cause.ts";
import { extensionName } from "../extensions.ts";
import { isMandatoryNode, Node } from "../node.ts";
import { hint, isIncomplete } from "../node_path.ts";
import { checkStructure } from "./extensions.ts";
import { InstanceDefaults } from "./instance_default.ts";
import { LeafChecker } from "./leaf.ts";
import { checkList, uniqueLeaves } from "./list.ts";
import { checkMountPointUse, isMountPoint } from "./mount_point.ts";

/** The rules of RFC 7950 §7 that hold of a node in its place. */
export class NodeChecker {
  readonly #tree: Tree;
  readonly #leaves: LeafTypes;
  readonly #leafChecker: LeafChecker;
  /** The statements that have had a diagnostic for one of the nodes that they place. */
  readonly #blamed = new Set<Statement>();
  /** Those that have been checked as written. */
  readonly #originals = new Set<Statement>();

  constructor(tree: Tree, leaves: LeafTypes) {
    this.#tree = tree;
    this.#leaves = leaves;
    this.#leafChecker = new LeafChecker(tree.workspace.types, new InstanceDefaults(tree, leaves));
  }

  /** `placed` is false in a grouping that nothing uses, where the surroundings are unknown. */
  check(node: Node, placed: boolean): void {
    if (node.isLeaf) {
      const declared = node.first("type");
      const type = placed ? this.#leaves.of(node) : declared && this.#leaves.declared(declared);
      if (type) this.#leafChecker.check(node, type, placed);
      else node.statement.unit.fail();
    } else if (node.kind === "list") checkList(node, placed);
    else if (node.kind === "choice") checkChoice(node);
    else if (node.kind === "structure") checkStructure(node, this.#tree.root(node.module));
    else if (node.kind === "action" || node.kind === "notification") {
      const problem = misplacement(node, placed);
      const blamed = node.via.at(-1) ?? node.statement;
      const message = problem &&
        withCause(blamed, `${node.kind} "${node.name}" ${problem}`, { node });
      if (message) this.#refuse(blamed, "bad-node", message);
    }
    checkProperties(node);
    if (node.properties !== node.statement.children) this.#checkOriginal(node, placed);
  }

  /** A refine or deviation does not mend what it replaces. */
  #checkOriginal(node: Node, placed: boolean): void {
    const { kind, statement, module, isLeaf, properties } = node;
    const { unit } = statement;
    if (!unit.reporter.strict || !unit.module?.isInput || this.#originals.has(statement)) return;
    if (!isLeaf && kind !== "list" && kind !== "choice") return;
    this.#originals.add(statement);
    const original = new Node(
      kind,
      statement,
      module,
      new Node("root", statement, module, undefined),
    );
    if (isLeaf) this.check(original, false);
    else checkProperties(original);
    // The names in these are looked for around the node's place.
    const inPlace = new Node(kind, statement, module, node.parent);
    node.children.forEach((child) => inPlace.adopt(child));
    for (const replaced of statement.children.filter((each) => !properties.includes(each))) {
      if (replaced.keyword === "unique") uniqueLeaves(node, replaced);
      else if (replaced.keyword === "type" && placed) this.#leaves.of(inPlace);
      else if (kind === "choice" && replaced.keyword === "default") defaultCaseOf(inPlace, node);
    }
  }

  /** §7.20.3, for the leafref of a module that is deviated but is no input. */
  checkImported(leaf: Node, target: Node): void {
    this.#leafChecker.checkImported(leaf, target);
  }

  /** §6.2.1: siblings, also those that choices bring, have different names. */
  checkNames(parent: Node): void {
    if (parent.kind === "case" || areFewAndDistinct(parent.children)) return;
    const seen = new Map<string, Node[]>();
    const visit = (node: Node): void => {
      if (node.kind !== "case" || parent.kind === "choice") {
        const namesakes = seen.get(node.name);
        const first = namesakes?.find((other) => sharesNamespace(other, node));
        if (first) return this.#refuseName(first, node);
        if (namesakes) namesakes.push(node);
        else seen.set(node.name, [node]);
      }
      if (node.isTransparent && parent.kind !== "choice") node.children.forEach(visit);
    };
    parent.children.forEach(visit);
  }

  #refuseName(first: Node, second: Node): void {
    // Blame the outermost statement that the two do not share: there they were brought together.
    const blamed = (node: Node, other: Node): Statement => {
      const shared = placersOf(other);
      return placersOf(node).findLast((by) => by.keyword === "uses" && !shared.includes(by)) ??
        node.statement;
    };
    if (this.#blamed.has(blamed(second, first))) return;
    const message = `the name "${second.name}" is already taken, at ${
      blamed(first, second).where()
    }`;
    this.#refuse(blamed(second, first), "duplicate-name", message);
  }

  #refuse(statement: Statement, code: DiagnosticCode, message: string): void {
    if (!this.#blamed.has(statement)) statement.error(code, message);
    this.#blamed.add(statement);
  }
}

/** The name of a `yang-data` is in no document, and so is apart from those of structures. */
function sharesNamespace(one: Node, other: Node): boolean {
  return one.module === other.module &&
    extensionName(one.statement) === extensionName(other.statement);
}

/** Most nodes have so few children that comparing each two is quicker than a map. */
function areFewAndDistinct(nodes: readonly Node[]): boolean {
  if (nodes.length > 12) return false;
  for (let i = 0; i < nodes.length; i++) {
    if (nodes[i]!.isTransparent) return false;
    for (let j = 0; j < i; j++) if (nodes[j]!.name === nodes[i]!.name) return false;
  }
  return true;
}

/** What placed a node, or the choices and cases around it, from the innermost. */
function placersOf({ via, parent }: Node): readonly Statement[] {
  return parent!.isTransparent ? [...via, ...placersOf(parent!)] : via;
}

/** Of two properties that conflict, a refine or deviation is the later word, and so at fault. */
function later({ statement, properties }: Node, one: Statement, other: Statement): Statement {
  const isLater = properties.indexOf(other) > properties.indexOf(one);
  return other.parent !== statement && isLater ? other : one;
}

function checkProperties(node: Node): void {
  let hasDefault = false;
  for (const property of node.properties) {
    const { keyword, argument } = property;
    if (keyword === "config" && argument === "true" && node.parent!.config === false) {
      let state = node.parent!;
      while (!state.first("config")) state = state.parent!;
      const cause = state.first("config")!;
      const blamed = cause.parent === state.statement || property.parent !== node.statement
        ? property
        : cause;
      if (cause.argument !== "false") continue;
      if (cause.parent!.keyword === "deviate" && removalOf(node)) continue;
      const message = '"config true" cannot stand below "config false"';
      blamed.lint(
        "bad-config",
        withCause(blamed, message, { node, properties: [property, cause] }),
      );
    } else if (keyword === "min-elements" && node.minElements > node.maxElements) {
      const blamed = later(node, property, node.first("max-elements")!);
      blamed.error("bad-node", `min-elements ${argument} is above max-elements`);
    } else if (keyword === "default" && !hasDefault) {
      hasDefault = true;
      checkDefaultCount(node);
      if (!node.isMandatory) continue;
      const blamed = later(node, property, node.first("mandatory") ?? node.first("min-elements")!);
      blamed.lint("bad-default", `"${node.name}" is mandatory, so it cannot have a default`);
    } else if (isMountPoint(property)) checkMountPointUse(node, property);
  }
}

/** No rule forbids it, but a leaf-list with its defaults in use would break §7.7.6. */
function checkDefaultCount(node: Node): void {
  const limit = node.kind === "leaf-list" && node.first("max-elements");
  const surplus = limit && node.all("default")[node.maxElements];
  if (!surplus) return;
  const message = `"${node.name}" has more defaults than its max-elements ${limit.argument}`;
  later(node, surplus, limit).warn("bad-default", message);
}

/** The case that a choice's `default` names, or an error. `built` is the choice in the tree. */
function defaultCaseOf(choice: Node, built = choice): Node | undefined {
  const statement = choice.first("default")!;
  const [prefix, name] = splitName(statement.argument);
  if (!resolvePrefix(statement, prefix)) return undefined;
  const found = choice.defaultCase;
  if (found || isIncomplete(built)) return found;
  const message = `choice "${choice.name}" has no case ${quote(name)}${hint(choice, name)}`;
  return statement.error("bad-default", message);
}

/** §7.9.3 */
export function checkChoice(choice: Node): void {
  const statement = choice.first("default");
  const found = statement && defaultCaseOf(choice);
  if (!found) return;
  const removal = removalBelow(choice, found);
  removal?.lint("bad-deviation", `this case is the default of choice "${choice.name}"`);
  const { strict } = statement.unit.reporter;
  const mandatory = found.children.find((child) => isMandatoryNode(child, () => true, strict));
  if (mandatory) {
    const message = `the default case holds the mandatory node "${mandatory.name}"`;
    const circumstances = { node: mandatory, properties: demandsOf(mandatory) };
    statement.lint("bad-default", withCause(statement, message, circumstances));
  }
}

/** Why an action or notification cannot stand where it does (§7.15, §7.16). */
function misplacement(node: Node, placed: boolean): string | undefined {
  const parent = node.parent!;
  if (parent.isTransparent) return "cannot stand in a choice";
  if (parent.kind === "root" && node.kind === "action" && placed) {
    return "cannot stand at the top level";
  }
  for (let above: Node | undefined = parent; above; above = above.parent) {
    if (above.isMessage) return `cannot stand inside ${above.kind} "${above.name}"`;
    // A list of configuration has its own error for the key.
    if (above.kind === "list" && !above.first("key") && !(above.config && placed)) {
      return `cannot stand below "${above.name}", a list without a key`;
    }
  }
  return undefined;
}

/** §7.17: another module's clients must not be broken by a new mandatory node. */
export function checkAugment(statement: Statement, { target, nodes }: Augmentation): void {
  const isOld = statement.unit.version < 1.1;
  if (target.module.name === statement.unit.module!.name || target.kind === "choice") return;
  // RFC 6020 §7.15 makes no exception for state, nor for a condition.
  const counts = (node: Node): boolean => isOld || (!!node.config && node.conditions.length === 0);
  const { strict } = statement.unit.reporter;
  const mandatory = nodes.find((node) => isMandatoryNode(node, counts, strict));
  if (!mandatory) return;
  const remedy = isOld ? "" : ', unless the augment has a "when"';
  const message = `the mandatory node "${mandatory.name}" cannot be added to another module`;
  const properties = [...demandsOf(mandatory), ...isOld ? [] : configsOf(mandatory)];
  statement.lint(
    "bad-node",
    withCause(statement, message + remedy, { node: mandatory, properties }),
  );
}
