import { MAX_NESTING } from "../../diagnostics/limits.ts";
import { isDamaged } from "../../modules/check_grammar.ts";
import type { Features } from "../../modules/features.ts";
import type { ModuleSet } from "../../modules/module_set.ts";
import { isAbsolute, NO_STATEMENTS, type Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import { extensionName, YANG_DATA } from "../extensions.ts";
import { markDoubtful, markIncomplete, markLost, markRefused, shareGaps } from "../faults/gaps.ts";
import { Node, type NodeKind } from "../node.ts";
import { followPath } from "../node_path.ts";
import { NODE_KEYWORDS } from "../properties.ts";
import { refine } from "./refine.ts";
import { Sizes } from "./sizes.ts";

const AUGMENTABLE: ReadonlySet<string> = new Set(
  "container list choice case input output notification structure".split(" "),
);

const REMARKS = ["description", "reference", "status"];

/** There `if-feature` is ignored (RFC 8040 §8). */
function isInYangData(node: Node): boolean {
  if (node.kind === "structure") return extensionName(node.statement) === YANG_DATA;
  return node.parent !== undefined && isInYangData(node.parent);
}

/** Whether an `augment` or `refine` has nothing to say but documentation. */
export function isIdle(statement: Statement): boolean {
  const isRemark = ({ keyword }: Statement): boolean =>
    REMARKS.includes(keyword) || keyword.includes(":") ||
    (statement.keyword !== "refine" && (keyword === "when" || keyword === "if-feature"));
  return !statement.unit.reporter.strict && !isDamaged(statement) &&
    statement.children.every(isRemark);
}

/** Turns data definitions into nodes: groupings (RFC 7950 §7.13) and augments (§7.17). */
export class Expander {
  readonly usedGroupings = new Set<Statement>();
  readonly sizes: Sizes;
  readonly #features: Features;
  readonly #reach: ((node: Node) => void) | undefined;

  /** With `reach`, it is left to that to expand a node, when its children are asked for. */
  constructor(set: ModuleSet, features: Features, reach?: (node: Node) => void) {
    this.sizes = new Sizes(set);
    this.#reach = reach;
    this.#features = features;
  }

  /** Adds the nodes that the substatements of `scope` define. */
  expand(scope: Statement, parent: Node, module: Module, via = NO_STATEMENTS): void {
    if (isDamaged(scope)) markIncomplete(parent, scope);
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
      markIncomplete(parent, statement);
      return this.sizes.refuseDepth(statement);
    }
    const isEnabled =
      this.#features.allow(statement) && via.every((placer) => this.#features.allow(placer)) ||
      isInYangData(parent);
    if (parent.kind === "choice" && kind !== "case") {
      // The shorthand of §7.9.2.
      parent = parent.adopt(new Node("case", statement, module, parent, via));
      if (!isEnabled) parent.absence = "feature";
      via = NO_STATEMENTS;
    } else if (kind === "case" && parent.kind !== "choice") {
      markIncomplete(parent, via[0] ?? statement);
      return (via[0] ?? statement).error("bad-target", "a case can be added only to a choice");
    }
    const node = parent.adopt(new Node(kind, statement, module, parent, via));
    if (!isEnabled) node.absence = "feature";
    if (!node.isOperation) return this.#fill(node);
    for (const direction of ["input", "output"] as const) {
      const written = statement.first(direction);
      const child = node.adopt(new Node(direction, written ?? statement, module, node));
      if (written) this.#fill(child);
    }
  }

  /** Adds the children of a node, at once or when they are first asked for. */
  #fill(node: Node): void {
    const reach = this.#reach;
    if (reach && !node.isTransparent && !node.isLeaf) node.deferred = reach;
    else {
      this.expand(node.statement, node, node.module);
      node.trim();
    }
  }

  #use(uses: Statement, parent: Node, module: Module, via: readonly Statement[]): void {
    const grouping = this.sizes.admit(uses);
    if (!grouping) {
      uses.unit.fail();
      return markIncomplete(parent, uses);
    }
    this.usedGroupings.add(grouping);
    if (grouping.unit.broken) markIncomplete(parent, uses);
    if (isDamaged(uses)) markDoubtful(parent, uses, "children");
    const before = parent.children.length;
    this.expand(grouping, parent, module, [uses].concat(via));
    if (!uses.first("refine") && !uses.first("augment")) return;

    // Paths start among the grouping's own nodes, not their new siblings.
    const added = new Node("root", grouping, module, undefined);
    for (const child of parent.children.slice(before)) added.adopt(child);
    shareGaps(parent, added);
    const targetOf = (statement: Statement): Node | undefined =>
      isAbsolute(statement.argument)
        ? statement.error("bad-target", `in "uses", the path of "${statement.keyword}" is relative`)
        : followPath(statement, statement.argument, module, () => added);
    for (const statement of [...byDepth(uses.all("augment")), ...uses.all("refine")]) {
      const apply = (): void => this.#amend(statement, targetOf(statement), parent, module);
      if (isIdle(statement)) uses.unit.reporter.leniently(apply);
      else apply();
    }
  }

  /** Applies an `augment` or `refine` of a `uses` in `parent`. */
  #amend(statement: Statement, target: Node | undefined, parent: Node, module: Module): void {
    if (!target) {
      if (statement.keyword === "augment") markLost(statement, module);
      if (!isIdle(statement)) markDoubtful(parent, statement, "children");
    } else if (statement.keyword === "augment") this.augment(statement, target, module);
    else {
      refine(target, statement);
      markRefused(target, statement);
      if (!this.#features.allow(statement)) target.absence = "feature";
    }
  }

  /** Adds the nodes of an `augment` to its target, and returns them. */
  augment(statement: Statement, target: Node, module: Module): readonly Node[] {
    if (!AUGMENTABLE.has(target.kind)) {
      statement.error("bad-target", `${target.kind} "${target.name}" cannot be augmented`);
      markLost(statement, module);
      return [];
    }
    if (target.kind === "choice") statement.children.forEach(checkShorthand);
    const before = target.children.length;
    this.expand(statement, target, module, [statement]);
    return target.children.slice(before);
  }
}

/** §7.17: a choice takes from an augment only what could stand in it. */
function checkShorthand(statement: Statement): void {
  const { keyword, unit } = statement;
  if (keyword === "uses") {
    statement.lint("bad-target", 'in a choice, "uses" needs a "case" around it');
  } else if (keyword === "choice" && unit.version < 1.1) {
    statement.lint("version", "a choice as the case of another needs yang-version 1.1");
  }
}

/** An augment's target can be added only by one with a shorter path, so this order suffices. */
export function byDepth(augments: readonly Statement[]): Statement[] {
  const depth = ({ argument }: Statement): number => argument.split("/").length;
  return [...augments].sort((a, b) => depth(a) - depth(b));
}
