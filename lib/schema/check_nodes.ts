import { quote } from "../diagnostics/excerpt.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import { LeafChecker } from "./check_leaf.ts";
import { checkList } from "./check_list.ts";
import type { LeafTypes } from "./leaf_types.ts";
import { isMandatoryNode, type Node } from "./node.ts";
import { hint } from "./node_path.ts";
import type { Augmentation, Tree } from "./tree.ts";

/** The rules of RFC 7950 §7 that hold of a node in its place. */
export class NodeChecker {
  readonly #leaves: LeafTypes;
  readonly #leafChecker: LeafChecker;

  constructor(tree: Tree, leaves: LeafTypes) {
    this.#leaves = leaves;
    this.#leafChecker = new LeafChecker(tree.workspace.types);
  }

  /** `placed` is false in a grouping that nothing uses, where the surroundings are unknown. */
  check(node: Node, placed: boolean): void {
    if (node.isLeaf) {
      const declared = node.first("type");
      const type = placed ? this.#leaves.of(node) : declared && this.#leaves.declared(declared);
      if (type) this.#leafChecker.check(node, type);
      else node.statement.unit.fail();
    } else if (node.kind === "list") checkList(node, placed);
    else if (node.kind === "choice") checkChoice(node);
    else if (node.kind === "action" || node.kind === "notification") checkMessage(node, placed);
    checkProperties(node);
  }
}

function checkProperties(node: Node): void {
  for (const property of node.properties) {
    const { keyword, argument } = property;
    if (keyword === "config" && argument === "true" && node.parent!.config === false) {
      property.lint("bad-config", '"config true" cannot stand below "config false"');
    } else if (keyword === "min-elements" && node.minElements > node.maxElements) {
      property.error("bad-node", `min-elements ${argument} is above max-elements`);
    } else if (keyword === "default" && node.isMandatory) {
      // A refine or deviation is the later word, and so the one at fault.
      const other = node.first("mandatory") ?? node.first("min-elements")!;
      const blamed = other.parent === node.statement ? property : other;
      blamed.lint("bad-default", `"${node.name}" is mandatory, so it cannot have a default`);
    }
  }
}

/** §7.9.3 */
function checkChoice(choice: Node): void {
  const statement = choice.first("default");
  if (!statement) return;
  const name = splitName(statement.argument)[1];
  const found = choice.children.find((child) => child.name === name);
  if (!found) {
    const message = `choice "${choice.name}" has no case ${quote(name)}${hint(choice, name)}`;
    return statement.error("bad-default", message);
  }
  const mandatory = found.children.find((child) => isMandatoryNode(child, () => true));
  if (mandatory) {
    statement.lint("bad-default", `the default case holds the mandatory node "${mandatory.name}"`);
  }
}

/** §7.15, §7.16 */
function checkMessage(node: Node, placed: boolean): void {
  const refuse = (where: string): void =>
    (node.via.at(-1) ?? node.statement).error("bad-node", `${node.kind} "${node.name}" ${where}`);
  const parent = node.parent!;
  if (parent.isTransparent) return refuse("cannot stand in a choice");
  if (parent.kind === "root" && node.kind === "action" && placed && node.via.length > 0) {
    return refuse("cannot stand at the top level");
  }
  for (let above: Node | undefined = parent; above; above = above.parent) {
    if (above.isMessage) return refuse(`cannot stand inside ${above.kind} "${above.name}"`);
    if (above.kind === "list" && !above.first("key")) {
      return refuse(`cannot stand below "${above.name}", a list without a key`);
    }
  }
}

/** §6.2.1: siblings, also those that choices bring, have different names. */
export function checkNames(parent: Node): void {
  if (parent.kind === "case" || parent.children.length === 0) return;
  const seen = new Map<string, Node[]>();
  const visit = (node: Node): void => {
    if (node.absence === "deviation") return;
    if (node.kind !== "case" || parent.kind === "choice") {
      const namesakes = seen.get(node.name);
      const first = namesakes?.find((other) => other.module === node.module);
      if (first) refuseName(first, node);
      else if (namesakes) namesakes.push(node);
      else seen.set(node.name, [node]);
    }
    if (node.isTransparent && parent.kind !== "choice") node.children.forEach(visit);
  };
  parent.children.forEach(visit);
}

function refuseName(first: Node, second: Node): void {
  // Blame the outermost statement that the two do not share: there they were brought together.
  const blamed = (node: Node, other: Node): Statement =>
    node.via.findLast((placer) => placer.keyword === "uses" && !other.via.includes(placer)) ??
      node.statement;
  const message = `the name "${second.name}" is already taken, at ${blamed(first, second).where()}`;
  blamed(second, first).error("duplicate-name", message);
}

/** §7.17: another module's clients must not be broken by a new mandatory node. */
export function checkAugment(statement: Statement, { target, nodes }: Augmentation): void {
  const isOld = statement.unit.version < 1.1;
  if (target.module.name === statement.unit.module!.name || target.kind === "choice") return;
  const counts = (node: Node): boolean => !!node.config && node.conditions.length === 0;
  const mandatory = nodes.find((node) => isMandatoryNode(node, counts));
  if (!mandatory) return;
  const remedy = isOld ? "" : ', unless the augment has a "when"';
  const message = `the mandatory node "${mandatory.name}" cannot be added to another module`;
  statement.lint("bad-node", message + remedy);
}
