import type { Fault } from "../../diagnostics/reporter.ts";
import { featuresIn } from "../../modules/features.ts";
import { findDefinition } from "../../modules/scope.ts";
import { splitName, type Statement } from "../../modules/statement.ts";
import { isBuiltin } from "../../typedefs/builtins.ts";

/** No value is judged by these. A default and a path are judged with the node that has them. */
const ASIDES = new Set(["description", "reference", "status", "units", "default", "path"]);

function definitionsOf(statement: Statement): Statement[] {
  const { keyword, argument } = statement;
  if (keyword === "if-feature") return featuresIn(statement);
  const isNamed = keyword === "base" || (keyword === "type" && !isBuiltin(argument));
  const found = isNamed && findDefinition(statement, keyword === "base" ? "identity" : "typedef");
  if (!found) return [];
  // Of two with one name, the second has the fault, but either may be the one that is meant.
  const rivals = [...found.unit.faults?.keys() ?? []].filter((other) =>
    other.parent === found.parent && other.keyword === found.keyword &&
    other.argument === found.argument
  );
  return [found, ...rivals];
}

/** The faults in statements, and in the typedefs, features and identities that they rest on. */
export function causesIn(statements: readonly Statement[]): Fault[] {
  const found: Fault[] = [];
  const pending = new Set(statements);
  for (const statement of pending) {
    const { keyword, argument, unit, parent } = statement;
    found.push(...statement.faults.filter(({ code }) => code !== "status"));
    const isIdentityBase = keyword === "base" && parent!.keyword === "identity";
    const imported = isIdentityBase && unit.imports.get(splitName(argument)[0] ?? "");
    if (imported && !imported.module) found.push(...imported.statement.faults);
    // What is derived from an identity does not depend on what that is derived from.
    if (keyword === "base" && !isIdentityBase) continue;
    for (const definition of definitionsOf(statement)) pending.add(definition);
    for (const child of statement.children) {
      if (!ASIDES.has(child.keyword) && !child.isExtension) pending.add(child);
    }
  }
  return found;
}

/** The `default` statements of the typedefs that a `type` is derived from. */
export function inheritedDefaults(type: Statement | undefined): Statement[] {
  const typedefs = new Set<Statement>();
  while (type && !isBuiltin(type.argument)) {
    const typedef = findDefinition(type, "typedef");
    if (!typedef || typedefs.has(typedef)) break;
    typedefs.add(typedef);
    if (typedef.first("default")) return [...typedefs, typedef.first("default")!];
    type = typedef.first("type");
  }
  return [];
}
