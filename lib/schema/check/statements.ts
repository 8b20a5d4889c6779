import { quote } from "../../diagnostics/excerpt.ts";
import { isDamaged } from "../../modules/check_grammar.ts";
import { checkUnique } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Module, Unit } from "../../modules/unit.ts";
import { GRAMMAR } from "../../syntax/grammar.ts";
import type { LeafTypes } from "../build/leaf_types.ts";
import type { Tree } from "../build/tree.ts";
import { ANNOTATION, AUGMENT_STRUCTURE, extensionName } from "../extensions.ts";
import { DATA_KEYWORDS, NODE_KEYWORDS } from "../properties.ts";
import { checkExtension } from "./extensions.ts";
import { checkCalls } from "./xpath.ts";

// The rules that hold of a statement wherever, and whether or not, its grouping is used.

/** The sections of a module, in the order that RFC 7950 §14 requires. The body comes last. */
const SECTIONS = [
  ["yang-version", "namespace", "prefix", "belongs-to"],
  ["import", "include"],
  ["organization", "contact", "description", "reference"],
  ["revision"],
];

/** Checks a unit, and returns its groupings. */
export function checkStatements(unit: Unit, tree: Tree, leaves: LeafTypes): Statement[] {
  const { features } = tree.workspace.types;
  const groupings: Statement[] = [];
  const isOld = unit.version < 1.1;

  function visit(statement: Statement): void {
    const { keyword, children } = statement;
    if (isOld && startsWithXml(statement)) {
      statement.lint("version", 'a name that starts with "xml" needs yang-version 1.1');
    }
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
      case "leaf":
      case "leaf-list":
      case "deviate": {
        // Even one that a deviation replaces.
        const type = statement.first("type");
        if (type) leaves.declared(type);
        break;
      }
      case "deviation":
        if (!statement.first("deviate")) lacks(statement, '"deviate"');
        break;
      case "augment":
        if (!children.some((child) => isDefinition(child) || NODE_KEYWORDS.has(child.keyword))) {
          if (!isDamaged(statement)) {
            statement.warn("missing-statement", "this augment adds nothing");
          }
        }
        break;
      case "list":
      case "input":
      case "output":
        if (!children.some(isDefinition)) lacks(statement, "a data definition");
        break;
      default:
        if (children.length === 0 && !statement.isExtension) return;
        if (!GRAMMAR.has(keyword) && !(statement.isExtension && visitExtension(statement))) return;
    }
    for (const child of children) visit(child);
  }

  /** False where the meaning of its substatements is the extension's own affair. */
  function visitExtension(statement: Statement): boolean {
    if (!checkExtension(statement)) return false;
    const name = extensionName(statement);
    const adds = (child: Statement): boolean => isDefinition(child) || child.keyword === "case";
    if (name === AUGMENT_STRUCTURE && !statement.children.some(adds)) {
      lacks(statement, "a data definition");
    }
    if (name !== ANNOTATION) return true;
    const type = statement.first("type");
    if (type) leaves.declared(type);
    else lacks(statement, '"type"');
    return true;
  }

  checkOrder(unit.root);
  unit.root.children.forEach(visit);
  return groupings;
}

/** An extension may define nodes. */
function isDefinition({ keyword, isExtension }: Statement): boolean {
  return isExtension || DATA_KEYWORDS.includes(keyword);
}

/** RFC 6020 §12 */
function startsWithXml({ keyword, argument }: Statement): boolean {
  return (argument.charCodeAt(0) | 0x20) === 0x78 && /^xml/i.test(argument) &&
    GRAMMAR.get(keyword)?.argument === "identifier";
}

function lacks(statement: Statement, what: string): void {
  if (isDamaged(statement)) return;
  statement.lint("missing-statement", `this ${statement.keyword} needs ${what}`);
}

function checkOrder(root: Statement): void {
  let latest: { section: number; keyword: string } | undefined;
  for (const statement of root.children) {
    const { keyword } = statement;
    if (!GRAMMAR.has(keyword)) continue;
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
