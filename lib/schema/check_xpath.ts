import { quote } from "../diagnostics/excerpt.ts";
import { Chain } from "../modules/chain.ts";
import { findDefinition } from "../modules/scope.ts";
import type { Statement } from "../modules/statement.ts";
import { parsePattern, PatternError } from "../pattern/parse.ts";
import { type Expression, walk } from "../xpath/ast.ts";
import { signatureOf } from "../xpath/signatures.ts";
import type { LeafTypes } from "./leaf_types.ts";
import type { Node } from "./node.ts";
import { Trace } from "./trace.ts";
import type { Tree } from "./tree.ts";

/** The context node of a `must` or `when` of this node (RFC 7950 §7.5.3, §7.21.5). */
export function isOwnContext(node: Node, statement: Statement): boolean {
  const holder = statement.parent!.keyword;
  return !node.isTransparent && holder !== "uses" && holder !== "augment";
}

/** Checks that `must` and `when` name nodes, and that no `when` depends on itself. */
export class XPathChecker {
  readonly #tree: Tree;
  readonly #leaves: LeafTypes;
  readonly #reported = new Set<Statement>();
  /** For each node with a `when`, the nodes that it reads. */
  readonly #reads = new Map<Node, [Statement, Node[]][]>();

  constructor(tree: Tree, leaves: LeafTypes) {
    this.#tree = tree;
    this.#leaves = leaves;
  }

  check(node: Node): void {
    for (const property of node.properties) {
      if (property.keyword === "must" || property.keyword === "when") this.#trace(node, property);
    }
    for (const placer of node.via) {
      const when = placer.first("when");
      if (when) this.#trace(node, when);
    }
  }

  #trace(node: Node, statement: Statement): void {
    const { expressions, deref } = this.#leaves;
    const expression = expressions.of(statement);
    if (!expression) return;
    const context = isOwnContext(node, statement) ? node : node.dataParent;
    const options = { statement, owner: node, context, module: node.module, deref };
    const trace = new Trace(this.#tree, options);
    trace.run(expression);
    const { keyword, argument } = statement;
    if (keyword === "when") {
      this.#reads.set(node, [...this.#reads.get(node) ?? [], [statement, trace.reached]]);
    }
    if (!trace.miss || this.#reported.has(statement)) return;
    this.#reported.add(statement);
    statement.warn("xpath-no-node", `${keyword} ${quote(argument, 200)}: ${trace.miss}`);
  }

  /** §7.21.5 */
  checkCycles(): void {
    const chain = new Chain<Node, true>("when conditions");
    const visit = (node: Node, from: Statement): true | undefined =>
      chain.follow(node, node.name, from, () => {
        for (const [when, reached] of this.#reads.get(node)!) {
          for (const other of reached) {
            // What the condition itself governs is left out of the tree while it is evaluated.
            const isOwn = other.conditions.includes(when) || isAbove(other, node);
            if (!isOwn && this.#reads.has(other)) visit(other, when);
          }
        }
        return true;
      });
    for (const node of this.#reads.keys()) visit(node, node.statement);
  }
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
