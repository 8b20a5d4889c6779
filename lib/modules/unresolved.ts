import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { GRAMMAR } from "../syntax/grammar.ts";
import { isDamaged } from "./check_grammar.ts";
import { type DefinitionKind, splitName, type Statement } from "./statement.ts";
import type { Module } from "./unit.ts";

// Says why a prefix or a name refers to nothing, unless another diagnostic has said so.

/** Fails a statement whose prefix stands for no module. */
export function refusePrefix(from: Statement, prefix: string): undefined {
  const { unit } = from;
  const imported = unit.imports.get(prefix);
  if (imported) return refuseMissing(from, imported.statement, imported.problem);
  if (unit.broken) return from.spoil(unit.syntaxFaults);
  const [known] = [...unit.imports].find(([, { statement }]) => statement.argument === prefix) ??
    [];
  const hint = known
    ? `; that module is imported as "${known}"`
    : suggest(prefix, [unit.prefix ?? "", ...unit.imports.keys()]);
  return from.error("unknown-prefix", `no import has the prefix ${quote(prefix)}${hint}`);
}

/** Fails a statement whose `reference` names no definition in `module`. */
export function refuseName(
  from: Statement,
  kind: DefinitionKind,
  reference: string,
  module: Module,
  builtins: Iterable<string>,
): undefined {
  const [prefix, name] = splitName(reference);
  if (module.missing[0]) refuseMissing(from, module.missing[0], module.gap);
  if (module.broken || module.gap) return from.spoil(module.losses);
  const misspelt = misspeltDefinition(from, module, name);
  if (misspelt) return from.spoil(misspelt.faults);

  function* visible(): Iterable<string> {
    if (prefix === undefined) yield* builtins;
    for (const scope of scopes(from, module)) yield* scope.definedNames(kind);
  }
  const forgotten = prefix === undefined ? prefixThatDefines(from, kind, name) : undefined;
  let hint = "";
  if (forgotten !== undefined) hint = `; did you mean "${forgotten}:${name}"?`;
  else if (!from.unit.reporter.isFull("error")) hint = suggest(name, visible());
  const what = kind === "typedef" ? "type" : kind;
  const where = module === from.unit.module ? "" : ` in module "${module.name}"`;
  return from.error("unknown-name", `unknown ${what} ${quote(name)}${where}${hint}`);
}

function prefixThatDefines(
  from: Statement,
  kind: DefinitionKind,
  name: string,
): string | undefined {
  for (const [prefix, { module }] of from.unit.imports) {
    if (module?.units.some(({ root }) => root.definition(kind, name))) return prefix;
  }
  return undefined;
}

/** The statements whose definitions `from` can see in `module`, the nearest first. */
function* scopes(from: Statement, module: Module | undefined): Iterable<Statement> {
  const { unit } = from;
  const local = module === unit.module;
  if (local) { for (let scope = from.parent; scope; scope = scope.parent) yield scope; }
  for (const other of module?.units ?? []) if (other !== unit) yield other.root;
}

/** The `import` and `belongs-to` statements whose warning has become an error. */
const needed = new WeakSet<Statement>();

/**
 * Fails what needs the missing file that `cause` names. The first need takes the place of the
 * warning there. An include has had its error, and under `check` an import too.
 */
function refuseMissing(from: Statement, cause: Statement, problem: string | undefined): undefined {
  const { reporter } = from.unit;
  from.spoil(cause.faults);
  if (problem === undefined || cause.keyword === "include" || needed.has(cause)) return;
  if (reporter.strict || reporter.demoted) return;
  needed.add(cause);
  reporter.withdraw(cause, problem);
  reporter.error(from, "module-not-found", problem);
}

/** For each damaged scope, its statements with unknown keywords, by argument. */
const unknowns = new WeakMap<Statement, ReadonlyMap<string, Statement>>();

/** What would define `name`, but for a keyword that has been refused. */
function misspeltDefinition(from: Statement, module: Module, name: string): Statement | undefined {
  return [...scopes(from, module)].filter(isDamaged).map((scope) => {
    if (!unknowns.has(scope)) {
      const unknown = scope.children.filter((each) =>
        !each.isExtension && !GRAMMAR.has(each.keyword)
      );
      unknowns.set(scope, new Map(unknown.map((each) => [each.argument, each])));
    }
    return unknowns.get(scope)!.get(name);
  }).find(Boolean);
}
