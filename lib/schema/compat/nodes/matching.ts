import type { Node } from "../../node.ts";
import type { Comparison } from "../comparison.ts";
import { gatesOf } from "../feature_gates.ts";
import type { Pair } from "../side.ts";

// Which nodes a side has, and which of them stands for a node of the other side.

/** A node, and the choices and cases between it and its parent in data. */
export function withWrappers(node: Node): Node[] {
  return node.parent?.isTransparent ? [node, ...withWrappers(node.parent)] : [node];
}

/** The nearest ancestor that is no choice or case. */
export function holderOf(node: Node): Node {
  return node.parent!.isTransparent ? holderOf(node.parent!) : node.parent!;
}

export class Matching {
  readonly #comparison: Comparison;

  constructor(comparison: Comparison) {
    this.#comparison = comparison;
  }

  /** Whether some server has the node where it has the parent. */
  isPresent(node: Node, side: 0 | 1): boolean {
    const { sides, gates } = this.#comparison;
    // An input's older revision has its augments in the tree too.
    const isOwn = node.module === node.parent!.module;
    if (!isOwn && node.module !== sides[side].loaded(node.module.name)) return false;
    return node.absence === "feature" ? !gates.areShut(side, gatesOf(node)) : !node.absence;
  }

  /** The counterpart of a node among those of `parent`, whether it is present or not. */
  twin(parent: Node, node: Node, side: 0 | 1): Node | undefined {
    const module = this.#comparison.sides[side].loaded(node.module.name);
    if (!module) return undefined;
    const search = (scope: Node): Node | undefined => {
      const child = scope.child(module, node.name);
      const isTwin = child?.kind === node.kind &&
        (node.kind === "choice" || scope.name === node.parent!.name);
      if (isTwin) return child;
      for (const each of scope.children) {
        const found = each.isTransparent ? search(each) : undefined;
        if (found) return found;
      }
    };
    const found = node.isTransparent ? search(parent) : parent.dataChild(module, node.name);
    return found?.module === module && found.absence !== "import" ? found : undefined;
  }

  presentTwin(parent: Node, node: Node, side: 0 | 1): Node | undefined {
    const twin = this.twin(parent, node, side);
    for (let at = twin; at && at !== parent; at = at.parent) {
      if (!this.isPresent(at, side)) return undefined;
    }
    return twin;
  }

  /** Whether a side has a choice or case, or else any of the nodes in it. */
  hasPartOf(parent: Node, wrapper: Node, side: 0 | 1): boolean {
    return !!this.presentTwin(parent, wrapper, side) ||
      wrapper.dataChildren().some((node) => this.presentTwin(parent, node, side));
  }

  /** What only an import defines is not under comparison, unless an input deviates it. */
  isSubject(node: Node, side: 0 | 1): boolean {
    return node.module.isInput || this.#comparison.sides[side].schema.tree.deviated.has(node);
  }

  areSubjects([old, fresh]: Pair<Node>): boolean {
    return this.isSubject(old, 0) || this.isSubject(fresh, 1);
  }
}
