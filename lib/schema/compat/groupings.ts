import { findDefinition } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import { Expander } from "../build/expand.ts";
import { Node } from "../node.ts";
import type { Comparison } from "./comparison.ts";
import { NodeWalk } from "./nodes/nodes.ts";
import { both, type Pair } from "./side.ts";

/** Compares the groupings that other modules can use, each expanded on its own. */
export class Groupings {
  readonly #comparison: Comparison;
  readonly #expanders: Pair<Expander>;

  constructor(comparison: Comparison) {
    this.#comparison = comparison;
    this.#expanders = both(comparison.sides, ({ schema, types }) => {
      const reach = (node: Node): void => expander.expand(node.statement, node, node.module);
      const expander = new Expander(schema.workspace.set, types.features, reach);
      return expander;
    });
  }

  compare(pair: Pair<Statement>, path: string): void {
    const roots = both(pair, (grouping, side) => {
      const root = new Node("root", grouping, grouping.unit.module!, undefined);
      this.#expanders[side].expand(grouping, root, root.module);
      return root;
    });
    new NodeWalk(this.#comparison, { path, enter: (nodes) => this.#enter(nodes) }).children(roots);
  }

  #enter(nodes: Pair<Node>): boolean {
    const [old, fresh] = both(nodes, (node) => this.#sourceOf(node));
    const isInCase = nodes.some(({ parent }) => parent!.isTransparent);
    if (old !== undefined && old === fresh && !isInCase) return false;
    // Out of place, a leafref has no target.
    nodes.forEach((node, side) => {
      const type = node.isLeaf && node.first("type");
      if (type) node.boundType = this.#comparison.sides[side]!.schema.leaves.declared(type);
    });
    return true;
  }

  /** The grouping that a node comes from as it is, if that has a comparison of its own. */
  #sourceOf(node: Node): string | undefined {
    const isPlain = ({ keyword, children }: Statement): boolean =>
      keyword === "uses" && children.every((each) => REMARKS.includes(each.keyword));
    for (let at: Node | undefined = node; at; at = at.parent) {
      if (!at.via.every(isPlain)) return undefined;
    }
    const grouping = node.via.length > 0 && findDefinition(node.via.at(-1)!, "grouping");
    if (!grouping || grouping.parent!.parent) return undefined;
    const { name } = grouping.unit.module!;
    return this.#comparison.covers(name) ? `${name}:${grouping.argument}` : undefined;
  }
}

const REMARKS = ["description", "reference"];
