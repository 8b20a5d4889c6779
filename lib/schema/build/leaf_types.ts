import { quote } from "../../diagnostics/excerpt.ts";
import { MAX_CHAIN, MAX_UNION_MEMBERS } from "../../diagnostics/limits.ts";
import { Chain } from "../../modules/chain.ts";
import { checkGrammar } from "../../modules/check_grammar.ts";
import { isAbsolute, type Statement } from "../../modules/statement.ts";
import { type EffectiveType, flatten, type TypeOf } from "../../typedefs/effective_type.ts";
import { pathStatements, vary } from "../../typedefs/restrict.ts";
import { withCause } from "../cause.ts";
import { causesIn } from "../faults/causes.ts";
import type { Node } from "../node.ts";
import { Expressions } from "./expressions.ts";
import { Trace } from "./trace.ts";
import type { Tree } from "./tree.ts";

/** Levels of unions and leafrefs, through which a value is checked by recursion. */
const MAX_TYPE_DEPTH = 2 * MAX_CHAIN;

/** The leaf that each bound leafref leads to. */
export const leafrefTargets: WeakMap<EffectiveType, Node> = /* @__PURE__ */ new WeakMap();

/** For a bound leafref with predicates, the leaves that they compare keys with. */
export const leafrefOperands: WeakMap<EffectiveType, readonly Node[]> =
  /* @__PURE__ */ new WeakMap();

const unionsWithLeafrefs = new WeakMap<readonly EffectiveType[], boolean>();

export function hasLeafref(type: EffectiveType): boolean {
  if (type.base !== "union") return type.base === "leafref";
  let has = unionsWithLeafrefs.get(type.members);
  if (has === undefined) unionsWithLeafrefs.set(type.members, has = type.members.some(hasLeafref));
  return has;
}

/** The `path` of a leafref if it is written inside the `type` statement `use`, or else `use`. */
export function pathOrUse(type: EffectiveType, use: Statement): Statement {
  const path = pathStatements.get(type);
  let above = path;
  while (above && above !== use) above = above.parent;
  return above ? path! : use;
}

/** A copy of a type with its leafrefs taken from `bound`, in the order of `flatten`. */
function rebuild(type: EffectiveType, bound: Iterator<EffectiveType>): EffectiveType {
  if (type.base === "leafref") return bound.next().value;
  if (type.base !== "union" || !hasLeafref(type)) return type;
  return vary(type, { members: type.members.map((member) => rebuild(member, bound)) });
}

/** RFC 7950 §9.9.2: a predicate compares a key, which no other does, with a leaf. */
function predicateProblem({ tested }: Trace): string | undefined {
  const seen = new Set<Node>();
  for (const [list, key, value] of tested) {
    if (!key.isKey || key.dataParent !== list) return `"${key.name}" is no key of "${list.name}"`;
    if (seen.size === seen.add(key).size) return `the key "${key.name}" is tested twice`;
    if (!value.isLeaf) return `"${key.name}" is compared with the ${value.kind} ${value.path}`;
  }
  return undefined;
}

/** The number of types that a value is tried against, and how deep they nest. */
const extents = new WeakMap<EffectiveType, readonly [size: number, depth: number]>();

function extentOf(type: EffectiveType): readonly [size: number, depth: number] {
  const parts = type.base === "union" ? type.members : type.base === "leafref" && type.target;
  if (!parts) return [1, 0];
  let extent = extents.get(type);
  if (!extent) {
    const all = [parts].flat().map(extentOf);
    extent = [all.reduce((sum, [size]) => sum + size, 0), Math.max(...all.map(([, d]) => d)) + 1];
    extents.set(type, extent);
  }
  return extent;
}

/** A leafref whose path is at fault, or else the type of its target. */
export interface Unbound {
  readonly path: Statement;
  readonly blamed: Statement;
  readonly target: Node | undefined;
}

/** Gives leaves their types, and leafrefs their targets (RFC 7950 §9.9). */
export class LeafTypes {
  readonly expressions = new Expressions();
  /** For each leaf, its leafrefs that have no type. */
  readonly unbound = new Map<Node, readonly Unbound[]>();
  /** Is told of each leaf whose type is being worked out. */
  onBind: ((leaf: Node) => void) | undefined;
  readonly #tree: Tree;
  readonly #untyped = new Set<Node>();
  readonly #declared = new Map<Statement, EffectiveType | undefined>();
  readonly #chain = new Chain<Node | EffectiveType, EffectiveType>("leafrefs");
  /** A path in a grouping or typedef is reported for its first bad use alone. */
  readonly #reported = new Set<Statement>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** The type of a `type` statement, which all the uses of a grouping share. */
  declared(statement: Statement): EffectiveType | undefined {
    let type = this.#declared.get(statement);
    if (!type && !this.#declared.has(statement)) {
      type = checkGrammar(statement) ? this.#tree.workspace.types.type(statement) : undefined;
      this.#declared.set(statement, type);
    }
    return type;
  }

