import { MAX_NESTING, MAX_SCHEMA_NODES } from "../../diagnostics/limits.ts";
import { Chain } from "../../modules/chain.ts";
import { checkGrammar, dropStrays, isDamaged } from "../../modules/check_grammar.ts";
import type { Features } from "../../modules/features.ts";
import type { ModuleSet } from "../../modules/module_set.ts";
import { resolveDefinition } from "../../modules/scope.ts";
import { isAbsolute, NO_STATEMENTS, splitName, type Statement } from "../../modules/statement.ts";
import type { Module, Unit } from "../../modules/unit.ts";
import { extensionName, YANG_DATA } from "../extensions.ts";
import { Node, type NodeKind } from "../node.ts";
import { followPath, isIncomplete, markIncomplete, markLost } from "../node_path.ts";
import { NODE_KEYWORDS } from "../properties.ts";
import { refine } from "./refine.ts";

const AUGMENTABLE: ReadonlySet<string> = new Set(
  "container list choice case input output notification structure".split(" "),
);

/** Each use goes through all substatements, so many of them count as further nodes. */
function surcharge({ children }: Statement): number {
  return children.length >> 4;
}

/** There `if-feature` is ignored (RFC 8040 §8). */
function isInYangData(node: Node): boolean {
  if (node.kind === "structure") return extensionName(node.statement) === YANG_DATA;
  return node.parent !== undefined && isInYangData(node.parent);
}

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
  readonly #tooDeep = new Set<Unit>();
  readonly #isLazy: boolean;
  #count = 0;
  #overLimit = false;

  constructor(set: ModuleSet, features: Features, isLazy: boolean) {
    this.#isLazy = isLazy;
    this.#set = set;
    this.#features = features;
  }

  /** Adds the nodes that the substatements of `scope` define. */
  expand(scope: Statement, parent: Node, module: Module, via = NO_STATEMENTS): void {
    this.#count += surcharge(scope);
    if (isDamaged(scope)) markIncomplete(parent);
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
      markIncomplete(parent);
      return this.#refuseDepth(statement);
    }
    this.#count++;
    const isEnabled =
      this.#features.allow(statement) && via.every((placer) => this.#features.allow(placer)) ||
      isInYangData(parent);
    if (parent.kind === "choice" && kind !== "case") {
      // The shorthand of §7.9.2.
      parent = parent.adopt(new Node("case", statement, module, parent, via));
      if (!isEnabled) parent.absence = "feature";
      via = NO_STATEMENTS;
    } else if (kind === "case" && parent.kind !== "choice") {
      markIncomplete(parent);
      return (via[0] ?? statement).error("bad-target", "a case can be added only to a choice");
    }
    const node = parent.adopt(new Node(kind, statement, module, parent, via));
    if (!isEnabled) node.absence = "feature";
    if (this.#isLazy && (kind === "container" || kind === "list")) return this.#defer(node);
    if (!node.isOperation) return this.expand(statement, node, module);
    for (const direction of ["input", "output"] as const) {
      const written = statement.first(direction);
      const child = node.adopt(new Node(direction, written ?? statement, module, node));
      if (written) this.expand(written, child, module);
    }
  }

  #defer(node: Node): void {
    node.deferred = () => this.expand(node.statement, node, node.module);
  }

  #use(uses: Statement, parent: Node, module: Module, via: readonly Statement[]): void {
    const grouping = this.#groupingOf(uses);
    const extent = grouping && this.#extent(grouping, uses);
    if (!grouping || !extent || !this.#fits(extent, uses)) {
      uses.unit.fail();
      return markIncomplete(parent);
    }
    this.usedGroupings.add(grouping);
    this.#count += 1 + surcharge(uses);
    const before = parent.children.length;
    this.expand(grouping, parent, module, [uses, ...via]);
    if (!uses.first("refine") && !uses.first("augment")) return;

    // Paths start among the grouping's own nodes, not their new siblings.
    const added = new Node("root", grouping, module, undefined);
    for (const child of parent.children.slice(before)) added.adopt(child);
    if (isIncomplete(parent)) markIncomplete(added);
    const targetOf = (statement: Statement): Node | undefined =>
      isAbsolute(statement.argument)
        ? statement.error("bad-target", `in "uses", the path of "${statement.keyword}" is relative`)
        : followPath(statement, statement.argument, module, () => added);
    for (const statement of byDepth(uses.all("augment"))) {
      const target = targetOf(statement);
      if (target) this.augment(statement, target, module);
      else markLost(statement, module);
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
      markLost(statement, module);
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
      const { unit } = grouping;
      if (unit.reporter.strict && !unit.module?.isInput && !unit.broken) {
        // What an input takes from an import is held to the same rules.
        checkGrammar(grouping);
        dropStrays(unit);
      }
      let nodes = 0;
      let deepest = 0;
      const pending: [Statement, number][] = [[grouping, 1]];
      for (const [scope, depth] of pending) {
        nodes += surcharge(scope);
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
      return this.#refuseDepth(from);
    });
  }

  #refuseDepth(statement: Statement): undefined {
    const { unit } = statement;
    if (this.#tooDeep.has(unit)) return undefined;
    this.#tooDeep.add(unit);
    statement.error("limit", `the schema is deeper than the limit of ${MAX_NESTING} levels`);
  }
}

/** An augment's target can be added only by one with a shorter path, so this order suffices. */
export function byDepth(augments: readonly Statement[]): Statement[] {
  const depth = ({ argument }: Statement): number => argument.split("/").length;
  return [...augments].sort((a, b) => depth(a) - depth(b));
}
