import { Chain } from "./chain.ts";
import { isIdentifier } from "./check_argument.ts";
import { refuseArgument } from "./check_grammar.ts";
import type { ModuleSet } from "./module_set.ts";
import type { Statement } from "./statement.ts";
import { label, Module, type Unit } from "./unit.ts";

// Joins submodules to their modules, and prefixes to the modules imported (RFC 7950 §5.1).

/** Loads all that the inputs need, and fills `set.modules`. */
export function link(set: ModuleSet): void {
  for (const unit of set.inputs) if (!unit.isSubmodule) adopt(set, unit.module!).isInput = true;
  for (const unit of set.inputs) if (!unit.module) placeSubmodule(set, unit);
  // The list grows as imports are found.
  for (const module of set.modules) for (const unit of module.units) linkImports(set, unit);

  const chain = new Chain<Module, true>("imports");
  const visit = (module: Module, from: Statement): true | undefined =>
    chain.follow(module, module.name, from, () => {
      for (const unit of module.units) {
        for (const { module: imported, statement } of unit.imports.values()) {
          if (imported) visit(imported, statement);
        }
      }
      return true;
    });
  for (const module of set.modules) visit(module, module.main.root);
}

function adopt(set: ModuleSet, module: Module): Module {
  if (module.linked) return module;
  module.linked = true;
  set.modules.push(module);
  if (module.units.length === 1 && !module.main.root.first("include")) return module;
  const byName = new Map(module.units.map((unit) => [unit.name, unit]));
  for (const unit of module.units) {
    for (const statement of unit.root.all("include")) {
      const known = byName.get(statement.argument);
      const revision = statement.value("revision-date");
      if (!known) {
        const included = include(set, module, statement);
        if (included) byName.set(included.name, included);
        // The module's own includes have all been seen by now.
        if (
          included && unit !== module.main && !module.main.isSubmodule && module.main.version > 1
        ) {
          const message =
            `in YANG 1.1, module "${module.name}" must itself include "${included.name}"`;
          statement.lint("bad-include", message);
        }
      } else if (known.name === module.name || known === unit) {
        statement.lint("bad-include", `"${known.name}" cannot be included in itself`);
      } else if (revision !== undefined && revision !== known.revision) {
        statement.error("bad-include", `the module already includes ${label(known)}`);
      }
    }
  }
  if (module.main.version < 1.1 && module.units.length > 2) checkIncludeCycles(module, byName);
  return module;
}

/** RFC 6020 §5.1. YANG 1.1 dropped the rule, as its submodules all see one another. */
function checkIncludeCycles(module: Module, byName: ReadonlyMap<string, Unit>): void {
  const includesOf = (unit: Unit): Statement[] => [...unit.root.all("include")].reverse();
  const seen = new Set([module.main]);
  const open = new Set<Unit>();
  const stack = [{ unit: module.main, rest: includesOf(module.main) }];
  for (let top; (top = stack.at(-1));) {
    const statement = top.rest.pop();
    const unit = statement && byName.get(statement.argument);
    if (!statement) open.delete(stack.pop()!.unit);
    else if (unit && !seen.has(unit)) {
      seen.add(unit);
      open.add(unit);
      stack.push({ unit, rest: includesOf(unit) });
    } else if (unit && unit !== top.unit && open.has(unit)) {
      const message =
        `"${unit.name}" and "${top.unit.name}" include each other, which needs YANG 1.1`;
      statement.lint("cycle", message);
    }
  }
}

/** Whether an import or include fails for a reason that the grammar check gives. */
function isMalformed(statement: Statement): boolean {
  return refuseArgument(statement) || statement.all("revision-date").some(refuseArgument);
}

