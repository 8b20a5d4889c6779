import { MAX_NESTING, MAX_SCHEMA_NODES } from "../diagnostics/limits.ts";
import { Chain } from "../modules/chain.ts";
import type { Features } from "../modules/features.ts";
import type { ModuleSet } from "../modules/module_set.ts";
import { resolveDefinition } from "../modules/scope.ts";
import { isAbsolute, NO_STATEMENTS, splitName, type Statement } from "../modules/statement.ts";
import type { Module } from "../modules/unit.ts";
import { Node, type NodeKind } from "./node.ts";
import { followPath, incomplete } from "./node_path.ts";
import { refine } from "./refine.ts";

const NODE_KEYWORDS: ReadonlySet<string> = new Set(
  "container list leaf leaf-list choice case anydata anyxml rpc action notification".split(" "),
);
const AUGMENTABLE: ReadonlySet<string> = new Set(
  "container list choice case input output notification structure".split(" "),
);

/** What a grouping adds at each use. */
interface Extent {
  readonly nodes: number;
  readonly depth: number;
}

/** Turns data definitions into nodes: groupings (RFC 7950 §7.13) and augments (§7.17). */
export class Expander {
  readonly usedGroupings = new Set<Statement>();
  readonly #set: ModuleSet;
  readonly #features: Features;
  readonly #extents = new Chain<Statement, Extent>("groupings");
  /** The grouping of each `uses`, or undefined where it is at fault. */
  readonly #groupings = new Map<Statement, Statement | undefined>();
  #count = 0;
  #overLimit = false;

  constructor(set: ModuleSet, features: Features) {
    this.#set = set;
    this.#features = features;
  }

  /** Adds the nodes that the substatements of `scope` define. */
  expand(scope: Statement, parent: Node, module: Module, via = NO_STATEMENTS): void {
    for (const statement of scope.children) {
      const { keyword } = statement;
      if (keyword === "uses") this.#use(statement, parent, module, via);
      else if (NODE_KEYWORDS.has(keyword) && !parent.isLeaf) {
        this.#add(statement, parent, module, via);
      }
    }
  }

  #add(statement: Statement, parent: Node, module: Module, via: readonly Statement[]): void {
    const kind = statement.keyword as NodeKind;
    if (parent.depth >= MAX_NESTING) {
      incomplete.add(parent);
      return statement.error(
        "limit",
        `the schema is deeper than the limit of ${MAX_NESTING} levels`,
      );
    }
    this.#count++;
    const allowed = this.#features.allow(statement);
    const isPlaced = via.every((placer) => this.#features.allow(placer));
    if (parent.kind === "choice" && kind !== "case") {
      // The shorthand of §7.9.2.
      parent = parent.adopt(new Node("case", statement, module, parent, via));
      if (!allowed || !isPlaced) parent.absence = "feature";
      via = NO_STATEMENTS;
    } else if (kind === "case" && parent.kind !== "choice") {
      if (via.length > 0) statement.error("bad-target", "a case can be added only to a choice");
      return;
    }
    const node = parent.adopt(new Node(kind, statement, module, parent, via));
    if (!allowed || !isPlaced) node.absence = "feature";
    if (!node.isOperation) return this.expand(statement, node, module);
    for (const direction of ["input", "output"] as const) {
      const written = statement.first(direction);
      const child = node.adopt(new Node(direction, written ?? statement, module, node));
      if (written) this.expand(written, child, module);
    }
  }

  #use(uses: Statement, parent: Node, module: Module, via: readonly Statement[]): void {
    const grouping = this.#groupingOf(uses);
    const extent = grouping && this.#extent(grouping, uses);
    if (!grouping || !extent || !this.#fits(extent, uses)) {
      uses.unit.fail();
      // A choice lends its children to its parent.
      for (let node = parent; incomplete.add(node) && node.isTransparent;) node = node.parent!;
      return;
    }
    this.usedGroupings.add(grouping);
    this.#count++;
    const before = parent.children.length;
    this.expand(grouping, parent, module, [uses, ...via]);
    if (uses.children.length === 0) return;

    // Paths start among the grouping's own nodes, not their new siblings.
    const added = new Node("root", grouping, module, undefined);
    for (const child of parent.children.slice(before)) added.adopt(child);
    if (incomplete.has(parent)) incomplete.add(added);
    const targetOf = (statement: Statement): Node | undefined =>
      isAbsolute(statement.argument)
        ? statement.error("bad-target", `in "uses", the path of "${statement.keyword}" is relative`)
        : followPath(statement, statement.argument, module, () => added);
    for (const statement of byDepth(uses.all("augment"))) {
      const target = targetOf(statement);
      if (target) this.augment(statement, target, module);
    }
    for (const statement of uses.all("refine")) {
      const target = targetOf(statement);
      if (target) refine(target, statement);
      if (target && !this.#features.allow(statement)) target.absence = "feature";
    }
  }

  /** Adds the nodes of an `augment` to its target, and returns them. */
  augment(statement: Statement, target: Node, module: Module): readonly Node[] {
    if (!AUGMENTABLE.has(target.kind)) {
      statement.error("bad-target", `${target.kind} "${target.name}" cannot be augmented`);
      return [];
    }
    const before = target.children.length;
    this.expand(statement, target, module, [statement]);
    return target.children.slice(before);
  }

  #groupingOf(uses: Statement): Statement | undefined {
    if (!this.#groupings.has(uses)) {
      // The typedef path reads no groupings.
      const module = uses.unit.moduleOf(splitName(uses.argument)[0]);
      if (module) this.#set.complete(module);
      this.#groupings.set(uses, resolveDefinition(uses, "grouping"));
    }
    return this.#groupings.get(uses);
  }

  #fits({ nodes }: Extent, uses: Statement): boolean {
    if (this.#count + nodes <= MAX_SCHEMA_NODES) return true;
    if (!this.#overLimit) {
      uses.error("limit", `the groupings expand past the limit of ${MAX_SCHEMA_NODES} nodes`);
    }
    this.#overLimit = true;
    return false;
  }

  /** Measures a grouping without expanding it, which finds cycles and blow-ups at little cost. */
  #extent(grouping: Statement, from: Statement): Extent | undefined {
    return this.#extents.follow(grouping, grouping.argument, from, () => {
      let nodes = 0;
      let deepest = 0;
      const pending: [Statement, number][] = [[grouping, 1]];
      for (const [scope, depth] of pending) {
        for (const child of scope.children) {
          const { keyword } = child;
          const isNode = NODE_KEYWORDS.has(keyword) || keyword === "uses";
          if (!isNode && keyword !== "augment" && keyword !== "input" && keyword !== "output") {
            continue;
          }
          const used = keyword === "uses" ? this.#groupingOf(child) : undefined;
          const inner = used && this.#extent(used, child);
          if (used && !inner) this.#groupings.set(child, undefined);
          nodes += 1 + (inner?.nodes ?? 0);
          deepest = Math.max(deepest, depth + (inner?.depth ?? 0));
          pending.push([child, depth + 1]);
        }
      }
      if (deepest <= 2 * MAX_NESTING) return { nodes, depth: deepest };
      return from.error("limit", `the schema is deeper than the limit of ${MAX_NESTING} levels`);
    });
  }
}

/** An augment's target can be added only by one with a shorter path, so this order suffices. */
export function byDepth(augments: readonly Statement[]): Statement[] {
  const depth = ({ argument }: Statement): number => argument.split("/").length;
  return [...augments].sort((a, b) => depth(a) - depth(b));
}
