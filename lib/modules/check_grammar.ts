import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { nearest, suggest } from "../diagnostics/suggest.ts";
import { type Cardinality, GRAMMAR, type StatementGrammar } from "../syntax/grammar.ts";
import { argumentProblem } from "./check_argument.ts";
import type { Statement } from "./statement.ts";
import type { Unit } from "./unit.ts";

/** Statements that no result is computed from, so that a fault in one spoils nothing. */
const HARMLESS = new Set([
  "contact",
  "description",
  "namespace",
  "organization",
  "reference",
  "revision",
  "status",
  "yang-version",
  "yin-element",
]);

/** Statements that were refused where they stand. */
const strays = new WeakMap<Unit, Set<Statement>>();
const damaged = new WeakSet<Statement>();

/** Whether a substatement was misspelt or misplaced, which may explain what seems to be missing. */
export function isDamaged(statement: Statement): boolean {
  return (statement.unit.faulty || !!statement.unit.faults) && damaged.has(statement);
}

/** Takes the refused statements out of the tree, so that no later rule faults them again. */
export function dropStrays(unit: Unit): void {
  const found = strays.get(unit);
  if (!found) return;
  strays.delete(unit);
  for (const parent of new Set([...found].map((stray) => stray.parent!))) {
    parent.children = parent.children.filter((child) => !found.has(child));
  }
}

/** A misspelling of one of these leaves the meaning of its parent as it is. */
const ASIDES = [...HARMLESS, "units", "typedef", "grouping", "identity", "feature", "extension"];

/** What a refused statement would have said of its parent is unknown. */
function spoilParent({ keyword, parent, faults }: Statement): void {
  const meant = GRAMMAR.has(keyword) ? keyword : nearest(keyword, GRAMMAR.keys());
  if (!ASIDES.includes(meant ?? "")) parent!.note(faults);
}

function noteStray(statement: Statement): void {
  spoilParent(statement);
  strays.set(statement.unit, (strays.get(statement.unit) ?? new Set<Statement>()).add(statement));
}

/**
 * True if the argument is malformed. The diagnostic is that of `checkGrammar`, which is given only
 * once, so a rule that cannot make sense of an argument asks this before it reports.
 */
export function refuseArgument(statement: Statement): boolean {
  const grammar = GRAMMAR.get(statement.keyword);
  const problem = grammar && argumentProblem(statement, grammar.argument);
  if (problem) statement.error("bad-argument", problem);
  return !!problem;
}

export function refuseKeyword(statement: Statement): void {
  const { keyword, parent, unit } = statement;
  const fitting = GRAMMAR.get(parent?.keyword ?? "")?.substatements.keys() ?? [];
  const hint = unit.reporter.isFull("error")
    ? ""
    : suggest(keyword, fitting) || suggest(keyword, GRAMMAR.keys());
  statement.error("unknown-keyword", `unknown keyword ${quote(keyword)}${hint}`);
}

function report(at: Statement, about: string, code: DiagnosticCode, message: string): boolean {
  const harmless = HARMLESS.has(about) || code === "version";
  if (harmless) at.lint(code, message);
  else at.error(code, message);
  return harmless;
}

/**
 * Checks the arguments and substatements of a statement and all below it (RFC 7950 §14). False
 * if a fault makes it unfit to compute anything from. Statements with the keyword `except` are
 * not entered.
 */
export function checkGrammar(statement: Statement, except?: string): boolean {
  const grammar = GRAMMAR.get(statement.keyword);
  if (grammar) return check(statement, grammar, except);
  if (!statement.parent) {
    const bare = statement.children.filter(({ keyword }) => keyword !== except);
    return !bare.map((child) => checkGrammar(child, except)).includes(false);
  }
  if (!statement.isExtension) refuseKeyword(statement);
  return statement.isExtension;
}

/** Checks the grammar of an import, whose faults matter only where they spoil a node in use. */
export function checkQuietly(statement: Statement): void {
  const { unit } = statement;
  if (unit.reporter.strict) return;
  unit.reporter.silently(() => checkGrammar(statement));
  dropStrays(unit);
}

/** As `checkGrammar`, for an extension whose substatements are YANG's own. */
export function checkInside(extension: Statement): void {
  for (const child of extension.children) {
    if (checkGrammar(child) || GRAMMAR.has(child.keyword)) continue;
    damaged.add(extension);
    spoilParent(child);
  }
  dropStrays(extension.unit);
}

function check(statement: Statement, grammar: StatementGrammar, except?: string): boolean {
  const { keyword, children, unit } = statement;
  const problem = argumentProblem(statement, grammar.argument);
  let sound = !problem || report(statement, keyword, "bad-argument", problem);
  if (children.length === 0 && grammar.required.length === 0) return sound;
  const { substatements } = grammar;
  let seen = 0;
  let misspelt = false;
  let cardinality: Cardinality | undefined;
  for (const child of children) {
    const name = child.keyword;
    // Runs of one keyword are common.
    if (name !== cardinality?.grammar.keyword) cardinality = substatements.get(name);
    if (!cardinality) {
      if (child.isExtension) continue;
      if (!HARMLESS.has(name)) damaged.add(statement);
      if (GRAMMAR.has(name)) {
        const message = `"${name}" cannot stand in "${keyword}"`;
        sound = report(child, name, "misplaced-statement", message) && sound;
        noteStray(child);
      } else {
        refuseKeyword(child);
        if (statement.faults.length === 0) spoilParent(child);
        misspelt = true;
      }
      continue;
    }
    if (unit.version < cardinality.since) {
      report(child, name, "version", `"${name}" in "${keyword}" needs yang-version 1.1`);
    } else if (seen & cardinality.bit && cardinality.manySince === Infinity) {
      const message = `"${keyword}" can have only one "${name}"`;
      sound = report(child, name, "repeated-statement", message) && sound;
      if (!HARMLESS.has(name)) noteStray(child);
    } else if (seen & cardinality.bit && unit.version < cardinality.manySince) {
      report(child, name, "version", `a second "${name}" needs yang-version 1.1`);
    }
    seen |= cardinality.bit;
    if (name !== except) sound = check(child, cardinality.grammar, except) && sound;
  }
  // What is missing is likely what was misspelt.
  if (misspelt) return false;
  for (const name of grammar.required) {
    if (statement.first(name)) continue;
    const message = `${keyword} ${quote(statement.argument)} needs a "${name}"`;
    // A module with no prefix can still be used, as long as nothing refers to the prefix.
    const about = statement.parent ? name : "namespace";
    sound = report(statement, about, "missing-statement", message) && sound;
  }
  return sound;
}