function include(set: ModuleSet, module: Module, statement: Statement): Unit | undefined {
  const found = select(set, statement);
  if (typeof found === "string") {
    module.gap ??= found;
    module.missing.push(statement);
    // Its typedefs and nodes would be missing from every result.
    if (!isMalformed(statement)) return statement.error("module-not-found", found);
    return statement.spoil(statement.children.flatMap(({ faults }) => faults));
  }
  const owner = found.root.value("belongs-to");
  if (!found.isSubmodule || (owner !== module.name && !found.broken)) {
    const is = found.isSubmodule ? `belongs to "${owner ?? ""}"` : 'is a module: use "import"';
    module.gap ??= `"${found.name}" ${is}`;
    module.missing.push(statement);
    return statement.error("bad-include", `"${found.name}" ${is}`);
  }
  if (found.version !== statement.unit.version && !found.broken) {
    statement.lint("version", `"${found.name}" has another yang-version (RFC 7950 §12)`);
  }
  const unit = found.module ? found.copy() : found;
  unit.module = module;
  module.units.push(unit);
  return unit;
}

/** The unit that an import or include names, or why there is none. */
function select(set: ModuleSet, statement: Statement): Unit | string {
  const name = statement.argument;
  const revision = statement.value("revision-date");
  const kind = statement.keyword === "import" ? "module" : "submodule";
  // A resolver may use the name in a path.
  const isSafe = isIdentifier(name) && (revision === undefined || /^[\w-]*$/.test(revision));
  const found = isSafe ? set.select(name, revision) : undefined;
  if (found) return found;
  const other = isSafe && revision !== undefined ? set.select(name, undefined) : undefined;
  const instead = other ? `, only ${label(other)}` : "";
  return `${kind} "${label({ name, revision })}" was not found${instead}; ${set.finder.advice}`;
}

/** Finds the module of a submodule that was given without it. */
function placeSubmodule(set: ModuleSet, unit: Unit): void {
  const belongsTo = unit.root.first("belongs-to");
  const name = belongsTo?.argument ?? unit.name;
  const includes = (owner: Unit | undefined): boolean =>
    !!owner?.root.all("include").some((statement) =>
      statement.argument === unit.name &&
      (statement.value("revision-date") ?? unit.revision) === unit.revision
    );
  let owner = isIdentifier(name) ? set.select(name, undefined) : undefined;
  if (owner && !includes(owner)) owner = set.select(name, unit.revision) ?? owner;
  if (owner && !owner.isSubmodule) {
    adopt(set, owner.module!).isInput = true;
    if (!unit.module && !unit.original && !owner.broken) {
      unit.root.warn(
        "bad-include",
        `${label(owner)} does not include ${label(unit)}, so it is unused`,
      );
    }
    return;
  }
  const gap = `module "${name}" was not found; ${set.finder.advice}`;
  if (belongsTo) noteMissing(belongsTo, gap);
  const standIn = set.modules.find((module) => module.name === name && module.main.isSubmodule);
  unit.module = standIn ?? new Module(name, unit);
  standIn?.units.push(unit);
  Object.assign(unit.module, { gap, isInput: true });
  if (belongsTo) unit.module.missing.push(belongsTo);
  adopt(set, unit.module);
}

/** A missing module spoils only what needs it. */
function noteMissing(at: Statement, message: string): void {
  at.lint("module-not-found", message);
  at.note([{ at, code: "module-not-found", message }]);
}

function linkImports(set: ModuleSet, unit: Unit): void {
  if (unit.imports.size === 0) return;
  const revisions = new Map<string, Module>();
  for (const imported of unit.imports.values()) {
    const { statement } = imported;
    const found = select(set, statement);
    if (typeof found === "string") {
      imported.problem = found;
      if (!isMalformed(statement)) noteMissing(statement, found);
      else statement.note(statement.children.flatMap(({ faults }) => faults));
    } else if (found.isSubmodule) {
      statement.error("bad-include", `"${found.name}" is a submodule: import its module`);
    } else {
      imported.module = adopt(set, found.module!);
      if (unit.version < found.version && statement.first("revision-date")) {
        statement.lint("version", "YANG 1 cannot import YANG 1.1 by revision (RFC 7950 §12)");
      } else if (
        unit.version < 1.1 && (revisions.get(found.name) ?? found.module) !== found.module
      ) {
        statement.lint("version", `a second revision of "${found.name}" needs yang-version 1.1`);
      }
      revisions.set(found.name, imported.module);
    }
  }
}
