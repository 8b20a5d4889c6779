import { quote } from "../diagnostics/excerpt.ts";
import { MAX_UNION_MEMBERS } from "../diagnostics/limits.ts";
import { Chain } from "../modules/chain.ts";
import { checkGrammar } from "../modules/check_grammar.ts";
import { isAbsolute, type Statement } from "../modules/statement.ts";
import type { EffectiveType, TypeOf } from "../types/effective_type.ts";
import { pathStatements, vary } from "../types/restrict.ts";
import { Expressions } from "./expressions.ts";
import type { Node } from "./node.ts";
import { Trace } from "./trace.ts";
import type { Tree } from "./tree.ts";

/** The leaf that each bound leafref leads to. */
export const leafrefTargets: WeakMap<EffectiveType, Node> = /* @__PURE__ */ new WeakMap();

export function hasLeafref(type: EffectiveType): boolean {
  return type.base === "leafref" || (type.base === "union" && type.members.some(hasLeafref));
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

/** Gives leaves their types, and leafrefs their targets (RFC 7950 §9.9). */
export class LeafTypes {
  readonly expressions = new Expressions();
  readonly #tree: Tree;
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
    if (leaf.type) return leaf.type;
    const statement = leaf.first("type");
    const type = statement && this.declared(statement);
    if (!type || !hasLeafref(type)) return leaf.type = type;
    const bind = (): EffectiveType => this.#bind(type, leaf, statement);
    return leaf.type = this.#chain.follow(leaf, leaf.name, from ?? statement, bind);
  }

  /** The type at the end of an absolute path, for a typedef, which belongs to no leaf. */
  targetOf(type: TypeOf<"leafref">): EffectiveType | undefined {
    const path = pathStatements.get(type);
    const target = path && this.#find(path, undefined, path);
    return target && this.#typeAt(target, path);
  }

  #bind(type: EffectiveType, leaf: Node, use: Statement): EffectiveType {
    if (type.base === "union") {
      const members = type.members.map((each) =>
        hasLeafref(each) ? this.#bind(each, leaf, use) : each
      );
      return vary(type, { members });
    }
    const path = pathStatements.get(type);
    if (type.base !== "leafref" || !path) return type;
    // A typedef's relative path is right or wrong only where it is used.
    const blamed = type.typedef && !isAbsolute(type.path) ? use : path;
    const target = this.#find(path, leaf, blamed);
    const bound = vary(type, { target: target && this.#typeAt(target, blamed) });
    if (target && bound.target) leafrefTargets.set(bound, target);
    return bound;
  }

  #typeAt(target: Node, from: Statement): EffectiveType | undefined {
    const type = this.of(target, from);
    const [size, depth] = type ? extentOf(type) : [0, 0];
    if (size <= MAX_UNION_MEMBERS && depth <= 512) return type;
    return from.error("limit", `its leafrefs reach past the limit of ${MAX_UNION_MEMBERS} members`);
  }

  /** For `deref()`. */
  readonly deref = (leaf: Node): Node | undefined => {
    const type = leaf.isLeaf ? this.of(leaf) : undefined;
    return type && leafrefTargets.get(type);
  };

  #find(path: Statement, leaf: Node | undefined, blamed: Statement): Node | undefined {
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
    const keyless = trace.tested.find(([list, key]) => !key.isKey || key.dataParent !== list);
    const problem = trace.miss ??
      (!found?.isLeaf
        ? `it leads to ${found ? `the ${found.kind} ${found.path}` : "nothing"}, not to a leaf`
        : keyless && `"${keyless[1].name}" is no key of "${keyless[0].name}"`);
    if (problem === "") blamed.unit.fail();
    else if (problem && !this.#reported.has(blamed)) {
      this.#reported.add(blamed);
      const message = `bad leafref path ${quote(path.argument, 200)}: ${problem}`;
      if (found?.isLeaf) blamed.lint("bad-leafref", message);
      else blamed.error("bad-leafref", message);
    }
    return found?.isLeaf ? found : undefined;
  }
}
