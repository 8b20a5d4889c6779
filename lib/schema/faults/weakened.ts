import type { Fault } from "../../diagnostics/reporter.ts";
import type { Module } from "../../modules/unit.ts";
import { isIdle } from "../build/expand.ts";
import { modulesInPath, topStatements } from "../build/tree.ts";
import type { CompiledSchema } from "../compile.ts";
import type { Node } from "../node.ts";
import { lossesOf } from "./losses.ts";
import { faultsOf } from "./node_faults.ts";

/** The faults at and below a node that change its generated types, which evaluate no XPath. */
function faultsBelow(node: Node, schema: CompiledSchema): Fault[] {
  if (node.absence && node.absence !== "feature") return [];
  const { nature, features, content, defaults, children, entries } = faultsOf(node, schema.leaves);
  if (node.absence) return [...features];
  const own = [nature, features, content, defaults, children, entries].flat();
  return [...new Set(own.concat(node.children.flatMap((child) => faultsBelow(child, schema))))];
}

/** What other modules would have added to a module's nodes, or changed in them. */
function faultsFromOutside(schema: CompiledSchema): Map<string | undefined, Fault[]> {
  const found = new Map<string | undefined, Fault[]>();
  const add = (name: string | undefined, faults: readonly Fault[]): unknown =>
    found.set(name, [...found.get(name) ?? [], ...faults]);
  for (const module of schema.implemented) {
    for (const { faults, modules } of lossesOf(module)) {
      for (const name of modules ?? [undefined]) add(name, faults);
    }
    for (const statement of topStatements(module)) {
      if (statement.keyword !== "augment" || isIdle(statement)) continue;
      if (statement.faults.length === 0) continue;
      add((modulesInPath(statement)[0] ?? module).name, statement.faults);
    }
  }
  return found;
}

/** Those of `modules` whose data types a fault weakens, wherever it lies. It is then an error. */
export function weakenedModules(schema: CompiledSchema, modules: Iterable<Module>): Set<Module> {
  const { tree, workspace: { reporter } } = schema;
  if (schema.refusal) return new Set(modules);
  schema.settle();
  const weakened = new Set<Module>();
  if (!reporter.isSpoilt && reporter.faults.length === 0) return weakened;
  const outside = faultsFromOutside(schema);
  const isUnsaid = reporter.counts.error === 0;
  for (const module of modules) {
    const roots = [tree.root(module), tree.structures(module)];
    const faults = reporter.silently(() => roots.flatMap((root) => faultsBelow(root, schema)));
    if (roots.some(({ children }) => children.length > 0)) {
      faults.push(...outside.get(module.name) ?? [], ...outside.get(undefined) ?? []);
    }
    if (faults.length > 0) weakened.add(module);
    if (isUnsaid) faults.forEach((fault) => reporter.refuse(fault));
  }
  return weakened;
}
