import type { Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import { modulesInPath } from "../build/tree.ts";
import { Node } from "../node.ts";
import { altered, type Change, change } from "./change.ts";
import { Comparison } from "./comparison.ts";
import { compareDefinitions } from "./definitions.ts";
import { Groupings } from "./groupings.ts";
import { haveSameText } from "./hidden.ts";
import { NodeWalk } from "./nodes/nodes.ts";
import { both, type Pair, type Side } from "./side.ts";

/** Applies RFC 7950 §11 to two schemas. */
export function compare(sides: Pair<Side>): Comparison {
  const comparison = new Comparison(sides);
  const isEmpty = sides.some(({ modules, schema }) => modules.size === 0 || schema.refusal);
  if (!isEmpty) {
    // Nodes come first, so that a finding in a typedef or grouping has the path of a use.
    compareTrees(comparison);
    compareModules(comparison);
  }
  for (const side of [0, 1] as const) {
    const { reporter } = sides[side].schema.workspace;
    const errors = new Set(reporter.errors.map(({ message }) => message));
    comparison.hidden.note(side, reporter.faults.filter(({ message }) => errors.has(message)));
    for (const { losses } of sides[side].modules.values()) comparison.hidden.note(side, losses);
  }
  return comparison;
}

function report(comparison: Comparison, { name }: Module, found: Change): void {
  comparison.findings.add({ label: `module "${name}"`, path: `module ${name}` }, found);
}

function compareTrees(comparison: Comparison): void {
  const { sides, hidden } = comparison;
  const walk = new NodeWalk(comparison);
  const names = sides.flatMap(({ schema }) => [...schema.implemented].map(({ name }) => name));
  for (const name of new Set(names)) {
    if (hidden.noteBoth(both(sides, (side) => side.faultsHiding(name)))) continue;
    const [old, fresh] = both(sides, (side) => side.loaded(name));
    // A module that is gone is one finding, and one that was only imported is new.
    if (sides[0].modules.has(name) && !sides[1].modules.has(name)) continue;
    const isNew = sides[1].modules.has(name) && !sides[0].modules.has(name);
    for (const part of ["root", "structures"] as const) {
      const before = old && !isNew ? sides[0].schema.tree[part](old) : undefined;
      const after = fresh && sides[1].schema.tree[part](fresh);
      if (before && after) walk.children([before, after]);
      else if (before) {
        for (const node of before.children) walk.removeAll(node, standIn(sides[1]));
      } else if (part === "root") {
        for (const node of after!.children) walk.addAll(node, standIn(sides[0]));
      }
    }
  }
}

/** An empty parent, for nodes in a module that a side does not have. */
function standIn({ modules }: Side): Node {
  const [module] = modules.values();
  return new Node("root", module!.main.root, module!, undefined);
}

function compareModules(comparison: Comparison): void {
  const { sides, hidden, findings } = comparison;
  const groupings = new Groupings(comparison);
  const pairs: Pair<Module>[] = [];
  for (const [name, old] of sides[0].modules) {
    const fresh = sides[1].modules.get(name);
    if (hidden.noteBoth(both(sides, (side) => side.faultsHiding(name)))) continue;
    if (fresh) pairs.push([old, fresh]);
    else report(comparison, old, departure(sides, old));
  }
  for (const name of sides[1].modules.keys()) {
    if (sides[0].modules.has(name) || hidden.note(0, sides[0].faultsHiding(name))) continue;
    findings.countAdded("module");
  }
  for (const pair of pairs) {
    compareDefinitions(comparison, pair, groupings);
    compareLoneDeviations(comparison, pair);
  }
  for (const pair of pairs) compareHeaders(comparison, pair);
}

function departure(sides: Pair<Side>, old: Module): Change {
  const heir = [...sides[1].modules.values()].find(({ name, namespace }) =>
    !sides[0].modules.has(name) &&
    (namespace === old.namespace || sides.every(({ modules }) => modules.size === 1))
  );
  if (heir) {
    return altered("changed", "name", [old.main.root, heir.main.root], [old.name, heir.name]);
  }
  const imported = sides[1].loaded(old.name);
  const text = imported ? "it is now only imported" : "it is removed";
  const at = [old.main.root, (imported ?? old).main.root] as const;
  return change("removed", "module", at, text, ["module", undefined]);
}

function compareHeaders(comparison: Comparison, pair: Pair<Module>): void {
  const headers = (keyword: string): Pair<Statement> =>
    both(pair, ({ main: { root } }) => root.first(keyword) ?? root);
  const isTouched = comparison.findings.touched.has(pair[1].name);
  const namespaces = both(pair, ({ namespace }) => namespace);
  if (namespaces[0] !== undefined && namespaces[0] !== namespaces[1]) {
    report(comparison, pair[1], altered("changed", "namespace", headers("namespace"), namespaces));
  }
  const dates = both(pair, ({ revision }) => revision);
  const [old, fresh] = dates;
  if (old === undefined || (fresh ?? "") > old) return;
  if (fresh === old && (!isTouched || haveSameText(pair))) return;
  const text = fresh === old
    ? `it has changed, but its revision is still ${old}`
    : `its revision goes back from ${old} to ${fresh ?? "none"}`;
  report(comparison, pair[1], change("update-rule", "revision", headers("revision"), text, dates));
}

/** Deviations of a module that the other side does not load, and so has no nodes of. */
function compareLoneDeviations(comparison: Comparison, pair: Pair<Module>): void {
  for (const side of [0, 1] as const) {
    const other = side === 0 ? 1 : 0;
    for (const deviation of pair[side].all("deviation")) {
      const isLone = modulesInPath(deviation).some(({ name, isInput }) =>
        !isInput && !comparison.sides[other].loaded(name)
      );
      if (
        !isLone || comparison.hidden.note(other, pair[other].all("import").flatMap((s) => s.faults))
      ) continue;
      const isRemoval = deviation.value("deviate") === "not-supported";
      const at = both(pair, ({ main }, index) => index === side ? deviation : main.root);
      const values = both(
        pair,
        (_, index) => index === side ? deviation.value("deviate") : undefined,
      );
      const code = !isRemoval ? "undecided" : side === 1 ? "removed" : "relaxed";
      const text = isRemoval
        ? "it removes its target"
        : `it is ${side === 1 ? "new" : "gone"}, and only one side imports its target`;
      const subject = { label: "deviation", path: deviation.argument };
      comparison.report(subject, [change(code, "deviation", at, text, values)]);
    }
  }
}
