import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { resolvePrefix } from "../modules/scope.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import type { Module } from "../modules/unit.ts";
import type { Node } from "./node.ts";

// Schema node identifiers, RFC 7950 §6.5.

export function stepsOf(path: string): string[] {
  return path.split("/").map((step) => step.trim()).filter(Boolean);
}

/** Nodes that lack children because of a fault that has been reported. */
export const incomplete: WeakSet<Node> = /* @__PURE__ */ new WeakSet();

/**
 * The node that `path` leads to, or an error at `statement`. `own` is the module of the nodes that
 * the statement's file defines, which inside a grouping is that of its user.
 */
export function followPath(
  statement: Statement,
  path: string,
  own: Module,
  start: (module: Module) => Node,
): Node | undefined {
  let node: Node | undefined;
  for (const step of stepsOf(path)) {
    const [prefix, name] = splitName(step);
    const written = resolvePrefix(statement, prefix);
    if (!written) return undefined;
    const module = written === statement.unit.module ? own : written;
    const parent: Node = node ?? start(module);
    node = parent.child(module, name);
    if (node) continue;
    if (incomplete.has(parent) || module.gap || module.broken) return void statement.unit.fail();
    const where = parent.kind === "root" ? "" : ` in ${parent.kind} "${parent.name}"`;
    const message = `${statement.keyword} ${quote(path, 200)}: there is no node "${step}"${where}`;
    return statement.error("bad-target", message + hint(parent, name));
  }
  return node;
}

/** What a name that is not among the children of `parent` may have meant. */
export function hint(parent: Node, name: string, children = parent.children): string {
  const namesake = children.find((child) => child.name === name);
  if (namesake) return `; module "${namesake.module.name}" has one of that name there`;
  return suggest(name, children.map((child) => child.name));
}
