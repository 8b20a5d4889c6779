import { checkInside, checkQuietly } from "../../modules/check_grammar.ts";
import { holdsDefinitions } from "../../modules/portions.ts";
import { splitName, type Statement } from "../../modules/statement.ts";
import { label, type Module, newest } from "../../modules/unit.ts";
import type { Workspace } from "../../typedefs/workspace.ts";
import { AUGMENT_STRUCTURE, extensionName, STRUCTURE, YANG_DATA } from "../extensions.ts";
import { Node } from "../node.ts";
import { stepsOf } from "../node_path.ts";
import { Amendments, type Augmentation } from "./amendments.ts";
import { byDepth, Expander } from "./expand.ts";

export type { Augmentation };

/**
 * How much of a tree is built: all of it, or a node's children when they are first asked for. For
 * a few `paths`, the rest is not even counted.
 */
export type Extent = "whole" | "reached" | "paths";

/** The nodes of linked modules. A module's are built when something first refers to it. */
export class Tree {
  readonly workspace: Workspace;
  readonly expander: Expander;
  readonly amendments: Amendments;
  readonly augmentations: ReadonlyMap<Statement, Augmentation>;
  /** The nodes that a deviation changed. */
  readonly deviated: ReadonlySet<Node>;
  /** In a lazy tree, is told of each node that gets its children. */
  onReach: ((node: Node) => void) | undefined;
  readonly #extent: Extent;
  readonly #takenUp = new Set<Module>();
  readonly #roots = new Map<Module, Node>();
  readonly #structures = new Map<Module, Node>();
  /** For each name, the revision whose nodes an import of it stands for. */
  readonly #chosen = new Map<string, Module>();

  constructor(workspace: Workspace, extent: Extent = "whole") {
    this.workspace = workspace;
    this.#extent = extent;
    const reach = extent === "whole" ? undefined : (node: Node): void => this.#reach(node);
    this.expander = new Expander(workspace.set, workspace.types.features, reach);
    this.amendments = new Amendments(this, extent !== "whole");
    this.augmentations = this.amendments.augmentations;
    this.deviated = this.amendments.deviated;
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
      this.amendments.augment(statement);
    }
  }

  /** Applies the deviations of the inputs. Those of an import describe no server here. */
  applyDeviations(): void {
    const modules = this.builtModules.filter((module) =>
      module.isInput && !module.isImportOnly && this.chosen(module.name) === module
    );
    const deviations = modules.flatMap((module) => module.broken ? [] : module.all("deviation"));
    if (!this.expander.sizes.refusal) this.amendments.deviate(deviations);
  }

  /** The root of a module, if it has been built. */
  builtRoot(module: Module): Node | undefined {
    return this.#roots.get(this.treeModule(module));
  }

  /** Reads all of a module, and counts its nodes towards the limit. */
  takeUp(module: Module): void {
    if (this.#takenUp.has(module)) return;
    this.#takenUp.add(module);
    this.workspace.set.complete(module);
    for (const unit of module.broken || this.#extent === "paths" ? [] : module.units) {
      if (!module.isInput) checkQuietly(unit.root);
      // `check` has more to say of them, and says it earlier.
      const templates = unit.reporter.strict ? [] : unit.root.children.filter(isTemplate);
      this.#within(module, () => templates.forEach(checkInside));
      this.expander.sizes.reserve(unit.root);
    }
  }

  #reach(node: Node): void {
    // Only a top-level node, or an RPC's input or output, can be from an outline.
    if (node.depth <= 2) this.takeUp(node.module);
    this.expander.expand(node.statement, node, node.module);
    this.amendments.applyBelow(node);
    this.onReach?.(node);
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
    if (!module.broken && !canWait(module)) this.takeUp(module);
  }

  #expand(module: Module): void {
    const [root, structures] = [this.#roots.get(module)!, this.#structures.get(module)!];
    const isRead = module.units.every((unit) => unit.whole || unit.isBare || unit.completer);
    if (module.broken || this.expander.sizes.refusal || !isRead) return;
    this.onReach?.(root);
    // A submodule's nodes come before those of the module that includes it.
    for (const unit of [...module.units.slice(1), module.main]) {
      this.expander.expand(unit.root, root, module);
      for (const statement of unit.root.children.filter(holdsDefinitions)) {
        const name = extensionName(statement);
        if (name !== YANG_DATA && name !== STRUCTURE) continue;
        const node = structures.adopt(new Node("structure", statement, module, structures));
        this.expander.expand(statement, node, module);
        this.onReach?.(node);
      }
    }
  }
}

function isTemplate(statement: Statement): boolean {
  return holdsDefinitions(statement) &&
    [YANG_DATA, STRUCTURE, AUGMENT_STRUCTURE].includes(extensionName(statement)!);
}

/** Whether a module is an outline that shows all its top-level nodes. */
function canWait({ units }: Module): boolean {
  const isDeep = (statement: Statement): boolean =>
    statement.keyword === "uses" || statement.keyword === "choice" || holdsDefinitions(statement);
  return units.some(({ completer }) => completer) &&
    !units.some(({ root }) => root.children.some(isDeep));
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
