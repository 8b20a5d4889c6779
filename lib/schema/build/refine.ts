import type { Statement } from "../../modules/statement.ts";
import { GRAMMAR } from "../../syntax/grammar.ts";
import type { Node } from "../node.ts";
import { extended } from "../properties.ts";

/** What `refine` can give to any node. */
const UNIVERSAL = ["description", "reference", "config"];
/** What it adds rather than replaces, and only to data nodes, choices and cases. */
const CONDITIONS = ["must", "if-feature"];

/** Whether a node of this kind can have the property, or else an error. */
export function canHave(
  node: Node,
  property: Statement,
  code: "bad-target" | "bad-deviation",
): boolean {
  if (property.isExtension || GRAMMAR.get(node.kind)?.substatements.has(property.keyword)) {
    return true;
  }
  // An unknown keyword has had its error.
  if (!GRAMMAR.has(property.keyword)) return false;
  property.error(code, `${node.kind} "${node.name}" cannot have "${property.keyword}"`);
  return false;
}

export function canHaveMany(node: Node, keyword: string): boolean {
  return GRAMMAR.get(node.kind)?.substatements.get(keyword)?.manySince !== Infinity;
}

/** Puts `properties` in the place of those with the same keywords. */
export function replaceProperties(node: Node, properties: readonly Statement[]): void {
  if (properties.length === 0) return;
  const replaced = new Set(properties.map(({ keyword }) => keyword));
  node.properties = [...node.properties.filter((old) => !replaced.has(old.keyword)), ...properties];
  const defaults = properties.filter(({ keyword }) => keyword === "default");
  if (defaults[1] && defaults[1].unit.version > 1 && !canHaveMany(node, "default")) {
    defaults[1].error(
      "repeated-statement",
      `${node.kind} "${node.name}" can have only one default`,
    );
  }
}

/** For a `refine` or `deviate`, as YANG 1 gives a leaf-list no default. */
export function checkDefaultVersion(node: Node, statement: Statement): void {
  const defaults = node.kind === "leaf-list" ? statement.all("default") : [];
  // The grammar check refuses a second one.
  if (defaults.length === 1 && statement.unit.version < 1.1) {
    defaults[0]!.lint("version", "the default of a leaf-list needs yang-version 1.1");
  }
}

/** RFC 7950 §7.13.2 */
export function refine(node: Node, statement: Statement): void {
  const changes = statement.children.filter((change) =>
    UNIVERSAL.includes(change.keyword) || canHave(node, change, "bad-target")
  );
  checkDefaultVersion(node, statement);
  if (node.isMessage || node.parent!.isOperation) {
    for (const change of changes.filter(({ keyword }) => CONDITIONS.includes(keyword))) {
      change.lint(
        "bad-target",
        `a refine cannot add "${change.keyword}" to ${node.kind} "${node.name}"`,
      );
    }
  }
  const adds = ({ keyword, isExtension }: Statement): boolean =>
    CONDITIONS.includes(keyword) || isExtension;
  replaceProperties(node, changes.filter((change) => !adds(change)));
  node.properties = extended(node.properties, changes.filter(adds));
}
