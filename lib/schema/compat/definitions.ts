import { identityName } from "../../modules/identities.ts";
import { findDefinition } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import { topStatements } from "../build/tree.ts";
import { ANNOTATION, extensionName } from "../extensions.ts";
import { causesIn } from "../faults/causes.ts";
import { altered, type Change, change } from "./change.ts";
import type { Comparison } from "./comparison.ts";
import { featuresBehind } from "./feature_gates.ts";
import type { Groupings } from "./groupings.ts";
import { compareAvailability } from "./nodes/conditions.ts";
import { both, type Pair } from "./side.ts";
import { compareTypes } from "./types/types.ts";
import { compareDefaults, compareUnits, type Valued } from "./types/values.ts";

// What other modules can refer to must stay, whether or not a node uses it.

const KINDS = ["typedef", "grouping", "identity", "feature", "extension"];

function kindOf(statement: Statement): string | undefined {
  if (KINDS.includes(statement.keyword)) return statement.keyword;
  return statement.isExtension && extensionName(statement) === ANNOTATION
    ? "annotation"
    : undefined;
}

function definitionsOf(module: Module): Map<string, Statement> {
  const found = new Map<string, Statement>();
  for (const statement of topStatements(module)) {
    const kind = kindOf(statement);
    const key = `${kind} ${statement.argument}`;
    if (kind && !found.has(key)) found.set(key, statement);
  }
  return found;
}

function compareTyped(comparison: Comparison, pair: Pair<Statement>): Change[] {
  const [old, fresh] = both(pair, (holder, side): Valued | undefined => {
    const { types, schema } = comparison.sides[side];
    const statement = holder.first("type");
    const type = statement &&
      (holder.keyword === "typedef"
        ? types.typedef(holder)?.type
        : schema.leaves.declared(statement));
    if (!type) return void comparison.hidden.note(side, causesIn([holder]));
    const found = holder.first("default") ?? types.inheritedDefault(type);
    return {
      type,
      statement,
      holder,
      defaults: found ? [found] : [],
      units: holder.first("units"),
    };
  });
  if (!old || !fresh) return [];
  const valued = [old, fresh] as const;
  return [...compareTypes(comparison, valued), ...compareUnits(valued), ...compareDefaults(valued)];
}

/** A base may be added. One may go only if the identity is still derived from it. */
function compareIdentities({ sides, hidden }: Comparison, pair: Pair<Statement>): Change[] {
  const [old, fresh] = pair;
  const basesOf = (identity: Statement): string[] =>
    identity.all("base").flatMap((base) => findDefinition(base, "identity") ?? []).map(
      identityName,
    );
  const bases = both(pair, basesOf);
  if (bases[0].length < old.all("base").length) hidden.note(0, causesIn([old]));
  const lost = bases[0].filter((base) =>
    !sides[1].types.identities.descendants(base).has(identityName(fresh))
  );
  if (lost.length === 0 || hidden.note(1, causesIn([fresh]))) return [];
  const at = both(pair, (identity) => identity.first("base") ?? identity);
  const text = `it is no longer derived from ${lost.join(", ")}`;
  return [change("narrowed", "base", at, text, both(bases, (all) => all.join(" ") || undefined))];
}

function compareExtensions(pair: Pair<Statement>): Change[] {
  const at = both(pair, (extension) => extension.first("argument") ?? extension);
  const names = both(pair, (extension) => extension.value("argument"));
  if (names[0] !== names[1]) return [altered("changed", "argument", at, names)];
  const forms = both(at, (argument) => argument.value("yin-element") ?? "false");
  return forms[0] === forms[1] ? [] : [altered("changed", "yin-element", at, forms)];
}

/** A feature that is no longer on, or a definition that it takes with it. */
function compareOffer({ gates, sides }: Comparison, pair: Pair<Statement>): Change[] {
  const isOff = (feature: Statement, side: 0 | 1): boolean =>
    sides[side].hasSelection(feature.unit.module!.name) &&
    !sides[side].types.features.isEnabled(feature);
  const [wasGone, isGone] = both(
    pair,
    (each, side) =>
      each.keyword === "feature" ? isOff(each, side) : gates.areShut(side, each.all("if-feature")),
  );
  if (wasGone || !isGone) return [];
  const off = pair[1].keyword === "feature"
    ? pair[1]
    : featuresBehind(pair[1].all("if-feature")).findLast((feature) => isOff(feature, 1));
  const text = off === pair[1] ? "it is no longer on" : "it is gone, as a feature is off";
  const found = change("removed", "feature", pair, text, [kindOf(pair[0]), undefined]);
  return [{ ...found, cause: [off ?? pair[1]] }];
}

export function compareDefinitions(
  comparison: Comparison,
  modules: Pair<Module>,
  groupings: Groupings,
): void {
  const { findings, hidden } = comparison;
  const [before, after] = both(modules, definitionsOf);
  // A keyword that is misspelt may be meant to define it.
  const isHidden = (side: 0 | 1, name: string): boolean =>
    hidden.note(side, [
      ...modules[side].losses,
      ...modules[side].units.flatMap(({ root, faults }) =>
        [...faults ?? []].flatMap(([at, own]) =>
          at.parent === root && at.argument === name ? own : []
        )
      ),
    ]);
  for (const [key, old] of before) {
    const [kind, fresh] = [kindOf(old)!, after.get(key)];
    const path = `${kind} ${identityName(old)}`;
    const subject = { label: `${kind} "${old.argument}"`, path, isDefinition: true };
    if (!fresh) {
      if (isHidden(1, old.argument)) continue;
      const at = [old, modules[1].main.root] as const;
      comparison.report(subject, [change("removed", kind, at, "it is removed", [kind, undefined])]);
      continue;
    }
    const pair = [old, fresh] as const;
    const gone = compareOffer(comparison, pair);
    comparison.report(subject, gone.length > 0 ? gone : compareAvailability(comparison, pair));
    if (kind === "grouping") groupings.compare(pair, path);
    else if (kind === "identity") comparison.report(subject, compareIdentities(comparison, pair));
    else if (kind === "extension") comparison.report(subject, compareExtensions(pair));
    else if (kind !== "feature") comparison.report(subject, compareTyped(comparison, pair));
  }
  for (const [key, fresh] of after) {
    if (before.has(key) || isHidden(0, fresh.argument)) continue;
    findings.countAdded(kindOf(fresh)!);
    findings.touch(fresh);
  }
}
