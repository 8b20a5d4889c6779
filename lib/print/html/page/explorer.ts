import type { Role } from "../format.ts";
import { follow, linkOf } from "./model/links.ts";
import { type Model, type NodeId, TOP } from "./model/model.ts";
import { byId, counted, fill } from "./views/dom.ts";
import { nodeView } from "./views/node_view.ts";
import { ResultsView } from "./views/results_view.ts";
import type { RowList } from "./views/row_list.ts";
import { TreeView } from "./views/tree_view.ts";

/** Browsers limit how often the address may change, and a held key would pass that. */
const ADDRESS_DELAY_MS = 200;

/** Keeps the tree, the results, the node that is shown and the address in step. */
export class Explorer {
  readonly tree: TreeView;
  readonly results: ResultsView;
  readonly query: HTMLInputElement = byId("query");
  readonly #model: Model;
  readonly #title: string;
  #selected: NodeId | undefined;
  #addressTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(model: Model) {
    this.#model = model;
    this.tree = new TreeView(model, byId("tree"));
    this.results = new ResultsView(model, byId("results"));
    // The modules that have nodes of their own come first.
    const second = model.children(TOP)[1];
    const isAlone = second === undefined
      ? model.count > 0
      : model.dataChildren(second).length === 0 && model.dataChildren(0).length > 0;
    this.#title = isAlone ? model.name(0) : "YANG models";
    byId("title").textContent = this.#title;
  }

  get selected(): NodeId | undefined {
    return this.#selected;
  }

  get isSearching(): boolean {
    return this.results.finder !== undefined;
  }

  /** The list that is in sight. */
  get list(): RowList {
    return this.isSearching ? this.results.list : this.tree.list;
  }

  /** Follows a change of the query or the filter. */
  update(): void {
    const filter = document.querySelector<HTMLInputElement>("[name=role]:checked")!;
    const role = (filter.value || undefined) as Role | undefined;
    const found = this.results.find(this.query.value, role);
    this.results.list.box.hidden = !this.isSearching;
    this.tree.list.box.hidden = byId("fold").hidden = this.isSearching;
    this.query.setAttribute("aria-expanded", String(this.isSearching));
    if (!this.isSearching) {
      this.tree.filter(role);
      this.tree.reveal(this.#selected);
    }
    const nodes = counted(this.#model.data.nodeCount, "node");
    const isEmpty = role && this.tree.list.nodes.length === 0;
    byId("status").textContent = found ?? (isEmpty ? "No node with this filter" : nodes);
  }

  search(): void {
    this.showPane("list");
    this.update();
    if (this.isSearching && this.list.nodes.length > 0) this.select(this.list.nodes[0]);
  }

  /** Leaves the search, for the place of the selected node in the tree. */
  endSearch(): void {
    this.query.value = "";
    this.update();
    this.#draw();
  }

  /** Shows a node. Only a `visit` is a step that the browser's Back button undoes. */
  select(node: NodeId | undefined, how: "glance" | "visit" = "glance"): void {
    this.#show(node);
    const address = `#${linkOf(this.#model, node ?? TOP)}`;
    const glance = (): void => history.replaceState(null, "", address);
    if (how === "glance") this.#addressTimer = setTimeout(glance, ADDRESS_DELAY_MS);
    else if (address !== location.hash) history.pushState(null, "", address);
  }

  /** Shows the node that the address names. If there is none, it searches for what is named. */
  followAddress(): void {
    const link = decoded(location.hash.slice(1));
    const node = follow(this.#model, link);
    if (node === undefined ? link !== "" : !this.list.nodes.includes(node)) {
      this.query.value = node === undefined ? link : "";
      if (node === undefined || !this.tree.shows(node)) {
        byId<HTMLInputElement>("all").checked = true;
      }
      this.update();
    }
    this.#show(node);
    this.showPane(node === undefined ? "list" : "node");
  }

  /** A narrow screen has room for one. */
  showPane(pane: "list" | "node"): void {
    document.body.dataset.pane = pane;
    if (pane === "list") this.list.select(this.#selected);
  }

  #show(node: NodeId | undefined): void {
    clearTimeout(this.#addressTimer);
    this.#selected = node;
    if (this.isSearching) this.results.list.select(node);
    else this.tree.reveal(node);
    this.#draw();
    byId("pane").scrollTop = 0;
  }

  #draw(): void {
    const node = this.#selected;
    const active = this.isSearching && node !== undefined ? `results-${node}` : "";
    this.query.setAttribute("aria-activedescendant", active);
    byId("help").hidden = node !== undefined;
    fill(byId("node"), node !== undefined && nodeView(this.#model, node, this.results.finder));
    document.title = node === undefined
      ? this.#title
      : `${this.#model.name(node)} \u00b7 ${this.#title}`;
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
