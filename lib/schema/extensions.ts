import { quote } from "../diagnostics/excerpt.ts";
import type { ModuleSet } from "../modules/module_set.ts";
import { findDefinition } from "../modules/scope.ts";
import { NO_STATEMENTS, splitName, type Statement } from "../modules/statement.ts";
import type { Unit } from "../modules/unit.ts";

export const YANG_DATA = "ietf-restconf:yang-data";
export const STRUCTURE = "ietf-yang-structure-ext:structure";
export const AUGMENT_STRUCTURE = "ietf-yang-structure-ext:augment-structure";
export const ANNOTATION = "ietf-yang-metadata:annotation";

/** `module:name` for an extension statement, whatever prefix it is written with. */
export function extensionName({ keyword, unit }: Statement): string | undefined {
  const [prefix, name] = splitName(keyword);
  if (prefix === undefined) return undefined;
  const module = unit.moduleOf(prefix)?.name ?? unit.imports.get(prefix)?.statement.argument;
  return `${module ?? prefix}:${name}`;
}

/** Settles what YIN leaves open until the imports are known: prefixes, and empty arguments. */
export function settleYinExtensions({ modules }: ModuleSet): void {
  for (const unit of modules.flatMap((module) => module.units)) {
    for (const [statement, namespace] of unit.yinNamespaces ?? []) {
      const prefix = prefixOf(unit, namespace);
      if (prefix !== undefined) statement.keyword = `${prefix}:${splitName(statement.keyword)[1]}`;
      else checkNamespace(statement, namespace);
      const argument = findDefinition(statement, "extension", statement.keyword)?.first("argument");
      const [holder, ...rest] = statement.children;
      if (!statement.hasArgument && holder?.keyword.endsWith(`:${argument?.argument}`)) {
        statement.hasArgument = true;
        statement.children = rest.length > 0 ? rest : NO_STATEMENTS;
      }
    }
    unit.yinNamespaces = undefined;
  }
}

/** RFC 7950 §13.1: an element belongs to a module by its namespace, not by its prefix. */
function checkNamespace(statement: Statement, namespace: string): void {
  const { keyword, unit } = statement;
  const module = unit.moduleOf(splitName(keyword)[0]);
  if (module?.namespace === undefined) return;
  const message = `<${keyword}> is in ${
    quote(namespace, 200)
  }, not in the namespace of "${module.name}"`;
  statement.lint("unknown-prefix", message);
}

function prefixOf(unit: Unit, namespace: string): string | undefined {
  return [unit.prefix, ...unit.imports.keys()].find((prefix) =>
    prefix !== undefined && unit.moduleOf(prefix)?.namespace === namespace
  );
}
