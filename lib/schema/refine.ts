import type { Statement } from "../modules/statement.ts";
import { GRAMMAR } from "../syntax/grammar.ts";
import type { Node } from "./node.ts";

/** Whether a node of this kind can have the property, or else an error. */
export function canHave(
  node: Node,
  property: Statement,
  code: "bad-target" | "bad-deviation",
): boolean {
  if (property.isExtension || GRAMMAR.get(node.kind)?.substatements.has(property.keyword)) {
    return true;
  }
  property.error(code, `${node.kind} "${node.name}" cannot have "${property.keyword}"`);
  return false;
}

export function canHaveMany(node: Node, keyword: string): boolean {
  return GRAMMAR.get(node.kind)?.substatements.get(keyword)?.manySince !== Infinity;
}

/** Puts `properties` in the place of those with the same keywords. */
export function replaceProperties(node: Node, properties: readonly Statement[]): void {
  const replaced = new Set(properties.map(({ keyword }) => keyword));
  node.properties = [...node.properties.filter((old) => !replaced.has(old.keyword)), ...properties];
  const defaults = properties.filter(({ keyword }) => keyword === "default");
  if (defaults[1] && !canHaveMany(node, "default")) {
    defaults[1].error(
      "repeated-statement",
      `${node.kind} "${node.name}" can have only one default`,
    );
  }
}

/** RFC 7950 §7.13.2 */
export function refine(node: Node, statement: Statement): void {
  const changes = statement.children.filter((change) => canHave(node, change, "bad-target"));
  const adds = ({ keyword, isExtension }: Statement): boolean =>
    keyword === "must" || keyword === "if-feature" || isExtension;
  replaceProperties(node, changes.filter((change) => !adds(change)));
  node.properties = node.properties.concat(changes.filter(adds));
}
