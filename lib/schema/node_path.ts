import { quote } from "../diagnostics/excerpt.ts";
import { nearest, suggest } from "../diagnostics/suggest.ts";
import { trimSpace } from "../modules/check_argument.ts";
import { refuseArgument } from "../modules/check_grammar.ts";
import { resolvePrefix } from "../modules/scope.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import type { Module } from "../modules/unit.ts";
import { explanationOf } from "./faults/gaps.ts";
import type { Node } from "./node.ts";

export { isIncomplete } from "./faults/gaps.ts";

// Schema node identifiers, RFC 7950 §6.5.

export function stepsOf(path: string): string[] {
  return path.split("/").map(trimSpace).filter(Boolean);
}

/** Among more names than this, a hint is not worth the search. */
const MAX_HINTED = 2000;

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
    if (refuseArgument(statement)) return undefined;
    const causes = explanationOf(parent, module, name);
    if (causes) return statement.spoil(causes);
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

/** The node that a path which leads nowhere was likely meant for, but for a prefix or a letter. */
export function guessTarget(path: string, roots: readonly Node[]): Node | undefined {
  let parents = roots;
  // Predicates belong to the paths of data.
  for (const step of stepsOf(path.replace(/\[[^[\]]*\]/g, ""))) {
    const name = splitName(step)[1];
    // Paths often leave out a choice or case.
    const children = [...new Set(parents.flatMap((node) => node.dataChildren([...node.children])))];
    parents = children.filter((child) => child.name === name);
    if (parents.length > 0 || children.length > MAX_HINTED) continue;
    parents = children.filter((child) => nearest(name, [child.name]));
  }
  return parents === roots ? undefined : parents[0];
}
