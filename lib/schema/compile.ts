import type { Fault } from "../diagnostics/reporter.ts";
import { checkInside, dropStrays } from "../modules/check_grammar.ts";
import type { Statement } from "../modules/statement.ts";
import type { Module } from "../modules/unit.ts";
import type { EffectiveType } from "../typedefs/effective_type.ts";
import type { Workspace } from "../typedefs/workspace.ts";
import { isIdle } from "./build/expand.ts";
import { LeafTypes } from "./build/leaf_types.ts";
import { topStatements, Tree } from "./build/tree.ts";
import { checkAnnotationNames } from "./check/extensions.ts";
import { checkList } from "./check/list.ts";
import { checkAugment, checkChoice, NodeChecker } from "./check/nodes.ts";
import { checkNamespaces, checkStatements } from "./check/statements.ts";
import { XPathChecker } from "./check/xpath.ts";
import { ANNOTATION, extensionName, settleYinExtensions } from "./extensions.ts";
import { causesIn } from "./faults/causes.ts";
import { findImplemented, warnOfLeftOut } from "./implemented.ts";
import { checkBody, LateChecks } from "./late_checks.ts";
import { Node, typeFinders } from "./node.ts";

// What is at or below a node.
const HAS_INPUT = 1;
const HAS_DEVIATION = 2;

export interface CompileOptions {
  /**
   * Compiles a node's children or type only when they are first asked for, so that the reporter
   * hears only of what is reached. It is not for a strict one. A workspace of outlines needs it.
   */
  readonly lazy?: boolean;
}

/** An import's fault is only a warning, unless it costs an input an augment or a deviation. */
function refuseLostAmendments(inputs: readonly Module[]): void {
  for (const statement of inputs.flatMap(topStatements)) {
    const { keyword, unit, faults } = statement;
    const amends = keyword === "deviation" || (keyword === "augment" && !isIdle(statement));
    if (amends) faults.forEach((fault) => unit.reporter.refuse(fault));
  }
}

/** The schema of a workspace's inputs, compiled and checked. */
export class CompiledSchema {
  readonly workspace: Workspace;
  readonly tree: Tree;
  readonly leaves: LeafTypes;
  /** The inputs, and the modules whose nodes they augment, deviate or refer to (§5.6.5). */
  readonly implemented: ReadonlySet<Module>;
  /** Each `md:annotation` (RFC 7952), by `module:name`. A fault can leave one without a type. */
  readonly annotations = new Map<
    string,
    { statement: Statement; type?: EffectiveType | undefined }
  >();
  readonly #checker: NodeChecker;
  readonly #late: LateChecks;

  /** Takes a workspace of whole statement trees that has read its inputs. */
  constructor(workspace: Workspace, { lazy = false }: CompileOptions = {}) {
    const { set, reporter } = workspace;
    workspace.link();
    settleYinExtensions(set);
    this.workspace = workspace;
    this.tree = new Tree(workspace, lazy ? "reached" : "whole");
    this.leaves = new LeafTypes(this.tree);
    this.#checker = new NodeChecker(this.tree, this.leaves);
    this.#late = new LateChecks(this.tree, this.#checker);
    if (lazy) this.#deferAll();

    const inputs = set.modules.filter((module) => module.isInput);
    const units = inputs.flatMap((module) => module.broken ? [] : module.units);
    units.forEach(dropStrays);
    checkNamespaces(set.modules);
    if (reporter.strict) inputs.forEach(checkAnnotationNames);
    for (const unit of units) if (!unit.completer) workspace.typedefsOf(unit);
    const groupings = reporter.strict
      ? units.flatMap((unit) => checkStatements(unit, this.tree, this.leaves))
      : [];
    this.tree.build(inputs);
    warnOfLeftOut(this.tree, "deviations");
    this.tree.applyDeviations();
    if (!lazy) this.#checkNodes(inputs);
    this.#checkUnused(groupings);
    this.implemented = findImplemented(inputs, this.tree, this.leaves, this.#checker, lazy);
    this.#readAnnotations();
    if (!lazy && !reporter.strict && reporter.counts.error === 0) refuseLostAmendments(inputs);
    if (lazy || [...this.implemented].every((module) => module.isInput)) return;
    for (const module of this.implemented) {
      this.#late.addImported(this.tree.root(module));
      this.#late.addImported(this.tree.structures(module));
    }
  }

  /** The roots of the modules that data can come from. */
  get roots(): Node[] {
    return [...this.implemented].map((module) => this.tree.root(module));
  }

  /** The limit that the schema is past, if it is. Nothing may then be made of it. */
  get refusal(): Fault | undefined {
    return this.tree.expander.sizes.refusal;
  }

  /** Finds the faults in the nodes that were not checked at once: those of imports, or all. */
  settle(): void {
    this.#late.run();
  }

  /** Has each part compiled when it is first asked for, and checked at the next `settle`. */
  #deferAll(): void {
    const { set } = this.workspace;
    this.tree.onReach = (node) => this.#late.addReached(node);
    this.leaves.onBind = (leaf) => this.#late.addReached(leaf);
    for (const module of set.modules) typeFinders.set(module, (leaf) => this.leaves.of(leaf));
    set.onComplete = (unit) => {
      if (unit.yinNamespaces) settleYinExtensions(set);
      checkBody(unit);
    };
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
      if (extensionName(statement) !== ANNOTATION || !types.features.allow(statement)) continue;
      const read = (): EffectiveType | undefined => {
        if (!reporter.strict) checkInside(statement);
        const written = statement.first("type");
        return written && this.leaves.detached(written);
      };
      const type = reporter.strict && statement.unit.module!.isInput
        ? read()
        : reporter.leniently(read);
      if (!type && causesIn([statement]).length === 0) continue;
      const name = `${statement.unit.module!.name}:${statement.argument}`;
      this.annotations.set(name, { statement, type });
    }
  }
}
