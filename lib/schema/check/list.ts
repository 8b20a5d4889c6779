import { quote } from "../../diagnostics/excerpt.ts";
import { isDamaged, refuseArgument } from "../../modules/check_grammar.ts";
import { resolvePrefix } from "../../modules/scope.ts";
import { splitName, type Statement } from "../../modules/statement.ts";
import { removalBelow } from "../build/deviate.ts";
import { configsOf, withCause } from "../cause.ts";
import type { Node } from "../node.ts";
import { followPath, hint, isIncomplete } from "../node_path.ts";
import { checkStatusOf } from "./status.ts";

/** RFC 7950 §7.8.2 and §7.8.3. `placed` is false in a grouping that nothing uses. */
export function checkList(list: Node, placed: boolean): void {
  const key = list.first("key");
  // Where a grouping is used decides whether its list is configuration.
  const knowsConfig = placed || list.first("config") !== undefined;
  if (key) checkKey(list, key, knowsConfig);
  else if (list.config && placed && !isDamaged(list.statement)) {
    const blamed = list.first("config") ?? list.statement;
    const message = `list "${list.name}" is configuration, so it needs a "key"`;
    blamed.lint("bad-key", withCause(blamed, message, { node: list, properties: configsOf(list) }));
  }
  for (const unique of list.all("unique")) {
    const leaves = uniqueLeaves(list, unique);
    if (!leaves) continue;
    if (knowsConfig && leaves.some((leaf) => leaf.config !== leaves[0]!.config)) {
      const message = `unique ${quote(unique.argument)} mixes configuration and state`;
      const properties = configsOf(...leaves);
      unique.lint("bad-config", withCause(unique, message, { node: list, properties }));
    }
    for (const leaf of leaves) {
      const removal = removalBelow(list, leaf);
      removal?.lint("bad-deviation", `the "unique" at ${unique.where()} needs this node`);
      checkStatusOf(list, leaf, unique);
    }
  }
}

function checkKey(list: Node, key: Statement, knowsConfig: boolean): void {
  const seen = new Set<string>();
  for (const written of key.argument.match(/[^ \t\r\n]+/g) ?? []) {
    const [prefix, name] = splitName(written);
    const leaf = list.child(list.module, name);
    const module = key.unit.moduleOf(prefix);
    if ((!leaf || !module) && refuseArgument(key)) return;
    if (!module) resolvePrefix(key, prefix);
    else if (module !== key.unit.module) {
      key.lint("bad-key", `the key "${written}" has the prefix of another module`);
    }
    if (seen.has(name)) key.error("bad-key", `the key "${name}" is given twice`);
    seen.add(name);
    if (leaf?.kind !== "leaf") {
      if (!leaf && isIncomplete(list)) continue;
      const why = leaf ? `is a ${leaf.kind}, not a leaf` : `is no leaf of list "${list.name}"`;
      key.error("bad-key", `the key "${name}" ${why}${leaf ? "" : hint(list, name)}`);
      continue;
    }
    if (knowsConfig && leaf.config !== list.config) {
      const message = `the key "${name}" must have the same "config" as its list`;
      const blamed = leaf.first("config") ?? key;
      blamed.lint(
        "bad-key",
        withCause(blamed, message, { node: list, properties: configsOf(leaf) }),
      );
    }
    if (leaf.via.at(-1)?.keyword === "augment") {
      const message = `the key "${name}" must be defined in its list, not by an augment`;
      key.lint("bad-key", `${message} as at ${leaf.via.at(-1)!.where()}`);
    }
    checkStatusOf(list, leaf, key);
    const isOld = key.unit.version < 1.1;
    if (isOld && leaf.type?.base === "empty") {
      const type = leaf.first("type")!;
      const blamed = type.parent!.keyword === "deviate" ? type : key;
      blamed.lint("version", `a key of type "empty" needs YANG 1.1, and "${list.name}" is YANG 1`);
    }
    const conditions = isOld ? [] : [...leaf.conditions, ...leaf.all("if-feature")];
    for (const condition of conditions) {
      const message = `a key of "${list.name}" cannot depend on "${condition.keyword}"`;
      condition.lint("bad-key", withCause(condition, message, { node: leaf }));
    }
    if (conditions.length === 0 && leaf.absence === "feature" && list.isPresent) {
      const message = `a feature removes the key "${name}", but not its list`;
      key.lint("bad-key", withCause(key, message, { node: leaf }));
    }
  }
}

/** The leaves that a `unique` names, or undefined after an error. */
export function uniqueLeaves(list: Node, unique: Statement): Node[] | undefined {
  const leaves: Node[] = [];
  for (const path of unique.argument.match(/[^ \t\r\n]+/g) ?? []) {
    // In a deviation, a name without a prefix is still the list's.
    const leaf = followPath(unique, path, list.module, () => list);
    if (!leaf) return undefined;
    let parent = leaf.parent!;
    while (parent.kind !== "list" && !parent.isMessage) parent = parent.parent!;
    if (leaf.kind !== "leaf" || parent !== list) {
      const what = leaf.kind === "leaf"
        ? `lies in the ${parent.kind} "${parent.name}"`
        : `is a ${leaf.kind}`;
      return unique.error("bad-target", `"unique" needs leaves of its list, but "${path}" ${what}`);
    }
    leaves.push(leaf);
  }
  return leaves;
}
