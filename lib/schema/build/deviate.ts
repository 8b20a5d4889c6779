import { quote } from "../../diagnostics/excerpt.ts";
import type { Statement } from "../../modules/statement.ts";
import { GRAMMAR } from "../../syntax/grammar.ts";
import type { Node } from "../node.ts";
import { extended } from "../properties.ts";
import { canHave, canHaveMany, checkDefaultVersion, replaceProperties } from "./refine.ts";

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

/** The `deviate not-supported` that names each node. */
const removals = new WeakMap<Node, Statement>();

/** The `deviate` that removes a node or one above it. */
export function removalOf(node: Node | undefined): Statement | undefined {
  while (node && node.absence !== "deviation") node = node.parent;
  return node && removals.get(node);
}

/** The `deviate` that removes `node` but leaves `owner`, which needs it. */
export function removalBelow(owner: Node, node: Node): Statement | undefined {
  return removalOf(owner) ? undefined : removalOf(node);
}

/** A key can go only with its list, which a later deviation may be the one to remove. */
export function restoreKeys(deviated: Iterable<Node>): void {
  for (const node of deviated) {
    const removal = node.isKey && removalBelow(node.parent!, node);
    if (!removal) continue;
    removal.lint("bad-deviation", `leaf "${node.name}" is a key, and cannot be removed`);
    removals.delete(node);
    node.absence = undefined;
  }
}

export function deviate(node: Node, statement: Statement): void {
  const how = statement.argument;
  const allowed = PROPERTIES.get(how);
  if (!allowed) return;
  const changes = statement.children.filter((change) => {
    if (!GRAMMAR.has(change.keyword)) return false;
    if (allowed.includes(change.keyword)) return canHave(node, change, "bad-deviation");
    change.error("bad-deviation", `"${change.keyword}" cannot stand in "deviate ${how}"`);
    return false;
  });
  const target = `${node.kind} "${node.name}"`;
  if (how === "not-supported") {
    node.absence = "deviation";
    removals.set(node, statement);
    const deviation = statement.parent!;
    if (deviation.children.some((other) => other.keyword === "deviate" && other !== statement)) {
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
  if (how === "delete") return deleteProperties(node, changes, target);
  checkDefaultVersion(node, statement);
  const single = changes.filter(({ keyword }) => !canHaveMany(node, keyword));
  for (const change of single) {
    if (!node.first(change.keyword)) continue;
    change.lint(
      "bad-deviation",
      `${target} already has "${change.keyword}"; use "deviate replace"`,
    );
  }
  replaceProperties(node, single);
  node.properties = extended(
    node.properties,
    changes.filter(({ keyword }) => canHaveMany(node, keyword)),
  );
}

function deleteProperties(node: Node, changes: readonly Statement[], target: string): void {
  // The names of a `unique` are a list, however they are spaced.
  const identify = ({ keyword, argument }: Statement): string =>
    `${keyword} ${keyword === "unique" ? argument.match(/[^ \t\r\n]+/g) : argument}`;
  const present = new Map<string, Statement[]>();
  for (const property of node.properties) {
    if (!present.get(identify(property))?.push(property)) {
      present.set(identify(property), [property]);
    }
  }
  const deleted = new Set<Statement>();
  for (const change of changes) {
    const old = present.get(identify(change))?.pop();
    if (old) deleted.add(old);
    else {change.lint(
        "bad-deviation",
        `${target} has no ${change.keyword} ${quote(change.argument)}`,
      );}
  }
  node.properties = node.properties.filter((property) => !deleted.has(property));
}
