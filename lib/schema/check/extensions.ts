import { quote } from "../../diagnostics/excerpt.ts";
import { isIdentifier } from "../../modules/check_argument.ts";
import { checkGrammar, dropStrays, refuseKeyword } from "../../modules/check_grammar.ts";
import { resolveDefinition } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import { GRAMMAR } from "../../syntax/grammar.ts";
import { yinArgumentAt } from "../../syntax/yin_arguments.ts";
import { topStatements } from "../build/tree.ts";
import {
  ANNOTATION,
  AUGMENT_STRUCTURE,
  extensionName,
  STRUCTURE,
  YANG_DATA,
} from "../extensions.ts";
import type { Node } from "../node.ts";
import { isIncomplete } from "../node_path.ts";
import { DATA_KEYWORDS } from "../properties.ts";
import { checkMountPoint, isMountPoint } from "./mount_point.ts";

const ONCE = ["status", "description", "reference", "type", "units"];
const DOCUMENTED = [...DATA_KEYWORDS, "status", "description", "reference"];

/** The substatements of the extensions that are understood: RFC 7952 §3, 8040 §8, 8791 §6. */
const SUBSTATEMENTS = new Map<string | undefined, readonly string[]>([
  [ANNOTATION, [...ONCE, "if-feature"]],
  [YANG_DATA, DOCUMENTED],
  [STRUCTURE, [...DOCUMENTED, "must", "typedef", "grouping"]],
  [AUGMENT_STRUCTURE, [...DOCUMENTED, "case"]],
]);

/**
 * Checks an extension statement against its definition (RFC 7950 §7.19). False where the meaning
 * of its substatements is the extension's own affair.
 */
export function checkExtension(statement: Statement): boolean {
  const { keyword, hasArgument, argument, parent } = statement;
  checkArgument(statement);
  if (isMountPoint(statement)) checkMountPoint(statement);
  const name = extensionName(statement);
  const allowed = SUBSTATEMENTS.get(name);
  if (!allowed || parent!.parent) {
    // Below the top level, a yang-data is merely ignored.
    if (allowed && name !== YANG_DATA) {
      statement.lint("misplaced-statement", `"${keyword}" can stand only at the top level`);
    }
    checkOpaque(statement);
    return false;
  }
  if (hasArgument && (name === ANNOTATION || name === STRUCTURE) && !isIdentifier(argument)) {
    statement.lint("bad-argument", `"${keyword}" takes a name, not ${quote(argument)}`);
  }
  checkSubstatements(statement, allowed);
  return true;
}

function checkArgument(statement: Statement): void {
  const { keyword, hasArgument, argument, source, offset } = statement;
  const definition = resolveDefinition(statement, "extension", keyword);
  if (!definition) return;
  const wanted = definition.first("argument");
  if (hasArgument !== (wanted !== undefined)) {
    const problem = hasArgument ? `takes no argument, not ${quote(argument)}` : "needs an argument";
    return statement.lint("bad-argument", `"${keyword}" ${problem}`);
  }
  const written = yinArgumentAt(source, offset);
  if (!wanted || !written) return;
  const isElement = wanted.value("yin-element") === "true";
  if (written.name === wanted.argument && written.isElement === isElement) return;
  const place = isElement
    ? `a first element <${wanted.argument}>`
    : `the attribute "${wanted.argument}"`;
  statement.lint("bad-argument", `in YIN, "${keyword}" takes its argument in ${place}`);
}

/** §14: whatever they mean there, the keywords are those of YANG or of extensions. */
function checkOpaque({ children }: Statement): void {
  for (const child of children) {
    if (child.isExtension) checkArgument(child);
    else if (!GRAMMAR.has(child.keyword)) refuseKeyword(child);
    checkOpaque(child);
  }
}

function checkSubstatements(statement: Statement, allowed: readonly string[]): void {
  const seen = new Set<string>();
  for (const child of statement.children) {
    const { keyword } = child;
    if (GRAMMAR.has(keyword) && !allowed.includes(keyword)) {
      child.lint("misplaced-statement", `"${keyword}" cannot stand in "${statement.keyword}"`);
    } else if (seen.has(keyword) && ONCE.includes(keyword)) {
      child.lint("repeated-statement", `"${statement.keyword}" can have only one "${keyword}"`);
    } else checkGrammar(child);
    seen.add(keyword);
  }
  dropStrays(statement.unit);
}

export function checkAnnotationNames(module: Module): void {
  const seen = new Map<string, Statement>();
  for (const statement of topStatements(module)) {
    if (!statement.isExtension || extensionName(statement) !== ANNOTATION) continue;
    const { argument: name } = statement;
    const first = seen.get(name);
    if (!first) seen.set(name, statement);
    else {statement.lint(
        "duplicate-name",
        `annotation "${name}" is already defined at ${first.where()}`,
      );}
  }
}

/** `root` holds the top-level nodes of the structure's module. */
export function checkStructure(structure: Node, root: Node): void {
  const { statement, module, name } = structure;
  if (extensionName(statement) === YANG_DATA) return checkYangData(structure);
  // RFC 8791 §6: it is encoded as a container at the top level.
  const namesake = root.child(module, name) ?? root.dataChild(module, name);
  if (!namesake) return;
  const taken = namesake.via.at(-1) ?? namesake.statement;
  statement.lint("duplicate-name", `the name "${name}" is already taken, at ${taken.where()}`);
}

/** RFC 8040 §8: a `yang-data` results in exactly one container. */
function checkYangData(structure: Node): void {
  const holdsOne = ({ kind, children }: Node): boolean => {
    if (kind === "choice") return children.every(holdsOne);
    if (kind !== "case" && kind !== "structure") return kind === "container";
    return children.length === 1 && holdsOne(children[0]!);
  };
  const { statement } = structure;
  if (isIncomplete(structure) || holdsOne(structure)) return;
  statement.lint("bad-node", `"${statement.keyword}" must hold exactly one container`);
}
