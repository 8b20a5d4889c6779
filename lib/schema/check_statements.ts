import { quote } from "../diagnostics/excerpt.ts";
import { checkGrammar } from "../modules/check_grammar.ts";
import { checkUnique } from "../modules/scope.ts";
import type { Statement } from "../modules/statement.ts";
import type { Module, Unit } from "../modules/unit.ts";
import { holdsDefinitions } from "../modules/unit_reader.ts";
import { checkCalls } from "./check_xpath.ts";
import { ANNOTATION, checkExtension, extensionName } from "./extensions.ts";
import type { LeafTypes } from "./leaf_types.ts";
import type { Tree } from "./tree.ts";

// The rules that hold of a statement wherever, and whether or not, its grouping is used.

/** The sections of a module, in the order that RFC 7950 §14 requires. The body comes last. */
const SECTIONS = [
  ["yang-version", "namespace", "prefix", "belongs-to"],
  ["import", "include"],
  ["organization", "contact", "description", "reference"],
  ["revision"],
];
const DATA_DEFINITIONS = "container leaf leaf-list list choice anydata anyxml uses".split(" ");

/** Checks a unit, and returns its groupings. */
export function checkStatements(unit: Unit, tree: Tree, leaves: LeafTypes): Statement[] {
  const { features } = tree.workspace.types;
  const groupings: Statement[] = [];

  function visit(statement: Statement): void {
    const { keyword, children } = statement;
    switch (keyword) {
      case "description":
        break;
      case "grouping":
        if (checkUnique(statement)) groupings.push(statement);
        break;
      case "feature":
        if (checkUnique(statement)) features.isEnabled(statement);
        break;
      case "extension":
        checkUnique(statement);
        break;
      case "if-feature":
        features.allow(statement.parent!);
        break;
      case "must":
      case "when":
      case "path": {
        const expression = leaves.expressions.of(statement);
        if (expression) checkCalls(statement, expression);
        break;
      }
      case "deviation":
        if (!statement.first("deviate")) lacks(statement, '"deviate"');
        break;
      case "list":
      case "input":
      case "output":
        if (
          !children.some((child) => DATA_DEFINITIONS.includes(child.keyword) || child.isExtension)
        ) {
          lacks(statement, "a data definition");
        }
        break;
      default:
        if (statement.isExtension && !visitExtension(statement)) return;
    }
    for (const child of children) visit(child);
  }

  /** False where the meaning of its substatements is the extension's own affair. */
  function visitExtension(statement: Statement): boolean {
    checkExtension(statement);
    const isAnnotation = extensionName(statement) === ANNOTATION;
    if (!isAnnotation && !holdsDefinitions(statement)) return false;
    for (const child of statement.children) checkGrammar(child);
    const type = statement.first("type");
    if (isAnnotation && type) leaves.declared(type);
    else if (isAnnotation) lacks(statement, '"type"');
    return true;
  }

  checkOrder(unit.root);
  unit.root.children.forEach(visit);
  return groupings;
}

function lacks(statement: Statement, what: string): void {
  statement.lint("missing-statement", `this ${statement.keyword} needs ${what}`);
}

function checkOrder(root: Statement): void {
  let latest: { section: number; keyword: string } | undefined;
  for (const statement of root.children) {
    const { keyword } = statement;
    if (statement.isExtension) continue;
    const index = SECTIONS.findIndex((section) => section.includes(keyword));
    const section = index < 0 ? SECTIONS.length : index;
    if (latest && section < latest.section) {
      statement.lint("misplaced-statement", `"${keyword}" must come before "${latest.keyword}"`);
      return;
    }
    if (section !== latest?.section) latest = { section, keyword };
  }
}

/** RFC 7950 §5.3 */
export function checkNamespaces(modules: readonly Module[]): void {
  const owners = new Map<string, Module>();
  for (const module of modules) {
    const statement = module.main.root.first("namespace");
    if (!statement) continue;
    const owner = owners.get(statement.argument) ?? module;
    owners.set(statement.argument, owner);
    if (owner.name === module.name) continue;
    const namespace = quote(statement.argument, 200);
    const message =
      `module "${module.name}" has the namespace ${namespace}, as has "${owner.name}"`;
    statement.lint("namespace-clash", message);
  }
}
