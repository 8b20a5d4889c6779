import type { Fault } from "../../diagnostics/reporter.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import { type Expression, partsOf, type Step } from "../../xpath/ast.ts";
import { explanationOf } from "../faults/gaps.ts";
import type { Node } from "../node.ts";
import { hint } from "../node_path.ts";
import type { Tree } from "./tree.ts";

/** The schema nodes that an expression selects, or undefined where that cannot be told. */
type Selection = readonly Node[] | undefined;

export interface TraceOptions {
  readonly statement: Statement;
  /** The node that the expression belongs to, which decides what is accessible. */
  readonly owner: Node | undefined;
  /** The context node, which is also `current()`. */
  readonly context: Node | undefined;
  /** The module of names without a prefix. */
  readonly module: Module;
  /** The target of a leafref, for `deref()`. */
  readonly deref: (leaf: Node) => Node | undefined;
}

/** Follows an XPath expression through the schema rather than through data (RFC 7950 §6.4.1). */
export class Trace {
  /** The nodes at which paths end. */
  readonly reached: Node[] = [];
  /** For each predicate: the node of its step, and those at which its first and last paths end. */
  readonly tested: [step: Node, first: Node, last: Node][] = [];
  /** The faults that may be why a step leads nowhere. */
  readonly causes: Fault[] = [];
  #miss: (() => string) | undefined;
  readonly #tree: Tree;
  readonly #options: TraceOptions;

  constructor(tree: Tree, options: TraceOptions) {
    this.#tree = tree;
    this.#options = options;
  }

  /** The first step that leads nowhere, in words. "" where a reported fault explains it. */
  get miss(): string | undefined {
    return this.#miss?.();
  }

  run(expression: Expression): Selection {
    const { context } = this.#options;
    return this.#select(expression, context && [context]);
  }

  #select(expression: Expression, from: Selection): Selection {
    if (expression.kind === "path") {
      const { start, steps } = expression;
      let nodes = start === "context"
        ? from
        : start === "root"
        ? [this.#tree.root(this.#options.module)]
        : this.#select(start, from);
      for (const step of steps) {
        nodes = nodes && this.#step(step, nodes);
        for (const predicate of step.predicates) this.#predicate(predicate, nodes);
      }
      for (const node of nodes ?? []) this.reached.push(node);
      return nodes;
    }
    if (expression.kind === "filter") {
      const nodes = this.#select(expression.base, from);
      for (const predicate of expression.predicates) this.#select(predicate, nodes);
      return nodes;
    }
    const parts = partsOf(expression).map((part) => this.#select(part, from));
    if (expression.kind === "operation" && expression.operators[0] === "|") {
      return parts.includes(undefined) ? undefined : [...new Set((parts as Node[][]).flat())];
    }
    if (expression.kind !== "call") return undefined;
    const { context, deref } = this.#options;
    if (expression.name === "current") return context && [context];
    const target = expression.name === "deref" && parts[0]?.length === 1 && deref(parts[0][0]!);
    return target ? [target] : undefined;
  }

  #predicate(predicate: Expression, nodes: Selection): void {
    const before = this.reached.length;
    this.#select(predicate, nodes);
    const first = this.reached[before];
    if (first && nodes?.length === 1) this.tested.push([nodes[0]!, first, this.reached.at(-1)!]);
  }

  #step({ axis, test, prefix, name }: Step, from: readonly Node[]): Selection {
    if (axis === "self" && test === "node") return from;
    if (axis === "parent" && test === "node") {
      const parents = from.flatMap((node) => node.dataParent ?? []);
      if (parents.length === 0) this.#miss ??= () => '".." leads above the root';
      return parents.length > 0 ? parents : undefined;
    }
    if (axis !== "child" || test !== "name" || name === "*") return undefined;
    const { statement, module: own } = this.#options;
    const module = prefix === undefined ? own : statement.unit.moduleOf(prefix)!;
    const found = from.flatMap((node) => this.#child(node, module, name) ?? []);
    if (found.length > 0) return found;
    const parent = from[0]!.kind === "root" ? this.#tree.root(module) : from[0]!;
    if (parent.kind === "anydata" || parent.kind === "anyxml") return undefined;
    const causes = explanationOf(parent, this.#tree.treeModule(module), name);
    this.causes.push(...causes ?? []);
    this.#miss ??= () => {
      if (causes) return "";
      const where = parent.kind === "root" ? "at the top level" : `in ${parent.path}`;
      const written = prefix === undefined ? name : `${prefix}:${name}`;
      return `there is no "${written}" ${where}${hint(parent, name, "data")}`;
    };
    return undefined;
  }

  #child(parent: Node, module: Module, name: string): Node | undefined {
    const ancestors: Node[] = [];
    // Building a module also applies its augments, which may add the node.
    const root = this.#tree.root(module);
    let child = (parent.kind === "root" ? root : parent).dataChild(root.module, name);
    if (child && !child.isMessage) return child;
    for (let node = this.#options.owner; node; node = node.parent) ancestors.push(node);
    const structure = ancestors.at(-2);
    if (parent.kind === "root" && structure?.kind === "structure") {
      child = structure.name === name && !structure.dataChild(module, name)
        ? structure
        : structure.dataChild(module, name);
    }
    if (!child?.isMessage) return child;
    // An operation or notification can be seen only from inside itself.
    const index = ancestors.indexOf(child);
    return index < 0 ? undefined : child.isOperation ? ancestors[index - 1] ?? child : child;
  }
}
