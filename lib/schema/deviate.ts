import { quote } from "../diagnostics/excerpt.ts";
import type { Statement } from "../modules/statement.ts";
import type { Node } from "./node.ts";
import { canHave, canHaveMany, replaceProperties } from "./refine.ts";

// RFC 7950 §7.20.3.2

const COMMON = ["units", "default", "config", "mandatory", "min-elements", "max-elements"];
const PROPERTIES = new Map([
  ["not-supported", []],
  ["add", [...COMMON, "must", "unique"]],
  ["replace", [...COMMON, "type"]],
  ["delete", ["units", "default", "must", "unique"]],
]);

/** Properties that a node has a value for even when it does not state one. */
const IMPLICIT = ["config", "mandatory", "min-elements", "max-elements"];

export function deviate(node: Node, statement: Statement): void {
  const how = statement.argument;
  const allowed = PROPERTIES.get(how);
  if (!allowed) return;
  const changes = statement.children.filter((change) => {
    if (change.isExtension) return false;
    if (allowed.includes(change.keyword)) return canHave(node, change, "bad-deviation");
    change.error("bad-deviation", `"${change.keyword}" cannot stand in "deviate ${how}"`);
    return false;
  });
  const target = `${node.kind} "${node.name}"`;
  if (how === "not-supported") {
    if (node.isKey) statement.lint("bad-deviation", `${target} is a key, and cannot be removed`);
    else node.absence = "deviation";
    if (statement.parent!.all("deviate").length > 1) {
      statement.lint("bad-deviation", '"deviate not-supported" must be the only "deviate"');
    }
    return;
  }
  if (how === "replace") {
    for (const change of changes) {
      const { keyword } = change;
      if (node.first(keyword) || IMPLICIT.includes(keyword)) continue;
      change.lint("bad-deviation", `${target} has no "${keyword}" to replace; use "deviate add"`);
    }
    return replaceProperties(node, changes);
  }
  for (const change of changes) {
    const { keyword, argument } = change;
    if (how === "delete") {
      const old = node.all(keyword).find((property) => property.argument === argument);
      node.properties = node.properties.filter((property) => property !== old);
      if (!old) change.lint("bad-deviation", `${target} has no ${keyword} ${quote(argument)}`);
    } else if (node.first(keyword) && !canHaveMany(node, keyword)) {
      change.lint("bad-deviation", `${target} already has "${keyword}"; use "deviate replace"`);
      replaceProperties(node, [change]);
    } else node.properties = [...node.properties, change];
  }
}
