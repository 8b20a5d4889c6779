import type { Fault } from "../../diagnostics/reporter.ts";
import type { Statement } from "../../modules/statement.ts";
import { flatten } from "../../typedefs/effective_type.ts";
import { pathStatements } from "../../typedefs/restrict.ts";
import { hasLeafref } from "../build/leaf_types.ts";
import { traceOf } from "../check/xpath.ts";
import type { CompiledSchema } from "../compile.ts";
import type { Node } from "../node.ts";
import { inheritedDefaults } from "./causes.ts";
import { faultsOf, type NodeFaults } from "./node_faults.ts";

function hasDefault(leaf: Node): boolean {
  if (!leaf.isLeaf || leaf.isKey || leaf.isMandatory) return false;
  return !!leaf.first("default") || inheritedDefaults(leaf.first("type")).length > 0;
}

function isImplicit(node: Node): boolean {
  return node.kind === "container" ? !node.hasPresence : hasDefault(node);
}

function defaultCase(choice: Node): Node[] {
  const branch = choice.defaultCase;
  return branch && !branch.absence ? [branch] : [];
}

/** A node, and the choices, cases and operation that stand between it and its parent in data. */
function withWrappers(node: Node): Node[] {
  const { parent } = node;
  return parent?.isTransparent || parent?.isOperation ? [node, ...withWrappers(parent)] : [node];
}

/** Which faults of the models bear on a document that has a node, or lacks it. */
export class Bearing {
  readonly #schema: CompiledSchema;
  readonly #configOnly: boolean;
  readonly #faults = new Map<Node, NodeFaults>();

  constructor(schema: CompiledSchema, configOnly: boolean) {
    this.#schema = schema;
    this.#configOnly = configOnly;
  }

  /** On any document that has the node. */
  written(node: Node): Fault[] {
    return withWrappers(node).flatMap((each) => {
      const { nature, features, content } = this.#of(each);
      return [...nature, ...features, ...content];
    });
  }

  /** Besides those, where its constraints are checked. */
  whole(node: Node): Fault[] {
    const own = withWrappers(node).flatMap((each) => {
      const { children, musts, entries } = this.#of(each);
      // Once a case is taken, those that its choice lacks do not matter.
      return [
        ...each.kind === "choice" ? [] : children,
        ...musts,
        ...entries,
        ...this.#whens(each),
      ];
    });
    const uniques = node.first("unique") ? this.#unique(node) : [];
    return [...own, ...uniques, ...this.#read(node, [...node.all("must"), ...this.#paths(node)])];
  }

  /** On a whole document that has the parent, but not the node. */
  absent(node: Node): Fault[] {
    if (!this.#counts(node)) return [];
    const { nature, features, content, defaults, children, musts } = this.#of(node);
    const demands = this.#demands(node);
    if (node.absence) return demands ? [...features] : [];
    const found = [...nature, ...demands ? [...features, ...this.#whens(node)] : []];
    if (node.kind === "choice") {
      const branches = defaultCase(node).flatMap((branch) => this.absent(branch));
      return [...found, ...defaults, ...node.isMandatory ? children : [], ...branches];
    }
    if (node.kind !== "case" && !isImplicit(node)) return found;
    const read = this.#read(node, [...node.all("must"), ...this.#paths(node)]);
    const value = node.isLeaf && demands ? [...content, ...defaults] : [];
    const below = node.children.flatMap((child) => this.absent(child));
    return [...new Set([found, children, musts, read, value, below].flat())];
  }

  /** On the value that a leaf has beside written nodes, where it is left out. */
  defaulted(node: Node): Fault[] {
    if (node.absence || !this.#counts(node) || !hasDefault(node)) return [];
    const { content, defaults } = this.#of(node);
    return [...content, ...defaults];
  }

  #of(node: Node): NodeFaults {
    let faults = this.#faults.get(node);
    if (faults) return faults;
    // In a lazy schema, a node is checked once it has its type.
    if (node.isLeaf) this.#schema.leaves.of(node);
    this.#schema.settle();
    this.#faults.set(node, faults = faultsOf(node, this.#schema.leaves));
    return faults;
  }

  #counts(node: Node): boolean {
    if (node.isMessage || node.kind === "structure") return false;
    if (node.absence && node.absence !== "feature") return false;
    return !(this.#configOnly && node.config === false);
  }

  /** Whether a document can be invalid for lacking the node. */
  #demands(node: Node): boolean {
    if (node.isMandatory) return true;
    if (!node.isTransparent && !isImplicit(node)) return false;
    if (node.first("must") || this.#paths(node).length > 0) return true;
    const below = node.kind === "choice" ? defaultCase(node) : node.presentChildren;
    return below.some((child) => this.#counts(child) && this.#demands(child));
  }

  #whens(node: Node): Fault[] {
    const read = this.#read(node, node.conditions);
    return [...node.conditions.flatMap(({ faults }) => faults), ...read];
  }

  #paths({ type }: Node): Statement[] {
    const members = type && hasLeafref(type) ? flatten(type) : [];
    return members.flatMap((member) =>
      (member.base === "leafref" && member.requireInstance && pathStatements.get(member)) || []
    );
  }

  /** A `unique` compares defaults too. */
  #unique(list: Node): Fault[] {
    const names = list.all("unique").flatMap(({ argument }) => argument.split(/[\s/:]+/));
    const visit = (node: Node): Fault[] => {
      if (!names.includes(node.name)) return [];
      return node.isLeaf ? this.defaulted(node) : node.children.flatMap(visit);
    };
    return list.children.flatMap(visit);
  }

  /** The faults in what expressions would read although the document does not have it. */
  #read(owner: Node, statements: readonly Statement[]): Fault[] {
    const { tree, leaves } = this.#schema;
    return statements.flatMap((statement) => {
      const trace = traceOf(statement, owner, tree, leaves);
      if (!trace) return [...statement.faults];
      const others = trace.reached.filter((node) => node !== owner && this.#counts(node));
      return [...trace.causes, ...others.flatMap((node) => this.#implied(node))];
    });
  }

  /** The faults that decide whether an implicit node is there, and with which value. */
  #implied(node: Node): Fault[] {
    const isUntyped = node.isLeaf && !node.type;
    if (!isImplicit(node) && !isUntyped) return [];
    const found = node.isLeaf ? [...this.#of(node).content] : [];
    for (let at = node; at.parent; at = at.parent) {
      for (const when of at.conditions) this.#schema.leaves.expressions.of(when);
      const { nature, features, defaults, whens } = faultsOf(at, this.#schema.leaves);
      found.push(...nature, ...features, ...defaults, ...whens);
      if (!at.parent.isTransparent && !isImplicit(at.parent)) break;
    }
    return found;
  }
}
