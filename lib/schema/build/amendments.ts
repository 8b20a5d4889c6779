import { refuseArgument } from "../../modules/check_grammar.ts";
import { isAbsolute, splitName, type Statement } from "../../modules/statement.ts";
import { type Module, modulesInSight } from "../../modules/unit.ts";
import { extensionName, STRUCTURE } from "../extensions.ts";
import { markDoubtful, markLost, markRefused, mayDemand } from "../faults/gaps.ts";
import { Node } from "../node.ts";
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
  readonly builtModules: readonly Module[];
  root(module: Module): Node;
  structures(module: Module): Node;
  builtRoot(module: Module): Node | undefined;
  takeUp(module: Module): void;
}

/** A stand-in for a root of templates, in which a `structure` hides a `yang-data` of its name. */
function structuresFirst({ statement, module, children }: Node): Node {
  const root = new Node("root", statement, module, undefined);
  const structures = children.filter((child) => extensionName(child.statement) === STRUCTURE);
  new Set([...structures, ...children]).forEach((child) => root.adopt(child));
  return root;
}

/** Applies top-level augments and deviations. In a lazy tree, each waits until its target is reached. */
export class Amendments {
  readonly augmentations = new Map<Statement, Augmentation>();
  readonly deviated = new Set<Node>();
  /** Is told of each augment that finds its target. */
  onAugment: ((statement: Statement) => void) | undefined;
  readonly #tree: Roots;
  readonly #isLazy: boolean;
  readonly #waiting = new Map<Node, Statement[]>();

  constructor(tree: Roots, isLazy: boolean) {
    this.#isLazy = isLazy;
    this.#tree = tree;
  }

  augment(statement: Statement): void {
    if (!this.#waits(statement)) this.#augment(statement);
  }

  deviate(deviations: readonly Statement[]): void {
    restoreKeys(deviations.flatMap((each) => (!this.#waits(each) && this.#deviate(each)) || []));
  }

  /** Takes up those that wait for a node, which has just got its own children. */
  applyBelow(node: Node): void {
    const waiting = this.#waiting.get(node);
    if (!waiting) return;
    this.#waiting.delete(node);
    for (const statement of waiting) if (statement.keyword !== "deviation") this.augment(statement);
    this.deviate(waiting.filter(({ keyword }) => keyword === "deviation"));
  }

  /** What an augment has added. If it is waiting, it is applied now. */
  outcomeOf(statement: Statement): Augmentation | undefined {
    const mayWait = this.#waiting.size > 0 && statement.keyword === "augment";
    // Asking for a node's children expands it.
    for (let node; mayWait && (node = this.#firstUnreached(statement));) void node.children;
    return this.augmentations.get(statement);
  }

  /** The first node whose children a statement needs, and which has none yet. */
  #firstUnreached({ argument, unit, keyword, isExtension }: Statement): Node | undefined {
    if (!this.#isLazy || isExtension) return undefined;
    // The properties of a node count before it is reached.
    const steps = stepsOf(argument).slice(0, keyword === "deviation" ? -1 : undefined);
    let node: Node | undefined;
    for (const [prefix, name] of steps.map(splitName)) {
      const module = unit.moduleOf(prefix);
      node = module && (node ?? this.#tree.builtRoot(module))?.child(module, name);
      if (!node || node.deferred) return node;
    }
    return undefined;
  }

  #waits(statement: Statement): boolean {
    const node = this.#firstUnreached(statement);
    if (node && !this.#waiting.get(node)?.push(statement)) this.#waiting.set(node, [statement]);
    return node !== undefined;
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
      isExtension ? structuresFirst(this.#tree.structures(module)) : this.#tree.root(module);
    return followPath(statement, path, unit.module!, start);
  }

  /** What a statement with a slip in its path was meant for cannot be judged without it. */
  #doubtTarget(statement: Statement): void {
    const { unit, argument, keyword } = statement;
    if (!unit.module!.isInput || isIdle(statement)) return;
    const roots = this.#modulesMeant(statement).flatMap((each) => this.#tree.builtRoot(each) ?? []);
    const meant = guessTarget(argument, roots);
    if (keyword === "deviation") {
      if (meant) markDoubtful(meant, statement, "itself");
    } else if (meant && mayDemand(statement)) markDoubtful(meant, statement, "children");
  }

  /** The modules in which a path that leads nowhere may have been meant to start. */
  #modulesMeant({ unit, argument }: Statement): readonly Module[] {
    const [prefix] = splitName(stepsOf(argument)[0] ?? "");
    if (unit.moduleOf(prefix)) return modulesInSight(unit);
    // The import is forgotten, or names a module or revision that is not there.
    const name = unit.imports.get(prefix!)?.statement.argument;
    return this.#tree.builtModules.filter((module) => module.name === (name ?? module.name));
  }
}
