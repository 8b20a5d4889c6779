import type { Statement } from "../modules/statement.ts";
import type { Node } from "./node.ts";

// A statement can be sound as written, and at fault only where a deviation or a `uses` puts it.

/** What a rule looked at. */
export interface Circumstances {
  /** The node that breaks the rule, in its place. */
  readonly node?: Node;
  /** The properties that decided. One that a deviation wrote is named. */
  readonly properties?: readonly (Statement | undefined)[];
}

/** Each fault's words, as first given, so that the other uses of a grouping do not repeat it. */
const worded = new WeakMap<Statement, Map<string, string>>();

/** `message`, which is to be reported at `blamed`, with the deviation and the use that led to it. */
export function withCause(
  blamed: Statement,
  message: string,
  { node, properties = [] }: Circumstances,
): string {
  const deviated = properties.find((each) => each && enclosing(each, "deviation"));
  if (deviated && !enclosing(blamed, "deviation")) {
    message += `, after the deviation at ${deviated.where()}`;
  }
  const known = worded.get(blamed) ?? new Map<string, string>();
  worded.set(blamed, known);
  if (!known.has(message)) {
    const uses = node && usesOf(node).find((each) => !enclosing(each, "grouping"));
    const isNews = uses && uses !== blamed;
    const place = isNews ? ` (for ${node.path || "/"}, from the "uses" at ${uses.where()})` : "";
    known.set(message, message + place);
  }
  return known.get(message)!;
}

/** The `uses` statements that bring a node out of its grouping, from the innermost. */
export function usesOf(node: Node): Statement[] {
  const found: Statement[] = [];
  if (!enclosing(node.statement, "grouping")) return found;
  for (let at: Node | undefined = node; at; at = at.parent) {
    for (const placer of at.via) {
      if (placer.keyword !== "uses") continue;
      found.push(placer);
      if (!enclosing(placer, "grouping")) return found;
    }
  }
  return found;
}

/** The `config` statements that bear on these nodes. */
export function configsOf(...nodes: Node[]): Statement[] {
  const found: Statement[] = [];
  for (const node of nodes) {
    for (let at: Node | undefined = node; at; at = at.parent) found.push(...at.all("config"));
  }
  return found;
}

/** The statements that make a node mandatory, or the nodes in it. */
export function demandsOf(node: Node): Statement[] {
  if (node.kind === "container") {
    return node.hasPresence ? [] : node.presentChildren.flatMap(demandsOf);
  }
  return node.isMandatory ? [...node.all("mandatory"), ...node.all("min-elements")] : [];
}

export function enclosing(statement: Statement, keyword: string): Statement | undefined {
  let above = statement.parent;
  while (above && above.keyword !== keyword) above = above.parent;
  return above;
}
