import type { Role } from "../../format.ts";
import { type Model, type NodeId, TOP } from "../model/model.ts";
import { finderOf, parseQuery } from "../model/query.ts";
import { MAX_RESULTS, search } from "../model/search.ts";
import { counted, element, marked } from "./dom.ts";
import { icon, nameLabel, oneLine, summary } from "./labels.ts";
import { RowList } from "./row_list.ts";

const ROW_HEIGHT = 68;
/** How much of a description stands before the first match in it. */
const LEAD = 24;

/** The results of a search. */
export class ResultsView {
  readonly list: RowList;
  /** Finds the words of the query. Undefined while there are none. */
  finder: RegExp | undefined;
  readonly #model: Model;

  constructor(model: Model, box: HTMLElement) {
    this.#model = model;
    this.list = new RowList(box, ROW_HEIGHT, (node) => this.#row(node));
  }

  /** Returns a line that says what was found, or undefined for a query with no words. */
  find(query: string, role: Role | undefined): string | undefined {
    const terms = parseQuery(query);
    const names = terms.flatMap((
      { text, segments },
    ) => [text, ...segments.map(({ name }) => name)]);
    this.finder = terms.length > 0 ? finderOf(names, "g") : undefined;
    if (!this.finder) return undefined;
    const { nodes, total } = search(this.#model, terms, role);
    this.list.box.scrollTop = 0;
    this.list.selected = nodes[0];
    this.list.show(nodes);
    if (total === 0) return role ? "No match with this filter" : "No match";
    const cut = total > MAX_RESULTS ? `, the best ${MAX_RESULTS.toLocaleString("en")} shown` : "";
    return counted(total, "match", "matches") + cut;
  }

  #row(node: NodeId): HTMLElement {
    const [model, { finder }] = [this.#model, this];
    const parent = model.parent(node);
    const [module, ...above] = model.lineage(parent).filter((each, index) =>
      index === 0 || !model.isTransparent(each)
    ).map((each) => model.name(each));
    const isInTree = parent !== TOP && model.kind(parent) !== "folder" &&
      model.kind(node) !== "folder";
    const path = isInTree ? `/${above.join("/")}` : model.kind(node);
    const description = oneLine(model.description(node));
    const isByText = finder && model.name(node).search(finder) < 0;
    const start = isByText ? description.search(finder) - LEAD : 0;
    const excerpt = start > LEAD ? `\u2026${description.slice(start)}` : description;
    const label = [icon(model, node), nameLabel(model, node, finder), summary(model, node)];
    const row = element(
      "div",
      "row result",
      element("div", "label", label, element("span", "origin", marked(module ?? "", finder))),
      element("div", "where", element("bdi", "", marked(path, finder))),
      element("div", "excerpt", marked(excerpt.slice(0, 300), finder)),
    );
    row.title = path;
    row.setAttribute("role", "option");
    return row;
  }
}
