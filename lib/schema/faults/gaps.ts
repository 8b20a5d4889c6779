import type { Fault } from "../../diagnostics/reporter.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import type { Node } from "../node.ts";
import { NODE_KEYWORDS } from "../properties.ts";

// What is not in the tree because of a fault, noted while the tree is built.

/** Whether it is a node's own properties that are in doubt, or which children it needs. */
export type Doubt = "itself" | "children";

/** For each node, the statements that failed to give it children. */
const gaps = new WeakMap<Node, Statement[]>();
/** The same, with the gaps in its choices and cases, which lend it their children. */
const lentGaps = new WeakMap<Node, Statement[]>();
/** For each node, the statements that were meant for it and could not be applied. */
const doubts = new WeakMap<Node, [Statement, Doubt][]>();
/** A module's failed augments, by the names that they would add. "*" stands for a grouping's. */
const lost = new WeakMap<Module, Map<string, Statement>>();
/** One cause is enough to refuse a document, and a few more to mend the model. */
const MAX_CAUSES = 8;

function add<T>(to: WeakMap<Node, T[]>, node: Node, item: T): void {
  const items = to.get(node);
  if (!items) to.set(node, [item]);
  else if (items.length < MAX_CAUSES) items.push(item);
}

export function markIncomplete(parent: Node, cause: Statement): void {
  add(gaps, parent, cause);
  for (let node = parent;; node = node.parent!) {
    add(lentGaps, node, cause);
    if (!node.isTransparent) return;
  }
}

/** For a stand-in that holds some of the children of `parent`. */
export function shareGaps(parent: Node, standIn: Node): void {
  for (const cause of lentGaps.get(parent) ?? []) add(lentGaps, standIn, cause);
}

export function isIncomplete(parent: Node): boolean {
  return lentGaps.has(parent);
}

export function markDoubtful(node: Node, cause: Statement, doubt: Doubt): void {
  add(doubts, node, [cause, doubt]);
}

/** Takes note of what a `refine` or `deviate` could not give to its target. */
export function markRefused(node: Node, change: Statement): void {
  if (!change.unit.faults) return;
  for (const part of [change, ...change.children]) {
    if (part.faults.length === 0 || node.properties.includes(part)) continue;
    markDoubtful(node, part, "itself");
  }
}

/** The faults that leave a node in doubt. */
export function doubtsOf(node: Node, doubt: Doubt): Fault[] {
  const meant = (doubts.get(node) ?? []).flatMap(([cause, kind]) => kind === doubt ? cause : []);
  const failed = doubt === "children" ? gaps.get(node) ?? [] : [];
  return [...meant, ...failed].flatMap(({ faults }) => faults);
}

/** Takes note of an `augment` that added nothing to `module`, because of a reported fault. */
export function markLost(augment: Statement, module: Module): void {
  const names = lost.get(module) ?? new Map<string, Statement>();
  lost.set(module, names);
  const pending = [augment];
  for (const scope of pending) {
    for (const child of scope.children) {
      const { keyword, argument } = child;
      if (keyword === "uses") names.set("*", augment);
      else if (NODE_KEYWORDS.has(keyword)) names.set(argument, augment);
      if (keyword === "choice" || keyword === "case") pending.push(child);
    }
  }
}

/** Whether the nodes that a statement defines could make a document invalid by being absent. */
export function mayDemand({ children }: Statement): boolean {
  return children.some((child) => {
    const { keyword, argument } = child;
    if (keyword === "mandatory") return argument !== "false";
    return keyword === "uses" || keyword === "min-elements" || keyword === "must" ||
      mayDemand(child);
  });
}

/** The faults that may be why `parent` has no such child. Undefined if there is no such reason. */
export function explanationOf(parent: Node, module: Module, name: string): Fault[] | undefined {
  const names = lost.get(module);
  const augment = names?.get(name) ?? (parent.module === module ? undefined : names?.get("*"));
  const causes = [...lentGaps.get(parent) ?? [], ...augment ? [augment] : []];
  if (causes.length === 0 && !module.gap && !module.broken) return undefined;
  return [...causes.flatMap(({ faults }) => faults), ...module.losses];
}
