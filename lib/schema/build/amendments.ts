import { refuseArgument } from "../../modules/check_grammar.ts";
import { isAbsolute, splitName, type Statement } from "../../modules/statement.ts";
import { type Module, modulesInSight } from "../../modules/unit.ts";
import { markDoubtful, markLost, markRefused, mayDemand } from "../faults/gaps.ts";
import type { Node } from "../node.ts";
import { followPath, guessTarget, stepsOf } from "../node_path.ts";
import { deviate, restoreKeys } from "./deviate.ts";
import { type Expander, isIdle } from "./expand.ts";

/** A top-level `augment` that found its target. */
export interface Augmentation {
  readonly target: Node;
  readonly nodes: readonly Node[];
}

/** What they need of the tree. */
interface Roots {
  readonly expander: Expander;
  root(module: Module): Node;
  structures(module: Module): Node;
  builtRoot(module: Module): Node | undefined;
  takeUp(module: Module): void;
}

/** Applies top-level augments and deviations. In a lazy tree, they wait for their top-level node. */
export class Amendments {
  readonly augmentations = new Map<Statement, Augmentation>();
  readonly deviated = new Set<Node>();
  /** Is told of each augment that finds its target. */
  onAugment: ((statement: Statement) => void) | undefined;
  readonly #tree: Roots;
  readonly #waiting = new Map<Node, Statement[]>();

  constructor(tree: Roots) {
    this.#tree = tree;
  }

  augment(statement: Statement): void {
    if (!this.#waits(statement)) this.#augment(statement);
  }

  deviate(deviations: readonly Statement[]): void {
    restoreKeys(deviations.flatMap((each) => (!this.#waits(each) && this.#deviate(each)) || []));
  }

  /** Applies those that wait for a node, which has just got its own children. */
  applyBelow(top: Node): void {
    const waiting = this.#waiting.get(top);
    if (!waiting) return;
    this.#waiting.delete(top);
    const deviations = waiting.filter(({ keyword }) => keyword === "deviation");
    for (const statement of waiting) {
      if (statement.keyword !== "deviation") this.#augment(statement);
    }
    this.deviate(deviations);
  }

  /** What an augment has added. If it is waiting, it is applied now. */
  outcomeOf(statement: Statement): Augmentation | undefined {
    if (this.#waiting.size > 0 && statement.keyword === "augment") this.#topOf(statement)?.children;
    return this.augmentations.get(statement);
  }

  #topOf({ argument, unit, isExtension }: Statement): Node | undefined {
    const [prefix, name] = splitName(stepsOf(argument)[0] ?? "");
    const module = isExtension ? undefined : unit.moduleOf(prefix);
    return module && this.#tree.builtRoot(module)?.child(module, name);
  }

  #waits(statement: Statement): boolean {
    const top = this.#topOf(statement);
    if (!top?.deferred) return false;
    // The properties of a top-level node count before it is reached.
    if (statement.keyword === "deviation" && stepsOf(statement.argument).length === 1) return false;
    if (!this.#waiting.get(top)?.push(statement)) this.#waiting.set(top, [statement]);
    return true;
  }

  #augment(statement: Statement): void {
    const { reporter, module } = statement.unit;
    this.#tree.takeUp(module!);
    const apply = (): void => {
      const target = this.#target(statement);
      if (!target) {
        markLost(statement, module!);
        return this.#doubtTarget(statement);
      }
      const nodes = this.#tree.expander.augment(statement, target, module!);
      this.augmentations.set(statement, { target, nodes });
      this.onAugment?.(statement);
    };
    if (module!.isInput && !isIdle(statement)) apply();
    else reporter.leniently(apply);
  }

  /** Returns its target. */
  #deviate(statement: Statement): Node | undefined {
    const target = this.#target(statement);
    if (!target) return void this.#doubtTarget(statement);
    if (statement.faults.length > 0) markDoubtful(target, statement, "itself");
    for (const change of statement.all("deviate")) {
      deviate(target, change);
      markRefused(target, change);
    }
    this.deviated.add(target);
    return target;
  }

  #target(statement: Statement): Node | undefined {
    const { argument: path, keyword, isExtension, unit } = statement;
    if (!isAbsolute(path)) {
      if (refuseArgument(statement) || path === "") return undefined;
      const message = `at the top level, the path of "${keyword}" must start with "/"`;
      statement.lint("bad-target", message);
      if (unit.reporter.strict) return undefined;
    }
    const start = (module: Module): Node =>
      isExtension ? this.#tree.structures(module) : this.#tree.root(module);
    return followPath(statement, path, unit.module!, start);
  }

  /** What a statement with a slip in its path was meant for cannot be judged without it. */
  #doubtTarget(statement: Statement): void {
    const { unit, argument, keyword } = statement;
    const [prefix] = splitName(stepsOf(argument)[0] ?? "");
    const isAbroad = unit.imports.get(prefix ?? "")?.problem !== undefined;
    if (isAbroad || !unit.module!.isInput || isIdle(statement)) return;
    const roots = modulesInSight(unit).flatMap((each) => this.#tree.builtRoot(each) ?? []);
    const meant = guessTarget(argument, roots);
    if (keyword === "deviation") {
      if (meant) markDoubtful(meant, statement, "itself");
    } else if (meant && mayDemand(statement)) markDoubtful(meant, statement, "children");
  }
}
