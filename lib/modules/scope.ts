import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { GRAMMAR } from "../syntax/grammar.ts";
import { isDamaged, refuseArgument } from "./check_grammar.ts";
import { type DefinitionKind, splitName, type Statement } from "./statement.ts";
import type { Module, Unit } from "./unit.ts";

// Finds what a name refers to (RFC 7950 §5.4, §5.5).

/** The statements whose definitions `from` can see in `module`, the nearest first. */
function* scopes(from: Statement, module: Module | undefined): Iterable<Statement> {
  const { unit } = from;
  const local = module === unit.module;
  if (local) { for (let scope = from.parent; scope; scope = scope.parent) yield scope; }
  for (const other of module?.units ?? []) if (other !== unit) yield other.root;
}

function find(
  from: Statement,
  module: Module | undefined,
  kind: DefinitionKind,
  name: string,
): Statement | undefined {
  let found: Statement | undefined;
  if (module === from.unit.module) {
    for (let scope = from.parent; scope && !found; scope = scope.parent) {
      found = scope.definitions?.[kind]?.get(name);
    }
  }
  return found ?? (module && findInModule(module, kind, name));
}

export function findInModule(
  module: Module,
  kind: DefinitionKind,
  name: string,
): Statement | undefined {
  for (const { root } of module.units) {
    const found = root.definitions?.[kind]?.get(name);
    if (found) return found;
  }
  return undefined;
}

/** An outline has only the names of typedefs and groupings. */
function filledIn(definition: Statement | undefined): Statement | undefined {
  const completer = definition?.unit.completer;
  if (completer && (definition.keyword === "typedef" || definition.keyword === "grouping")) {
    completer.complete(definition.unit.module!);
  }
  return definition;
}

