import { refuseArgument } from "./check_grammar.ts";
import { checkIncluded } from "./check_included.ts";
import { type DefinitionKind, splitName, type Statement } from "./statement.ts";
import { checkStatus } from "./status.ts";
import type { Module } from "./unit.ts";
import { refuseName, refusePrefix } from "./unresolved.ts";

// Finds what a name refers to (RFC 7950 §5.4, §5.5).

function find(
  from: Statement,
  module: Module | undefined,
  kind: DefinitionKind,
  name: string,
): Statement | undefined {
  let found: Statement | undefined;
  if (module === from.unit.module) {
    for (let scope = from.parent; scope && !found; scope = scope.parent) {
      found = scope.definition(kind, name);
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
    const found = root.definition(kind, name);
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
  if (!reference.includes(":")) return filledIn(find(from, from.unit.module, kind, reference));
  const [prefix, name] = splitName(reference);
  const module = from.unit.moduleOf(prefix);
  return module || prefix === from.unit.prefix
    ? filledIn(find(from, module, kind, name))
    : undefined;
}

/** The module of a prefix, or an error. */
export function resolvePrefix(from: Statement, prefix: string | undefined): Module | undefined {
  const module = from.unit.moduleOf(prefix);
  return module || prefix === undefined ? module : refusePrefix(from, prefix);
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
    // A syntax error may have cut it short, or moved statements into it or out of it.
    if (found.unit.broken) from.spoil(found.unit.syntaxFaults);
    if (from.unit.reporter.strict) {
      checkStatus(from, found);
      checkIncluded(from, found);
      if (found.unit.module?.isInput === false) namesakesOf(found)?.forEach(checkUnique);
    }
    return found;
  }
  if (refuseArgument(from)) return undefined;
  const module = resolvePrefix(from, splitName(reference)[0]);
  return module && refuseName(from, kind, reference, module, builtins);
}

/** For each import, the later definitions of each name that it defines more than once. */
const namesakes = new WeakMap<Module, Map<Statement, Statement[]>>();

/** An import is not checked as a whole, but a name that is taken from it must mean one thing. */
function namesakesOf(definition: Statement): Statement[] | undefined {
  const module = definition.unit.module!;
  let byFirst = namesakes.get(module);
  if (!byFirst) {
    namesakes.set(module, byFirst = new Map());
    for (const each of module.units.flatMap(({ root }) => root.children)) {
      const first = findInModule(module, each.keyword as DefinitionKind, each.argument);
      if (first && first !== each && !byFirst.get(first)?.push(each)) byFirst.set(first, [each]);
    }
  }
  return byFirst.get(definition);
}

/** Reports a definition whose name is taken (§6.2.1). False if it is the second in its scope. */
export function checkUnique(definition: Statement): boolean {
  const { argument: name, parent, unit } = definition;
  const kind = definition.keyword as DefinitionKind;
  const isTop = !parent!.parent;
  const first = isTop && unit.module
    ? findInModule(unit.module, kind, name)
    : parent!.definition(kind, name);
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

/** The arguments of the statements around a definition, from the outermost. */
export function scopeNames(definition: Statement): string[] {
  const names: string[] = [];
  for (let scope = definition.parent; scope?.parent; scope = scope.parent) {
    names.unshift(scope.hasArgument ? scope.argument : scope.keyword);
  }
  return names;
}