  of(leaf: Node, from?: Statement): EffectiveType | undefined {
    if (leaf.boundType) return leaf.boundType;
    if (!this.#untyped.has(leaf)) this.onBind?.(leaf);
    const statement = leaf.first("type");
    // An import's grammar has not been checked.
    if (!statement) checkGrammar(leaf.statement);
    const type = statement && this.declared(statement);
    if (!type) this.#untyped.add(leaf);
    if (!type || !hasLeafref(type)) return leaf.boundType = type;
    const bind = (): EffectiveType => {
      // Flat, so that the depth of the unions does not multiply that of a chain of leafrefs.
      const leafrefs = flatten(type).filter(({ base }) => base === "leafref");
      return rebuild(type, leafrefs.map((each) => this.#bind(each, leaf, statement)).values());
    };
    leaf.boundType = this.#chain.follow(leaf, leaf.name, from ?? statement, bind);
    if (!leaf.boundType) this.#untyped.add(leaf);
    return leaf.boundType;
  }

  /** The type at the end of an absolute path, for a typedef, which belongs to no leaf. */
  targetOf(type: TypeOf<"leafref">): EffectiveType | undefined {
    const path = pathStatements.get(type);
    const target = path && this.#find(path, undefined, path)?.target;
    const found = target && this.#typeAt(target, path);
    if (target && !found) path.note([...target.statement.faults, ...causesIn(target.all("type"))]);
    return found;
  }

  /** The type of an annotation, which has no place for a relative path to start from. */
  detached(statement: Statement): EffectiveType | undefined {
    const type = this.declared(statement);
    if (!type || !hasLeafref(type)) return type;
    const bound = flatten(type).filter((each) => each.base === "leafref").map((each) =>
      isAbsolute(each.path) ? vary(each, { target: this.targetOf(each) }) : each
    );
    return rebuild(type, bound.values());
  }

  #bind(type: EffectiveType, leaf: Node, use: Statement): EffectiveType {
    const path = pathStatements.get(type);
    if (type.base !== "leafref" || !path) return type;
    // A typedef's relative path is right or wrong only where it is used.
    const blamed = isAbsolute(type.path) ? path : pathOrUse(type, use);
    const { target, operands = [] } = this.#find(path, leaf, blamed) ?? {};
    const bound = vary(type, { target: target && this.#typeAt(target, blamed) });
    if (operands.length > 0) leafrefOperands.set(bound, operands);
    if (target && bound.target) leafrefTargets.set(bound, target);
    else this.unbound.set(leaf, [...this.unbound.get(leaf) ?? [], { path, blamed, target }]);
    return bound;
  }

  #typeAt(target: Node, from: Statement): EffectiveType | undefined {
    const type = this.of(target, from);
    const [size, depth] = type ? extentOf(type) : [0, 0];
    if (size <= MAX_UNION_MEMBERS && depth <= MAX_TYPE_DEPTH) return type;
    const limit = depth > MAX_TYPE_DEPTH
      ? `${MAX_TYPE_DEPTH} levels`
      : `${MAX_UNION_MEMBERS} members`;
    return from.error("limit", `its leafrefs and unions reach past the limit of ${limit}`);
  }

  /** For `deref()`. */
  readonly deref = (leaf: Node): Node | undefined => {
    const type = leaf.isLeaf ? this.of(leaf) : undefined;
    return type && leafrefTargets.get(type);
  };

  #find(
    path: Statement,
    leaf: Node | undefined,
    blamed: Statement,
  ): { target: Node; operands: Node[] } | undefined {
    const expression = this.expressions.of(path);
    if (!expression) return undefined;
    const home = path.unit.module!;
    const options = { statement: path, owner: leaf, context: leaf, deref: this.deref };
    let trace = new Trace(this.#tree, { ...options, module: leaf?.module ?? home });
    let found = trace.run(expression)?.[0];
    if (!found && leaf && home !== leaf.module && path.unit.version < 1.1) {
      // YANG 1 left open whose names those without a prefix are.
      const other = new Trace(this.#tree, { ...options, module: home });
      if ((found = other.run(expression)?.[0])) trace = other;
    }
    const problem = this.#reported.has(blamed) ? undefined : trace.miss ??
      (found?.isLeaf
        ? predicateProblem(trace)
        : `it leads to ${found ? `the ${found.kind} ${found.path}` : "nothing"}, not to a leaf`);
    if (problem === "") blamed.spoil(trace.causes);
    else if (problem) {
      this.#reported.add(blamed);
      const fault = `bad leafref path ${quote(path.argument, 200)}: ${problem}`;
      const message = leaf ? withCause(blamed, fault, { node: leaf }) : fault;
      if (found?.isLeaf) blamed.lint("bad-leafref", message);
      else blamed.error("bad-leafref", message);
    }
    if (!found?.isLeaf) return undefined;
    return { target: found, operands: trace.tested.map(([, , value]) => value) };
  }
}
