import { checkGrammar, dropStrays } from "../modules/check_grammar.ts";
import { checkUnique } from "../modules/scope.ts";
import type { Unit } from "../modules/unit.ts";
import { typedefStatements } from "../typedefs/workspace.ts";
import type { Tree } from "./build/tree.ts";
import type { NodeChecker } from "./check/nodes.ts";
import type { Node } from "./node.ts";

/** Checks what a unit's outline left out. An import is checked where the tree takes it up. */
export function checkBody(unit: Unit): void {
  if (!unit.module?.isInput || unit.broken) return;
  checkGrammar(unit.root);
  dropStrays(unit);
  typedefStatements(unit).forEach(checkUnique);
}

/** Checks the nodes that compiling left unchecked, once a document may depend on them. */
export class LateChecks {
  readonly #tree: Tree;
  readonly #checker: NodeChecker;
  readonly #reached: Node[] = [];
  readonly #imported: Node[] = [];

  constructor(tree: Tree, checker: NodeChecker) {
    this.#tree = tree;
    this.#checker = checker;
  }

  /** In a lazy tree: a leaf that has got its type, or another node that has got its children. */
  addReached(node: Node): void {
    this.#reached.push(node);
  }

  /** In a whole tree: the nodes of imports, at and below this one. */
  addImported(node: Node): void {
    this.#imported.push(node);
  }

  run(): void {
    for (const node of this.#imported.splice(0)) this.#checkImported(node);
    // A check may reach further nodes.
    for (let node; (node = this.#reached.pop());) if (node.isPresent) this.#checkReached(node);
  }

  #checkImported(node: Node): void {
    if (node.absence) return;
    for (const child of node.children) this.#checkImported(child);
    if (!node.module.isInput) this.#check(node);
  }

  #checkReached(node: Node): void {
    this.#check(node);
    for (const child of node.children) {
      const isPart = child.isTransparent || child.isOperation;
      if (isPart && !child.absence) this.#checkReached(child);
    }
  }

  #check(node: Node): void {
    const check = (): void => {
      this.#checker.checkNames(node);
      if (node.kind !== "root") this.#checker.check(node, true);
    };
    if (node.module.isInput) check();
    else this.#tree.workspace.reporter.silently(check);
  }
}
