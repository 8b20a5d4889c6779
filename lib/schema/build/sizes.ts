import { MAX_NESTING, MAX_SCHEMA_NODES } from "../../diagnostics/limits.ts";
import type { Fault } from "../../diagnostics/reporter.ts";
import { Chain } from "../../modules/chain.ts";
import { checkGrammar, checkQuietly, dropStrays } from "../../modules/check_grammar.ts";
import type { ModuleSet } from "../../modules/module_set.ts";
import { holdsDefinitions } from "../../modules/portions.ts";
import { resolveDefinition } from "../../modules/scope.ts";
import { splitName, type Statement } from "../../modules/statement.ts";
import type { Unit } from "../../modules/unit.ts";
import { NODE_KEYWORDS } from "../properties.ts";

/** What the substatements of a statement add at each use. */
interface Extent {
  readonly nodes: number;
  readonly depth: number;
  /** The `uses` that adds most. */
  readonly largest: Statement | undefined;
}

const COUNTED = new Set([...NODE_KEYWORDS, "uses", "augment", "input", "output"]);

/** Measures groupings without expanding them, which finds cycles and blow-ups at little cost. */
export class Sizes {
  /** Set once the schema is known to be past the limit. */
  refusal: Fault | undefined;
  readonly #set: ModuleSet;
  readonly #extents = new Chain<Statement, Extent>("groupings");
  /** The grouping of each `uses`, or undefined where it is at fault. */
  readonly #groupings = new Map<Statement, Statement | undefined>();
  readonly #tooDeep = new Map<Unit, Statement>();
  #reserved = 0;
  #admitted = 0;

  constructor(set: ModuleSet) {
    this.#set = set;
  }

  /** Counts the nodes that `scope` defines towards the limit. False if they are past it. */
  reserve(scope: Statement): boolean {
    if (this.refusal) return false;
    const { nodes, largest } = this.#measure(scope);
    this.#reserved += nodes;
    if (this.#reserved > MAX_SCHEMA_NODES) this.#refuse(largest ?? scope);
    return !this.refusal;
  }

  /** The grouping of a `uses` that may be expanded. */
  admit(uses: Statement): Statement | undefined {
    const grouping = this.#groupingOf(uses);
    const extent = grouping && this.#extent(grouping, uses);
    // A tree that follows only a few paths reserves nothing.
    if (extent && ++this.#admitted + extent.nodes > MAX_SCHEMA_NODES) this.#refuse(uses);
    if (this.refusal) return uses.spoil([this.refusal]);
    return extent && grouping;
  }

  refuseDepth(statement: Statement): undefined {
    const first = this.#tooDeep.get(statement.unit);
    if (first) return statement.spoil(first.faults);
    this.#tooDeep.set(statement.unit, statement);
    statement.error("limit", `the schema is deeper than the limit of ${MAX_NESTING} levels`);
  }

  #refuse(at: Statement): void {
    if (this.refusal) return;
    const message = `the groupings expand past the limit of ${MAX_SCHEMA_NODES} nodes`;
    this.refusal = { at, code: "limit", message };
    at.spoil([this.refusal]);
    at.unit.reporter.refuse(this.refusal);
  }

  #groupingOf(uses: Statement): Statement | undefined {
    let grouping = this.#groupings.get(uses);
    if (!grouping && !this.#groupings.has(uses)) {
      // The typedef path reads no groupings.
      const module = uses.unit.moduleOf(splitName(uses.argument)[0]);
      if (module) this.#set.complete(module);
      this.#groupings.set(uses, grouping = resolveDefinition(uses, "grouping"));
    }
    return grouping;
  }

  #extent(grouping: Statement, from: Statement): Extent | undefined {
    return this.#extents.follow(grouping, grouping.argument, from, () => {
      const { unit } = grouping;
      if (!unit.module?.isInput && !unit.broken) {
        // What an input takes from an import is held to the same rules.
        if (unit.reporter.strict) checkGrammar(grouping);
        else checkQuietly(grouping);
        dropStrays(unit);
      }
      const extent = this.#measure(grouping);
      return extent.depth <= 2 * MAX_NESTING ? extent : this.refuseDepth(from);
    });
  }

  #measure(top: Statement): Extent {
    let [nodes, deepest, most] = [0, 0, 0];
    let largest: Statement | undefined;
    const pending: [Statement, number][] = [[top, 1]];
    for (const [scope, depth] of pending) {
      // Each use goes through all substatements, so many of them count as further nodes.
      nodes += scope.children.length >> 4;
      for (const child of scope.children) {
        if (!COUNTED.has(child.keyword) && (scope.parent || !holdsDefinitions(child))) continue;
        const used = child.keyword === "uses" ? this.#groupingOf(child) : undefined;
        const inner = used && this.#extent(used, child);
        if (used && !inner) this.#groupings.set(child, undefined);
        if (inner && inner.nodes > most) [most, largest] = [inner.nodes, child];
        nodes += 1 + (inner?.nodes ?? 0);
        deepest = Math.max(deepest, depth + (inner?.depth ?? 0));
        if (child.keyword !== "leaf") pending.push([child, depth + 1]);
        else nodes += child.children.length >> 4;
      }
    }
    return { nodes, depth: deepest, largest };
  }
}
