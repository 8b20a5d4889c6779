import { doubtsOf, isIncomplete } from "../../faults/gaps.ts";
import type { Node } from "../../node.ts";
import { altered, type Change } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { both, type Pair } from "../side.ts";
import { demand, removal } from "./arrivals.ts";
import { compareCases, compareOrder } from "./layout.ts";
import { Matching, withWrappers } from "./matching.ts";
import { faultsHiding, soundChanges } from "./node_faults.ts";
import { compareProperties } from "./properties.ts";

/** For a walk through a grouping, which has no place in the schema. */
export interface GroupingWalk {
  /** Such as `grouping m:g`. */
  readonly path: string;
  /** Readies two nodes. False if they are compared elsewhere. */
  enter(nodes: Pair<Node>): boolean;
}

/** As `Node.path`, but it tells an input from an output. */
function pathOf(node: Node): string {
  if (!node.parent) return "";
  if (node.isTransparent) return pathOf(node.parent);
  return `${pathOf(node.parent)}/${node.parent.isOperation ? node.name : node.jsonName}`;
}

/** Walks two trees side by side. Nodes are matched as data has them, through choices and cases. */
export class NodeWalk {
  readonly #comparison: Comparison;
  readonly #matching: Matching;
  readonly #grouping: GroupingWalk | undefined;

  constructor(comparison: Comparison, grouping?: GroupingWalk) {
    this.#comparison = comparison;
    this.#matching = new Matching(comparison);
    this.#grouping = grouping;
  }

  children(parents: Pair<Node>): void {
    const pairs: Pair<Node>[] = [];
    this.#match(parents[0], parents[1], pairs);
    const own = pairs.filter((nodes) => this.#matching.areSubjects(nodes));
    const layout = [...compareCases(own), ...compareOrder(own, parents[1].dataChildren())];
    for (const [nodes, found] of layout) this.#reportPair(nodes, [found]);
    for (const nodes of pairs) this.#compare(nodes);
    this.#findNew(parents[1], parents[0]);
    for (const side of [0, 1] as const) {
      // An unknown keyword in an import has had no diagnostic.
      if (!isIncomplete(parents[side]) || !this.#matching.isSubject(parents[side], side)) continue;
      this.#comparison.hidden.note(side, doubtsOf(parents[side], "children"));
    }
  }

  /** Reports the nodes of inputs at or below one that the new `parent` lacks. */
  removeAll(node: Node, parent: Node): void {
    if (!this.#matching.isPresent(node, 0)) return;
    if (node.module.isInput) return this.#remove(node, parent, undefined);
    for (const child of node.children) this.removeAll(child, parent);
  }

  /** The same for a node that the old `parent` lacks. */
  addAll(node: Node, parent: Node): void {
    if (!this.#matching.isPresent(node, 1)) return;
    if (node.module.isInput) return this.#add(node, parent);
    for (const child of node.children) this.addAll(child, parent);
  }

  /** Pairs the old nodes of `scope` with those of the new `parent`, and reports the rest. */
  #match(scope: Node, parent: Node, pairs: Pair<Node>[]): void {
    const matching = this.#matching;
    for (const node of scope.children) {
      if (!matching.isPresent(node, 0)) continue;
      const twin = matching.presentTwin(parent, node, 1);
      if (node.isTransparent && matching.hasPartOf(parent, node, 1)) {
        if (twin?.kind === "choice") this.#compare([node, twin]);
        this.#match(node, parent, pairs);
      } else if (twin) pairs.push([node, twin]);
      else {
        const isShorthand = node.kind === "case" && node.statement.keyword !== "case";
        const gone = isShorthand ? node.children[0]! : node;
        const absent = matching.twin(parent, gone, 1);
        const holder = (scope.isTransparent && matching.twin(parent, scope, 1)) || parent;
        const isSubject = gone.module.isInput || (absent && matching.isSubject(absent, 1));
        if (isSubject) this.#remove(gone, holder, absent);
        else this.removeAll(gone, holder);
      }
    }
  }

  #findNew(scope: Node, oldParent: Node): void {
    const matching = this.#matching;
    for (const node of scope.children) {
      if (!matching.isPresent(node, 1)) continue;
      const isOld = !!matching.presentTwin(oldParent, node, 0);
      if (node.isTransparent && matching.hasPartOf(oldParent, node, 0)) {
        if (!isOld && node.kind === "choice") this.#wrap(node, oldParent);
        this.#findNew(node, oldParent);
      } else if (isOld) continue;
      else if (matching.twin(oldParent, node, 0)?.absence === "deviation") {
        this.#add(node, oldParent);
      } else this.addAll(node, oldParent);
    }
  }

  /** A new choice around old nodes demands nothing new if one of them was always needed. */
  #wrap(choice: Node, oldParent: Node): void {
    const wasNeeded = choice.dataChildren().some((node) => {
      const old = this.#matching.twin(oldParent, node, 0);
      return old && withWrappers(old).at(-1)!.isMandatory;
    });
    if (!wasNeeded && choice.module.isInput) this.#demand(choice, oldParent);
  }

  #compare(nodes: Pair<Node>): void {
    const [old, fresh] = nodes;
    if (this.#grouping?.enter(nodes) === false) return;
    const isSubject = this.#matching.areSubjects(nodes);
    if (old.kind !== fresh.kind) {
      const at = both(nodes, ({ statement }) => statement);
      if (isSubject) {
        this.#reportPair(nodes, [altered("changed", "kind", at, [old.kind, fresh.kind])]);
      }
      return;
    }
    if (isSubject) this.#reportPair(nodes, compareProperties(this.#comparison, nodes));
    if (!old.isLeaf && !old.isTransparent) this.children(nodes);
  }

  #remove(node: Node, parent: Node, twin: Node | undefined): void {
    const { sides, hidden } = this.#comparison;
    if (!twin && hidden.note(1, faultsHiding(sides[1], parent, node))) return;
    // A module that is gone is one finding.
    if (node.module.isInput && !sides[1].modules.has(node.module.name)) return;
    this.#report(node, [removal(this.#comparison, node, parent, twin)]);
  }

  #add(node: Node, oldParent: Node): void {
    const { findings, hidden, sides } = this.#comparison;
    if (hidden.note(0, faultsHiding(sides[0], oldParent, node))) return;
    if (!this.#grouping && (sides[0].modules.has(node.module.name) || !node.module.isInput)) {
      findings.countAdded(node.isMessage ? node.kind : "node");
    }
    const wasWritten = this.#matching.twin(oldParent, node, 0) !== undefined;
    if (!wasWritten) findings.touch(node.via.at(-1) ?? node.statement);
    this.#demand(node, oldParent);
  }

  #demand(node: Node, oldParent: Node): void {
    const isPresent = (each: Node): boolean => this.#matching.isPresent(each, 1);
    const found = demand(this.#comparison, node, oldParent, isPresent);
    if (found) this.#report(node, [found]);
  }

  #reportPair(nodes: Pair<Node>, changes: readonly Change[]): void {
    this.#report(nodes[1], soundChanges(this.#comparison, nodes, changes));
  }

  #report(node: Node, changes: readonly Change[]): void {
    if (changes.length === 0) return;
    const label = `${node.kind} "${node.dataName}"`;
    const subject = this.#grouping
      ? {
        label,
        path: this.#grouping.path + pathOf(node).replace(/^\/[^:/]*:/, "/"),
        isDefinition: true,
      }
      : { label, path: pathOf(node) || "/" };
    this.#comparison.report(subject, changes);
  }
}
