import { holdsDefinitions } from "../modules/portions.ts";
import type { Statement } from "../modules/statement.ts";
import { label, type Module, modulesInSight } from "../modules/unit.ts";
import { flatten } from "../typedefs/effective_type.ts";
import { hasLeafref, leafrefTargets, type LeafTypes } from "./build/leaf_types.ts";
import { modulesInPath, topStatements, type Tree } from "./build/tree.ts";
import type { NodeChecker } from "./check/nodes.ts";
import type { Node } from "./node.ts";
import { NODE_KEYWORDS } from "./properties.ts";

// Which modules data can come from (RFC 7950 §5.6.5).

/** The inputs, and the modules whose nodes they augment, deviate or refer to. */
export function findImplemented(
  inputs: readonly Module[],
  tree: Tree,
  leaves: LeafTypes,
  checker: NodeChecker,
  isLazy: boolean,
): Set<Module> {
  const implemented = new Set<Module>();
  if (tree.expander.sizes.refusal) return implemented;
  const implement = ({ name }: Module): void => {
    const chosen = tree.chosen(name)!;
    if (!chosen.isImportOnly) implemented.add(chosen);
  };
  const references: [leaf: Node, target: Node][] = [];
  const bind = (node: Node): void => {
    if (node.absence) return;
    for (const child of node.children) bind(child);
    const type = node.isLeaf ? leaves.of(node) : undefined;
    if (!type || !hasLeafref(type)) return;
    for (const member of flatten(type)) {
      const target = leafrefTargets.get(member);
      if (target && !node.module.isInput) references.push([node, target]);
      for (let at = target; at; at = at.parent) implement(at.module);
    }
  };
  inputs.forEach(implement);
  const candidates = isLazy ? [...usersOfImports(tree)] : undefined;
  for (const module of implemented) {
    const mayAdd = candidates?.some(([other, users]) =>
      !implemented.has(other) && users.has(module)
    );
    if (mayAdd === false) continue;
    const own = [tree.root(module), tree.structures(module)];
    for (const statement of topStatements(module)) {
      const augmentation = tree.amendments.outcomeOf(statement);
      if (augmentation || (statement.keyword === "deviation" && module.isInput)) {
        modulesInPath(statement).forEach(implement);
      }
      for (const node of augmentation?.nodes ?? []) own.push(node);
    }
    tree.workspace.reporter.leniently(() => own.forEach(bind));
  }
  for (const [leaf, target] of references) if (leaf.isPresent) checker.checkImported(leaf, target);

  const hideImported = (statement: Statement): void => {
    const { nodes, target } = tree.augmentations.get(statement)!;
    const module = statement.unit.module!;
    if (implemented.has(module) || target.module === module) return;
    for (const node of nodes) node.absence ??= "import";
  };
  for (const statement of tree.augmentations.keys()) hideImported(statement);
  tree.amendments.onAugment = hideImported;
  return implemented;
}

/**
 * For each import that has nodes, the modules whose nodes could refer to them. Only those have to
 * be compiled to tell whether it is implemented.
 */
function usersOfImports(tree: Tree): Map<Module, Set<Module>> {
  const { modules } = tree.workspace.set;
  const hasNodes = (statement: Statement): boolean =>
    NODE_KEYWORDS.has(statement.keyword) || statement.keyword === "uses" ||
    statement.keyword === "augment" || holdsDefinitions(statement);
  const candidates = modules.filter((module) =>
    !module.isInput && !module.isImportOnly && tree.chosen(module.name) === module &&
    topStatements(module).some(hasNodes)
  );
  const users = new Map(modules.map(({ name }): [string, Module[]] => [name, []]));
  for (const module of candidates.length > 0 ? modules : []) {
    for (const { name } of module.units.flatMap(modulesInSight)) users.get(name)?.push(module);
    // A deviation can give a leafref to another module's leaf.
    const deviated = module.all("deviation").flatMap(modulesInPath);
    for (const target of new Set(deviated)) users.get(module.name)!.push(tree.treeModule(target));
  }
  return new Map(candidates.map((candidate) => {
    const found = new Set([candidate]);
    for (const { name } of found) users.get(name)?.forEach((user) => found.add(user));
    return [candidate, found];
  }));
}

/** Every input is checked and generated, so only its deviations are lost, unless data is judged. */
export function warnOfLeftOut(tree: Tree, lost: "deviations" | "anything"): void {
  for (const module of tree.workspace.inputModules()) {
    const { main, name, revision } = module;
    const chosen = tree.chosen(name)!;
    if (chosen.revision === revision || module.isImportOnly) continue;
    if (lost === "deviations" && module.all("deviation").length === 0) continue;
    const used = `${label(chosen)} at ${chosen.main.root.where()}`;
    main.root.warn("revision-left-out", `${label(module)} is left out of the schema, for ${used}`);
  }
}
