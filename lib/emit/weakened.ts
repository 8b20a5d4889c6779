import { nearest } from "../diagnostics/suggest.ts";
import { identityName } from "../modules/identities.ts";
import { findDefinition } from "../modules/scope.ts";
import { splitName } from "../modules/statement.ts";
import { type Module, modulesInSight, type Unit } from "../modules/unit.ts";
import { GRAMMAR } from "../syntax/grammar.ts";
import { type EffectiveType, flatten } from "../typedefs/effective_type.ts";
import { pathStatements } from "../typedefs/restrict.ts";
import { typedefStatements } from "../typedefs/workspace.ts";

// How a fault in one module weakens the types that are generated for another.

/** Whether an import, whose faults are only warnings, has typedefs besides the `sound` ones. */
export function lacksTypedefs(module: Module, sound: number): boolean {
  if (module.broken || module.gap) return true;
  return module.units.flatMap(typedefStatements).length > sound;
}

/** The modules that an identity which is lost or at fault may have a base in. */
function doubtedBases(modules: readonly Module[]): Set<string> {
  const names = new Set<string>();
  const doubtAll = (unit: Unit): void =>
    modulesInSight(unit).forEach(({ name }) => names.add(name));
  for (const unit of modules.flatMap(({ units }) => units)) {
    if (unit.broken || unit.module?.gap) {
      doubtAll(unit);
    }
    // The import may lack only its revision.
    for (const { problem, statement } of unit.imports.values()) {
      if (problem && unit.root.first("identity")) names.add(statement.argument);
    }
    for (const { keyword, argument, parent } of unit.faults?.keys() ?? []) {
      if (nearest(keyword, ["identity"])) doubtAll(unit);
      if (parent?.keyword !== "identity") continue;
      const [prefix] = splitName(argument);
      const named = keyword === "base" && unit.moduleOf(prefix);
      if (named) names.add(named.name);
      else if (keyword === "base" ? !unit.imports.has(prefix!) : !GRAMMAR.has(keyword)) {
        doubtAll(unit);
      }
      for (const base of keyword === "if-feature" ? parent.all("base") : []) {
        const identity = findDefinition(base, "identity");
        if (identity) names.add(splitName(identityName(identity))[0] ?? "");
      }
    }
  }
  return names;
}

/** Tells a type with a leafref that takes any value, or an identityref that may lack some. */
export function weaknessTest(modules: readonly Module[]): (type: EffectiveType) => boolean {
  const doubted = doubtedBases(modules);
  const isWeak = (type: EffectiveType): boolean =>
    flatten(type).some((member) => {
      if (member.base === "identityref") {
        return member.bases.some((base) => doubted.has(splitName(base)[0] ?? ""));
      }
      if (member.base !== "leafref") return false;
      if (member.target) return isWeak(member.target);
      // A relative path is bound at each leaf, which answers for it.
      return member.path.trimStart().startsWith("/") && !!pathStatements.get(member)?.faults.length;
    });
  return isWeak;
}
