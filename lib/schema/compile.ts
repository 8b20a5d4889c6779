import type { Fault } from "../diagnostics/reporter.ts";
import { dropStrays } from "../modules/check_grammar.ts";
import type { Statement } from "../modules/statement.ts";
import type { Module } from "../modules/unit.ts";
import type { EffectiveType } from "../typedefs/effective_type.ts";
import type { Workspace } from "../typedefs/workspace.ts";
import { LeafTypes } from "./build/leaf_types.ts";
import { topStatements, Tree } from "./build/tree.ts";
import { checkAnnotationNames } from "./check/extensions.ts";
import { checkList } from "./check/list.ts";
import { checkAugment, checkChoice, NodeChecker } from "./check/nodes.ts";
import { checkNamespaces, checkStatements } from "./check/statements.ts";
import { XPathChecker } from "./check/xpath.ts";
import { ANNOTATION, extensionName, settleYinExtensions } from "./extensions.ts";
import { findImplemented, warnOfLeftOut } from "./implemented.ts";
import { Node } from "./node.ts";

// What is at or below a node.
const HAS_INPUT = 1;
const HAS_DEVIATION = 2;

/** The schema of a workspace's inputs, compiled and checked. */
export class CompiledSchema {
  readonly workspace: Workspace;
  readonly tree: Tree;
  readonly leaves: LeafTypes;
  /** The inputs, and the modules whose nodes they augment, deviate or refer to (§5.6.5). */
  readonly implemented: ReadonlySet<Module>;
  /** The type of each `md:annotation` (RFC 7952), by `module:name`. */
  readonly annotations = new Map<string, EffectiveType>();
  readonly #checker: NodeChecker;
  #isSettled = false;

  /** Takes a workspace of whole statement trees that has read its inputs. */
  constructor(workspace: Workspace) {
    const { set, reporter } = workspace;
    workspace.link();
    settleYinExtensions(set);
    this.workspace = workspace;
    this.tree = new Tree(workspace);
    this.leaves = new LeafTypes(this.tree);
    this.#checker = new NodeChecker(this.tree, this.leaves);

    const inputs = set.modules.filter((module) => module.isInput);
    const units = inputs.flatMap((module) => module.broken ? [] : module.units);
    units.forEach(dropStrays);
    checkNamespaces(set.modules);
    if (reporter.strict) inputs.forEach(checkAnnotationNames);
    for (const unit of units) workspace.typedefsOf(unit);
    const groupings = reporter.strict
      ? units.flatMap((unit) => checkStatements(unit, this.tree, this.leaves))
      : [];
    this.tree.build(inputs);
    warnOfLeftOut(this.tree, "deviations");
    this.tree.applyDeviations();
    this.#checkNodes(inputs);
    this.#checkUnused(groupings);
    this.implemented = findImplemented(inputs, this.tree, this.leaves, this.#checker);
    this.#readAnnotations();
  }

  /** The roots of the modules that data can come from. */
  get roots(): Node[] {
    return [...this.implemented].map((module) => this.tree.root(module));
  }

  /** The limit that the schema is past, if it is. Nothing may then be made of it. */
  get refusal(): Fault | undefined {
    return this.tree.expander.sizes.refusal;
  }

  /** Finds the faults in the nodes of imports too, which so far were no concern of the inputs. */
  settle(): void {
    if (this.#isSettled) return;
    this.#isSettled = true;
    const visit = (node: Node, isForeign: boolean): void => {
      if (node.absence) return;
      for (const child of node.children) visit(child, !child.module.isInput);
      if (!isForeign) return;
      this.#checker.checkNames(node);
      if (node.kind !== "root") this.#checker.check(node, true);
    };
    if ([...this.implemented].every((module) => module.isInput)) return;
    this.workspace.reporter.silently(() => {
      for (const module of this.implemented) {
        visit(this.tree.root(module), !module.isInput);
        visit(this.tree.structures(module), false);
      }
    });
  }

  #checkNodes(inputs: readonly Module[]): void {
    const { tree, leaves } = this;
    const checker = this.#checker;
    const xpath = this.workspace.reporter.strict ? new XPathChecker(tree, leaves) : undefined;
    const visit = (node: Node, isDeviated: boolean): number => {
      if (node.absence === "deviation") {
        if (xpath) this.#checkRemoved(node);
        return HAS_DEVIATION;
      }
      isDeviated ||= tree.deviated.has(node);
      let below = 0;
      for (const child of node.children) below |= visit(child, isDeviated);
      if (below & HAS_INPUT) checker.checkNames(node);
      if (node.kind === "root") return below;
      if (node.module.isInput || isDeviated) {
        checker.check(node, true);
        xpath?.check(node);
      } else if (node.kind === "choice" && below) checkChoice(node);
      else if (node.kind === "list" && below & HAS_DEVIATION) checkList(node, true);
      return below | (node.module.isInput ? HAS_INPUT : 0) | (isDeviated ? HAS_DEVIATION : 0);
    };
    for (const module of tree.builtModules) visit(tree.root(module), false);
    for (const module of tree.builtModules) visit(tree.structures(module), false);
    xpath?.checkCycles();
    for (const statement of inputs.flatMap(topStatements)) {
      const augmentation = tree.augmentations.get(statement);
      if (augmentation) checkAugment(statement, augmentation);
    }
  }

  /** A deviation does not mend the module that it deviates from. */
  #checkRemoved(node: Node): void {
    for (const child of node.children) this.#checkRemoved(child);
    if (!node.module.isInput) return;
    this.#checker.checkNames(node);
    if (node.properties.every(({ parent }) => parent!.keyword !== "deviate")) {
      this.#checker.check(node, true);
    }
  }

  /** A library of groupings is checked as far as is possible without a place to use them. */
  #checkUnused(groupings: Statement[]): void {
    const { expander } = this.tree;
    const checker = this.#checker;
    const visit = (node: Node): void => {
      node.children.forEach(visit);
      checker.checkNames(node);
      if (node.kind !== "root") checker.check(node, false);
    };
    // The later ones tend to use the earlier, which then need no expansion of their own.
    for (const grouping of groupings.reverse()) {
      if (expander.usedGroupings.has(grouping) || !expander.sizes.reserve(grouping)) continue;
      const scratch = new Node("root", grouping, grouping.unit.module!, undefined);
      expander.expand(grouping, scratch, scratch.module);
      visit(scratch);
    }
  }

  #readAnnotations(): void {
    const { set, types, reporter } = this.workspace;
    for (const statement of set.modules.flatMap(topStatements)) {
      const written = extensionName(statement) === ANNOTATION && statement.first("type");
      if (!written || !types.features.allow(statement)) continue;
      const type = reporter.leniently(() => this.leaves.declared(written));
      if (type) this.annotations.set(`${statement.unit.module!.name}:${statement.argument}`, type);
    }
  }
}
