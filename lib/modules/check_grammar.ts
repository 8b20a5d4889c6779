import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { GRAMMAR, type StatementGrammar } from "../syntax/grammar.ts";
import { argumentProblem } from "./check_argument.ts";
import type { Statement } from "./statement.ts";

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

function check(statement: Statement, grammar: StatementGrammar, except?: string): boolean {
  const { keyword, children, unit } = statement;
  const problem = argumentProblem(statement, grammar.argument);
  let sound = !problem || report(statement, keyword, "bad-argument", problem);
  let seen = 0;
  let misspelt = false;
  for (const child of children) {
    const name = child.keyword;
    const cardinality = grammar.substatements.get(name);
    if (!cardinality) {
      const message = `"${name}" cannot stand in "${keyword}"`;
      if (GRAMMAR.has(name)) sound = report(child, name, "misplaced-statement", message) && sound;
      else if (!checkGrammar(child)) misspelt = true;
      continue;
    }
    if (unit.version < cardinality.since) {
      report(child, name, "version", `"${name}" in "${keyword}" needs yang-version 1.1`);
    } else if (seen & cardinality.bit && cardinality.manySince === Infinity) {
      const message = `"${keyword}" can have only one "${name}"`;
      sound = report(child, name, "repeated-statement", message) && sound;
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
