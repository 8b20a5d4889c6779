import { quote } from "../../diagnostics/excerpt.ts";
import { findDefinition } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import { parsePattern, PatternError } from "../../pattern/parse.ts";
import { type Expression, walk } from "../../xpath/ast.ts";
import { signatureOf } from "../../xpath/signatures.ts";
import type { LeafTypes } from "../build/leaf_types.ts";
import { Trace } from "../build/trace.ts";
import type { Tree } from "../build/tree.ts";
import { withCause } from "../cause.ts";
import type { Node } from "../node.ts";
import { placedWith } from "../properties.ts";
import { InstanceDefaults } from "./instance_default.ts";

/** The context node of a `must` or `when` of this node (RFC 7950 §7.5.3, §7.21.5). */
export function isOwnContext(node: Node, statement: Statement): boolean {
  const holder = statement.parent!.keyword;
  return !node.isTransparent && holder !== "uses" && holder !== "augment";
}

/** Follows a `must` or `when` of a node through the schema, unless it is malformed. */
export function traceOf(
  statement: Statement,
  node: Node,
  tree: Tree,
  leaves: LeafTypes,
): Trace | undefined {
  const { expressions, deref } = leaves;
  const expression = expressions.of(statement);
  if (!expression) return undefined;
  const context = isOwnContext(node, statement) ? node : node.dataParent;
  const trace = new Trace(tree, { statement, owner: node, context, module: node.module, deref });
  trace.run(expression);
  return trace;
}

/** A `when`, and a node that it reads. */
type Reading = readonly [when: Statement, node: Node];

/** The names in a cycle that a message gives. */
const MAX_NAMED = 20;

/** Checks that `must` and `when` name nodes, and that no `when` depends on itself. */
export class XPathChecker {
  readonly #tree: Tree;
  readonly #leaves: LeafTypes;
  readonly #reported = new Set<Statement>();
  /** For each node with a `when`, the nodes that it reads. */
  readonly #reads = new Map<Node, Reading[]>();

  constructor(tree: Tree, leaves: LeafTypes) {
    this.#tree = tree;
    this.#leaves = leaves;
  }

  check(node: Node): void {
    for (const property of node.properties) {
      if (property.keyword === "must" || property.keyword === "when") this.#trace(node, property);
    }
    for (const when of placedWith(node.via, "when")) this.#trace(node, when);
  }

  #trace(node: Node, statement: Statement): void {
    const trace = traceOf(statement, node, this.#tree, this.#leaves);
    if (!trace) return;
    const { keyword, argument } = statement;
    if (keyword === "when") {
      const readings = trace.reached.map((other): Reading => [statement, other]);
      this.#reads.set(node, this.#reads.get(node)?.concat(readings) ?? readings);
    }
    const miss = !this.#reported.has(statement) && (trace.miss ?? hiddenState(node, trace));
    if (!miss) return;
    this.#reported.add(statement);
    const message = `${keyword} ${quote(argument, 200)}: ${miss}`;
    statement.warn("xpath-no-node", withCause(statement, message, { node }));
  }

  /** The last step, with the whole tree at hand: paths that belong to no node, then cycles. */
  checkCycles(): void {
    new InstanceDefaults(this.#tree, this.#leaves).checkTypedefs();
    this.#findCycles();
  }

  /** §7.21.5. A chain of any length is legal, so the search keeps its own stack. */
  #findCycles(): void {
    const blamed = new Set<Statement>();
    const done = new Set<Node>();
    const stack: { node: Node; readings: Reading[]; next: number }[] = [];
    const places = new Map<Node, number>();
    const enter = (node: Node): unknown =>
      places.set(node, stack.push({ node, readings: this.#awaited(node), next: 0 }) - 1);
    for (const start of this.#reads.keys()) {
      if (!done.has(start)) enter(start);
      for (let top; (top = stack.at(-1));) {
        const reading = top.readings[top.next++];
        if (!reading) {
          done.add(stack.pop()!.node);
          continue;
        }
        const [when, other] = reading;
        if (done.has(other) || blamed.has(when)) continue;
        const place = places.get(other);
        if (place === undefined) enter(other);
        else {
          const names = stack.slice(place, place + MAX_NAMED).map(({ node }) => node.name);
          if (stack.length > place + MAX_NAMED) names.push("…");
          blamed.add(when);
          const cycle = [...names, other.name].join(" → ");
          const message = `these when conditions form a cycle: ${cycle}`;
          when.error("cycle", withCause(when, message, { node: top.node }));
        }
      }
    }
  }

  /** The nodes whose conditions come first: those that are read, and all that these lie in. */
  #awaited(node: Node): Reading[] {
    return this.#reads.get(node)!.flatMap(([when, read]) => {
      const awaited: Reading[] = [];
      for (let at: Node | undefined = read; at && !isAbove(at, node); at = at.parent) {
        if (!this.#reads.has(at)) continue;
        // What the condition itself governs is left out of the tree while it is evaluated.
        if (at.conditions.includes(when)) return [];
        awaited.push([when, at]);
      }
      return awaited;
    });
  }
}

/** §6.4.1: the expressions of configuration see no state. */
function hiddenState(owner: Node, { reached }: Trace): string | undefined {
  const state = owner.config && reached.find(({ config }) => config === false);
  return state ? `${state.path} is state, which configuration cannot see` : undefined;
}

function isAbove(node: Node, below: Node | undefined): boolean {
  return below !== undefined && (node === below || isAbove(node, below.parent));
}

/** Checks the functions of an expression, and the constants that they are given. */
export function checkCalls(statement: Statement, expression: Expression): void {
  for (const call of walk(expression)) {
    if (call.kind !== "call") continue;
    if (statement.unit.version < signatureOf(call.name)!.since) {
      statement.warn("version", `${call.name}() is new in YANG 1.1, and this module is YANG 1`);
    }
    const second = call.args[1];
    if (second?.kind !== "constant" || typeof second.value !== "string") continue;
    if (call.name.startsWith("derived-from")) {
      if (findDefinition(statement, "identity", second.value)) continue;
      statement.warn("xpath-no-node", `${call.name}() names no identity: ${quote(second.value)}`);
    } else if (call.name === "re-match") {
      try {
        parsePattern(second.value);
      } catch (error) {
        if (!(error instanceof PatternError)) throw error;
        statement.error("bad-pattern", `bad pattern ${quote(second.value, 60)}: ${error.message}`);
      }
    }
  }
}
