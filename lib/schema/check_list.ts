import { quote } from "../diagnostics/excerpt.ts";
import { resolvePrefix } from "../modules/scope.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import type { Node } from "./node.ts";
import { followPath, hint, incomplete } from "./node_path.ts";

/** RFC 7950 §7.8.2 and §7.8.3. `placed` is false in a grouping that nothing uses. */
export function checkList(list: Node, placed: boolean): void {
  const key = list.first("key");
  if (key) checkKey(list, key);
  else if (list.config && placed) {
    const blamed = list.first("config") ?? list.statement;
    blamed.lint("bad-key", `list "${list.name}" is configuration, so it needs a "key"`);
  }
  for (const unique of list.all("unique")) {
    const leaves = uniqueLeaves(list, unique);
    if (leaves?.some((leaf) => leaf.config !== leaves[0]!.config)) {
      unique.lint("bad-config", `unique ${quote(unique.argument)} mixes configuration and state`);
    }
  }
}

function checkKey(list: Node, key: Statement): void {
  const seen = new Set<string>();
  for (const written of key.argument.match(/\S+/g) ?? []) {
    const [prefix, name] = splitName(written);
    resolvePrefix(key, prefix);
    const leaf = list.child(list.module, name);
    if (seen.has(name)) key.error("bad-key", `the key "${name}" is given twice`);
    seen.add(name);
    if (leaf?.kind !== "leaf") {
      if (incomplete.has(list)) continue;
      const why = leaf ? `is a ${leaf.kind}, not a leaf` : `is no leaf of list "${list.name}"`;
      key.error("bad-key", `the key "${name}" ${why}${leaf ? "" : hint(list, name)}`);
      continue;
    }
    if (leaf.config !== list.config) {
      const message = `the key "${name}" must have the same "config" as its list`;
      (leaf.first("config") ?? key).lint("bad-key", message);
    }
    if (key.unit.version < 1.1) {
      if (leaf.type?.base === "empty") key.lint("version", 'a key of type "empty" needs YANG 1.1');
    } else {
      for (const condition of [...leaf.conditions, ...leaf.all("if-feature")]) {
        condition.lint("bad-key", `the key "${name}" cannot depend on "${condition.keyword}"`);
      }
    }
  }
}

/** The leaves that a `unique` names, or undefined after an error. */
export function uniqueLeaves(list: Node, unique: Statement): Node[] | undefined {
  const leaves: Node[] = [];
  for (const path of unique.argument.match(/\S+/g) ?? []) {
    // In a deviation, a name without a prefix is still the list's.
    const leaf = followPath(unique, path, list.module, () => list);
    if (!leaf) return undefined;
    let parent = leaf.parent!;
    while (parent.kind !== "list") parent = parent.parent!;
    if (leaf.kind !== "leaf" || parent !== list) {
      const what = leaf.kind === "leaf" ? `lies in the list "${parent.name}"` : `is a ${leaf.kind}`;
      return unique.error("bad-target", `"unique" needs leaves of its list, but "${path}" ${what}`);
    }
    leaves.push(leaf);
  }
  return leaves;
}
