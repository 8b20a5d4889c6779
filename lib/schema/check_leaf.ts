import { quote } from "../diagnostics/excerpt.ts";
import type { Statement } from "../modules/statement.ts";
import { Refusal } from "../rules/rule.ts";
import { readDefault, readingAt } from "../types/defaults.ts";
import { type EffectiveType, flatten } from "../types/effective_type.ts";
import { pathStatements } from "../types/restrict.ts";
import { ruleOf } from "../types/rule_of.ts";
import type { TypeResolver } from "../types/type_resolver.ts";
import { hasLeafref, leafrefTargets } from "./leaf_types.ts";
import type { Node } from "./node.ts";

/** The `default` statements in force for a leaf or leaf-list (RFC 7950 §7.6.1, §7.7.2). */
export function defaultsOf(leaf: Node, types: TypeResolver): Statement[] {
  const own = leaf.all("default");
  const inherited = own.length === 0 && leaf.type && types.inheritedDefault(leaf.type);
  if ((own.length === 0 && !inherited) || leaf.isKey || leaf.isMandatory) return [];
  if (!inherited) return own;
  return leaf.kind === "leaf" || leaf.statement.unit.version > 1 ? [inherited] : [];
}

/** The sound defaults of a leaf or leaf-list, in the form of RFC 7951. */
export function defaultValues(leaf: Node, types: TypeResolver): unknown[] {
  if (!leaf.type) return [];
  const statements = defaultsOf(leaf, types);
  if (statements.length === 0) return [];
  const rule = ruleOf(leaf.type);
  return statements
    .map((statement) => rule.fromText(statement.argument, readingAt(statement)))
    .filter((value) => !(value instanceof Refusal))
    .map((value) => rule.toJson(value));
}

/** Checks defaults and leafrefs. What the uses of a grouping share is checked once. */
export class LeafChecker {
  readonly #types: TypeResolver;
  readonly #checked = new Map<Statement, EffectiveType>();

  constructor(types: TypeResolver) {
    this.#types = types;
  }

  check(leaf: Node, type: EffectiveType): void {
    const own = leaf.all("default");
    const values = new Set<unknown>();
    for (const statement of own.length > 0 ? own : defaultsOf(leaf, this.#types)) {
      if (this.#checked.get(statement) === type && own.length < 2) continue;
      this.#checked.set(statement, type);
      const heir = own.length > 0 ? undefined : leaf.statement;
      const value = readDefault(statement, type, this.#types.identities, heir);
      if (value !== undefined && values.has(value) && leaf.config) {
        statement.lint("bad-default", `the default ${quote(statement.argument)} is given twice`);
      }
      values.add(value);
      if (!heir && isConditional(leaf, statement.argument)) {
        const message = `the default ${quote(statement.argument)} depends on a feature`;
        statement.lint("bad-default", message);
      }
    }
    if (hasLeafref(type)) { for (const member of flatten(type)) checkLeafref(leaf, member); }
  }
}

/** §7.6.4 */
function isConditional(leaf: Node, value: string): boolean {
  const names = [value, ...value.split(/\s+/)];
  return leaf.first("type")!.children.some((member) =>
    names.includes(member.argument) && member.first("if-feature")
  );
}

/** §9.9 */
function checkLeafref(leaf: Node, type: EffectiveType): void {
  const target = leafrefTargets.get(type);
  if (!target || type.base !== "leafref" || !leaf.isPresent) return;
  const blamed = type.typedef ? leaf.first("type")! : pathStatements.get(type)!;
  const path = `the leafref path ${quote(type.path, 200)}`;
  if (leaf.config && type.requireInstance && target.config === false) {
    blamed.lint("bad-leafref", `${path} leads from configuration to state`);
  }
  let absent: Node | undefined = target;
  while (absent && !absent.absence) absent = absent.parent;
  if (absent) {
    const cause = absent.absence === "feature" ? "a feature" : "a deviation";
    blamed.lint("bad-leafref", `${path} leads to a node that ${cause} removes`);
  }
}
