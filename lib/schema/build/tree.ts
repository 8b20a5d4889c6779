import { refuseArgument } from "../../modules/check_grammar.ts";
import { isAbsolute, splitName, type Statement } from "../../modules/statement.ts";
import { label, type Module, modulesInSight, newest } from "../../modules/unit.ts";
import { holdsDefinitions } from "../../modules/unit_reader.ts";
import type { Workspace } from "../../typedefs/workspace.ts";
import { AUGMENT_STRUCTURE, extensionName, STRUCTURE, YANG_DATA } from "../extensions.ts";
import { markDoubtful, markLost, markRefused, mayDemand } from "../faults/gaps.ts";
import { Node } from "../node.ts";
import { followPath, guessTarget, stepsOf } from "../node_path.ts";
import { deviate, restoreKeys } from "./deviate.ts";
import { byDepth, Expander, isIdle } from "./expand.ts";
import { checkQuietly } from "./sizes.ts";

/** A top-level `augment` that found its target. */
export interface Augmentation {
  readonly target: Node;
  readonly nodes: readonly Node[];
}

/** The nodes of linked modules. A module's are built when something first refers to it. */
export class Tree {
  readonly workspace: Workspace;
  readonly expander: Expander;
  readonly augmentations = new Map<Statement, Augmentation>();
  /** The nodes that a deviation changed. */
  readonly deviated = new Set<Node>();
  /** Is told of each augment that finds its target. */
  onAugment: ((statement: Statement) => void) | undefined;
  readonly #isLazy: boolean;
  readonly #roots = new Map<Module, Node>();
  readonly #structures = new Map<Module, Node>();
  /** For each name, the revision whose nodes an import of it stands for. */
  readonly #chosen = new Map<string, Module>();

  /** A lazy tree is for following a few paths: it has no nodes, and sees no faults, off them. */
  constructor(workspace: Workspace, isLazy = false) {
    this.workspace = workspace;
    this.#isLazy = isLazy;
    this.expander = new Expander(workspace.set, workspace.types.features, isLazy);
    for (const module of workspace.set.modules) {
      const rival = this.#chosen.get(module.name) ?? module;
      const better = rival.isInput === module.isInput ? newest([rival, module])! : rival;
      this.#chosen.set(module.name, module.isInput && !rival.isInput ? module : better);
    }
  }

  /** Only one revision of a module has nodes in use (RFC 7950 §5.6.5), but each input is built. */
  treeModule(module: Module): Module {
    return module.isInput ? module : this.chosen(module.name) ?? module;
  }

  chosen(name: string): Module | undefined {
    return this.#chosen.get(name);
  }

