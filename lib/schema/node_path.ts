import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { refuseArgument } from "../modules/check_grammar.ts";
import { resolvePrefix } from "../modules/scope.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import type { Module } from "../modules/unit.ts";
import type { Node } from "./node.ts";
import { NODE_KEYWORDS } from "./properties.ts";

// Schema node identifiers, RFC 7950 §6.5.

export function stepsOf(path: string): string[] {
  return path.split("/").map((step) => step.trim()).filter(Boolean);
}

/** Nodes that lack children because of a fault that has been reported. */
const incomplete = new WeakSet<Node>();
/** The names that a module's failed augments would have added. "*" stands for a grouping's. */
const lost = new WeakMap<Module, Set<string>>();
/** Among more names than this, a hint is not worth the search. */
const MAX_HINTED = 2000;

export function markIncomplete(parent: Node): void {
  // A choice lends its children to its parent.
  for (let node = parent; incomplete.add(node) && node.isTransparent;) node = node.parent!;
}

export function isIncomplete(parent: Node): boolean {
  return incomplete.has(parent);
}

/** Takes note of an `augment` that added nothing to `module`, because of a reported fault. */
export function markLost(augment: Statement, module: Module): void {
  const names = lost.get(module) ?? new Set();
  lost.set(module, names);
  const pending = [augment];
  for (const scope of pending) {
    for (const child of scope.children) {
      const { keyword, argument } = child;
      if (keyword === "uses") names.add("*");
      else if (NODE_KEYWORDS.has(keyword)) names.add(argument);
      if (keyword === "choice" || keyword === "case") pending.push(child);
    }
  }
}

/** Whether a fault that has been reported may be why `parent` has no such child. */
export function isExplained(parent: Node, module: Module, name: string): boolean {
  const names = lost.get(module);
  return incomplete.has(parent) || !!module.gap || module.broken ||
    (!!names && (names.has(name) || (names.has("*") && parent.module !== module)));
}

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
  // In a deviation, `own` is the target's module, and the file's prefix keeps its meaning.
  const isDeviation = statement.parent?.keyword === "deviate";
  let node: Node | undefined;
  for (const step of stepsOf(path)) {
    const [prefix, name] = splitName(step);
    const written = statement.unit.moduleOf(prefix);
    if (!written) return void (refuseArgument(statement) || resolvePrefix(statement, prefix));
    const isOwn = isDeviation ? prefix === undefined : written === statement.unit.module;
    const module = isOwn ? own : written;
    const parent: Node = node ?? start(module);
    node = parent.child(module, name) ?? (isDeviation ? parent.child(written, name) : undefined);
    if (node) continue;
    if (refuseArgument(statement) || isExplained(parent, module, name)) {
      return void statement.unit.fail();
    }
    const where = parent.kind === "root" ? "" : ` in ${parent.kind} "${parent.name}"`;
    const message = `${statement.keyword} ${quote(path, 200)}: there is no node "${step}"${where}`;
    return statement.error("bad-target", message + hint(parent, name));
  }
  if (!node) refuseArgument(statement);
  return node;
}

/** What a name that is not among the children of `parent` may have meant. */
export function hint(parent: Node, name: string, among: "schema" | "data" = "schema"): string {
  const { reporter } = parent.statement.unit;
  const isFull = reporter.isFull("error") || reporter.isFull("warning");
  if (isFull || parent.children.length > MAX_HINTED) return "";
  const children = among === "data" ? parent.dataChildren() : parent.children;
  const namesake = children.find((child) => child.name === name);
  if (namesake?.isMessage && among === "data") {
    return `; that ${namesake.kind} is out of reach here`;
  }
  if (namesake) return `; module "${namesake.module.name}" has one of that name there`;
  return suggest(name, children.map((child) => child.name));
}
