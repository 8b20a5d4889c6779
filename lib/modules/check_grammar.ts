import type { DiagnosticCode } from "../diagnostics/codes.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { GRAMMAR, substatementsOf } from "../syntax/grammar.ts";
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
  const fitting = parent?.keyword ? substatementsOf(parent.keyword).keys() : GRAMMAR.keys();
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
  const { keyword, children, unit } = statement;
  const grammar = GRAMMAR.get(keyword);
  if (!grammar && statement.parent) {
    if (!statement.isExtension) refuseKeyword(statement);
    return statement.isExtension;
  }
  const problem = grammar && argumentProblem(statement, grammar.argument);
  let sound = !problem || report(statement, keyword, "bad-argument", problem);
  if (children.length === 0 && !grammar?.substatements.includes("!")) return sound;

  const allowed = substatementsOf(keyword);
  let singles: Statement[] | undefined;
  let misspelt = false;
  for (const child of children) {
    const name = child.keyword;
    const cardinality = allowed.get(name);
    if (!cardinality) {
      if (!GRAMMAR.has(name)) misspelt ||= !child.isExtension;
      else if (grammar) {
        const message = `"${name}" cannot stand in "${keyword}"`;
        sound = report(child, name, "misplaced-statement", message) && sound;
        continue;
      }
    } else if (unit.version < cardinality.since) {
      report(child, name, "version", `"${name}" in "${keyword}" needs yang-version 1.1`);
    } else if (unit.version < cardinality.manySince) {
      if (!singles?.some((other) => other.keyword === name)) (singles ??= []).push(child);
      else if (cardinality.manySince < Infinity) {
        report(child, name, "version", `a second "${name}" needs yang-version 1.1`);
      } else {
        const message = `"${keyword}" can have only one "${name}"`;
        sound = report(child, name, "repeated-statement", message) && sound;
      }
    }
    if (name !== except) sound = checkGrammar(child, except) && sound;
  }
  if (misspelt || !grammar?.substatements.includes("!")) return sound;
  for (const [name, { required }] of allowed) {
    if (!required || statement.first(name)) continue;
    const message = `${keyword} ${quote(statement.argument)} needs a "${name}"`;
    // A module with no prefix can still be used, as long as nothing refers to the prefix.
    const about = statement.parent ? name : "namespace";
    sound = report(statement, about, "missing-statement", message) && sound;
  }
  return sound;
}