  get builtModules(): Module[] {
    return [...this.#roots.keys()];
  }

  /** The parent of a module's top-level data nodes, RPCs and notifications. */
  root(module: Module): Node {
    module = this.treeModule(module);
    if (!this.#roots.has(module)) this.build([module]);
    return this.#roots.get(module)!;
  }

  /** The parent of a module's `yang-data` and `structure` nodes. */
  structures(module: Module): Node {
    return this.#structures.get(this.root(module).module)!;
  }

  /** Builds modules together with those that they augment, then applies the augments. */
  build(modules: readonly Module[]): void {
    const augments: Statement[] = [];
    const pending = new Set([...modules].sort((a, b) => label(a) < label(b) ? -1 : 1));
    for (const module of pending) {
      if (this.#roots.has(module)) {
        pending.delete(module);
        continue;
      }
      this.#within(module, () => this.#prepare(module));
      for (const statement of topStatements(module)) {
        const isAugment = statement.keyword === "augment" ||
          extensionName(statement) === AUGMENT_STRUCTURE;
        if (isAugment) augments.push(statement);
        else if (statement.keyword !== "deviation" || !module.isInput) continue;
        for (const other of modulesInPath(statement)) pending.add(this.treeModule(other));
      }
    }
    for (const module of pending) this.#within(module, () => this.#expand(module));
    for (const statement of this.expander.sizes.refusal ? [] : byDepth(augments)) {
      const apply = (): void =>
        this.#within(statement.unit.module!, () => this.#augment(statement));
      if (isIdle(statement)) this.workspace.reporter.leniently(apply);
      else apply();
    }
  }

  #augment(statement: Statement): void {
    const module = statement.unit.module!;
    const target = this.#target(statement);
    if (!target) {
      markLost(statement, module);
      return this.#doubtTarget(statement);
    }
    this.augmentations.set(statement, {
      target,
      nodes: this.expander.augment(statement, target, module),
    });
    this.onAugment?.(statement);
  }

  /** Applies the deviations of the inputs. Those of an import describe no server here. */
  applyDeviations(): void {
    for (const module of this.expander.sizes.refusal ? [] : this.builtModules) {
      if (!module.isInput || module.isImportOnly || this.chosen(module.name) !== module) continue;
      for (const statement of topStatements(module)) {
        if (statement.keyword === "deviation") this.#deviate(statement);
      }
    }
    restoreKeys(this.deviated);
  }

  #deviate(statement: Statement): void {
    const target = this.#target(statement);
    if (!target) return this.#doubtTarget(statement);
    if (statement.faults.length > 0) markDoubtful(target, statement, "itself");
    for (const change of statement.all("deviate")) {
      deviate(target, change);
      markRefused(target, change);
    }
    this.deviated.add(target);
  }

  /** What a statement with a slip in its path was meant for cannot be judged without it. */
  #doubtTarget(statement: Statement): void {
    const { unit, argument, keyword } = statement;
    const [prefix] = splitName(stepsOf(argument)[0] ?? "");
    if (unit.imports.get(prefix ?? "")?.problem || isIdle(statement)) return;
    if (!unit.module!.isInput) return;
    const roots = modulesInSight(unit).flatMap((each) =>
      this.#roots.get(this.treeModule(each)) ?? []
    );
    const meant = guessTarget(argument, roots);
    if (keyword === "deviation") {
      if (meant) markDoubtful(meant, statement, "itself");
    } else if (meant && mayDemand(statement)) markDoubtful(meant, statement, "children");
  }

  /** A fault in what only an import defines is no fault of the inputs. */
  #within(module: Module, work: () => void): void {
    if (module.isInput) work();
    else this.workspace.reporter.leniently(work);
  }

  /** All the modules are counted before any is expanded. */
  #prepare(module: Module): void {
    this.#roots.set(module, new Node("root", module.main.root, module, undefined));
    this.#structures.set(module, new Node("root", module.main.root, module, undefined));
    if (this.#isLazy || module.broken) return;
    for (const unit of module.units) {
      if (!module.isInput) checkQuietly(unit.root);
      this.expander.sizes.reserve(unit.root);
    }
  }

  #expand(module: Module): void {
    const [root, structures] = [this.#roots.get(module)!, this.#structures.get(module)!];
    if (module.broken || this.expander.sizes.refusal || !this.workspace.set.complete(module)) {
      return;
    }
    // A submodule's nodes come before those of the module that includes it.
    for (const unit of [...module.units.slice(1), module.main]) {
      this.expander.expand(unit.root, root, module);
      for (const statement of unit.root.children.filter(holdsDefinitions)) {
        const name = extensionName(statement);
        if (name !== YANG_DATA && name !== STRUCTURE) continue;
        const node = structures.adopt(new Node("structure", statement, module, structures));
        this.expander.expand(statement, node, module);
      }
    }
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
      isExtension ? this.structures(module) : this.root(module);
    return followPath(statement, path, unit.module!, start);
  }
}

export function topStatements(module: Module): Statement[] {
  return module.broken ? [] : module.units.flatMap((unit) => unit.root.children);
}

/** The modules whose nodes the path of an augment or deviation names. */
export function modulesInPath(statement: Statement): Module[] {
  return stepsOf(statement.argument).flatMap((step) =>
    statement.unit.moduleOf(splitName(step)[0]) ?? []
  );
}