/** The definition that `reference` names, as far as is known yet. */
export function findDefinition(
  from: Statement,
  kind: DefinitionKind,
  reference: string = from.argument,
): Statement | undefined {
  const [prefix, name] = splitName(reference);
  const module = from.unit.moduleOf(prefix);
  const isLocal = prefix === undefined || prefix === from.unit.prefix;
  return module || isLocal ? filledIn(find(from, module, kind, name)) : undefined;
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

/** The module of a prefix, or an error. */
export function resolvePrefix(from: Statement, prefix: string | undefined): Module | undefined {
  const { unit } = from;
  const module = unit.moduleOf(prefix);
  if (module || prefix === undefined) return module;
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

/** The definition that `reference` names, or an error. `builtins` are offered as spellings too. */
export function resolveDefinition(
  from: Statement,
  kind: DefinitionKind,
  reference: string = from.argument,
  builtins: Iterable<string> = [],
): Statement | undefined {
  const found = findDefinition(from, kind, reference);
  if (found) {
    if (from.unit.reporter.strict) {
      checkStatus(from, found);
      checkIncluded(from, found);
    }
    return found;
  }
  if (refuseArgument(from)) return undefined;
  const [prefix, name] = splitName(reference);
  const module = resolvePrefix(from, prefix);
  if (!module) return undefined;
  if (module.missing[0]) refuseMissing(from, module.missing[0], module.gap);
  if (module.broken || module.gap) return from.spoil(module.losses);
  const misspelt = misspeltDefinition(from, module, name);
  if (misspelt) return from.spoil(misspelt.faults);

  function* visible(): Iterable<string> {
    if (prefix === undefined) yield* builtins;
    for (const scope of scopes(from, module)) yield* scope.definitions?.[kind]?.keys() ?? [];
  }
  const owner = prefix === undefined &&
    [...from.unit.imports].find(([, { module }]) => module && findInModule(module, kind, name));
  const hint = owner
    ? `; did you mean "${owner[0]}:${name}"?`
    : from.unit.reporter.isFull("error")
    ? ""
    : suggest(name, visible());
  const what = kind === "typedef" ? "type" : kind;
  const where = module === from.unit.module ? "" : ` in module "${module.name}"`;
  return from.error("unknown-name", `unknown ${what} ${quote(name)}${where}${hint}`);
}

/** For each YANG 1 submodule, itself and all that it includes, directly or not. */
const inSight = new WeakMap<Unit, Set<Unit>>();

/** RFC 6020 §5.1. A warning, as the meaning is clear and YANG 1.1 dropped the rule. */
function checkIncluded(from: Statement, { unit: home, keyword, argument }: Statement): void {
  const { unit } = from;
  const { module } = unit;
  if (home === unit || unit.version > 1 || !unit.isSubmodule || !module?.isInput) return;
  if (home.module !== module) return;
  let seen = inSight.get(unit);
  if (!seen) {
    inSight.set(unit, seen = new Set([unit]));
    const byName = new Map(module.units.map((each) => [each.name, each]));
    for (const { root } of seen) {
      for (const include of root.all("include")) seen.add(byName.get(include.argument) ?? unit);
    }
  }
  if (seen.has(home)) return;
  const remedy = home.isSubmodule ? `"include ${home.name}"` : "yang-version 1.1";
  from.warn(
    "bad-include",
    `the ${keyword} "${argument}" is in "${home.name}", so this needs ${remedy}`,
  );
  // Once is enough for each.
  seen.add(home);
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

/** Reports a definition whose name is taken (§6.2.1). False if it is the second in its scope. */
export function checkUnique(definition: Statement): boolean {
  const { argument: name, parent, unit } = definition;
  const kind = definition.keyword as DefinitionKind;
  const isTop = !parent!.parent;
  const first = isTop && unit.module
    ? findInModule(unit.module, kind, name)
    : parent!.definitions?.[kind]?.get(name);
  if (first && first !== definition) {
    definition.error("duplicate-name", `${kind} "${name}" is already defined at ${first.where()}`);
    return false;
  }
  const outer = isTop ? undefined : find(parent!, unit.module, kind, name);
  if (outer) {
    definition.error("duplicate-name", `${kind} "${name}" shadows the one at ${outer.where()}`);
  }
  return true;
}

/** Whether a definition is still to be used (RFC 7950 §7.21.2). */
export type Status = "current" | "deprecated" | "obsolete";

export const STATUSES: readonly Status[] = ["current", "deprecated", "obsolete"];

export function statusOf(statement: Statement): Status | undefined {
  const written = statement.value("status");
  return STATUSES.find((status) => status === written);
}

const ranks = new WeakMap<Statement, number>();

/** The least current status of a statement and those around it, as an index of `STATUSES`. */
function statusRank(statement: Statement | undefined): number {
  if (!statement?.parent) return 0;
  let rank = ranks.get(statement);
  if (rank === undefined) {
    const own = STATUSES.indexOf(statusOf(statement) ?? "current");
    ranks.set(statement, rank = Math.max(own, statusRank(statement.parent)));
  }
  return rank;
}

/** RFC 7950 §7.21.2 */
function checkStatus(from: Statement, definition: Statement): void {
  if (definition.unit.module !== from.unit.module || from.isExtension) return;
  // Most have no status, and a short search is quicker than the cache.
  if (definition.children.length < 32 && !definition.first("status")) return;
  const rank = statusRank(definition);
  const own = rank > 0 ? statusRank(from) : 0;
  if (own >= rank) return;
  const status = STATUSES[rank];
  const { keyword, argument } = definition;
  from.error(
    "status",
    `a ${STATUSES[own]} definition cannot use the ${status} ${keyword} "${argument}"`,
  );
}

/** The arguments of the statements around a definition, from the outermost. */
export function scopeNames(definition: Statement): string[] {
  const names: string[] = [];
  for (let scope = definition.parent; scope?.parent; scope = scope.parent) {
    names.unshift(scope.hasArgument ? scope.argument : scope.keyword);
  }
  return names;
}
