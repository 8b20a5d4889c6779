import type { Role } from "../../format.ts";
import { type Model, type NodeId, TOP } from "../model/model.ts";
import { element } from "./dom.ts";
import { icon, nameLabel, summary } from "./labels.ts";
import { RowList } from "./row_list.ts";

const ROW_HEIGHT = 26;
/** At the start, levels are unfolded for as long as they come to no more rows than this. */
const FIRST_ROWS = 40;

/** The tree that unfolds. */
export class TreeView {
  readonly list: RowList;
  readonly #model: Model;
  readonly #isOpen: Uint8Array;
  #role: Role | undefined;

  constructor(model: Model, box: HTMLElement) {
    this.#model = model;
    this.#isOpen = new Uint8Array(model.count);
    this.list = new RowList(box, ROW_HEIGHT, (node) => this.#row(node));
    let level = model.children(TOP);
    for (let rows = level.length; level.length > 0;) {
      level = level.filter((node) => model.kind(node) !== "folder");
      const below = level.flatMap((node) => model.children(node));
      rows += below.length;
      if (rows > FIRST_ROWS && rows > below.length + 1) break;
      for (const node of level) this.#isOpen[node] = 1;
      level = below;
    }
  }

  /** Shows only the nodes with this role, and the way to them. */
  filter(role: Role | undefined): void {
    this.#role = role;
    this.#update();
  }

  /** Unfolds the way to a node, and selects it. */
  reveal(node: NodeId | undefined): void {
    const closed = this.#model.lineage(node ?? TOP).slice(0, -1).filter((n) => !this.#isOpen[n]);
    for (const each of closed) this.#isOpen[each] = 1;
    if (closed.length > 0) this.#update();
    this.list.select(node);
  }

  isOpen(node: NodeId): boolean {
    return this.#isOpen[node] === 1;
  }

  setOpen(node: NodeId, isOpen: boolean): void {
    this.#isOpen[node] = Number(isOpen);
    this.#update();
  }

  /** Folds or unfolds all that is at and below a node. */
  setAllOpen(node: NodeId, isOpen: boolean): void {
    this.#isOpen.fill(Number(isOpen), Math.max(node, 0), this.#model.end(node));
    this.#update();
  }

  /** Acts on a key that folds or unfolds. Returns the node to go on to, or undefined for other keys. */
  fold(key: string, node: NodeId): NodeId | undefined {
    const [first] = this.#childrenOf(node);
    const parent = this.#model.parent(node);
    const isOpen = first !== undefined && this.isOpen(node);
    if (key === "ArrowRight" && isOpen) return first;
    if (key === "ArrowLeft" && !isOpen) return parent === TOP ? node : parent;
    if (["ArrowRight", "ArrowLeft", " "].includes(key)) this.setOpen(node, !isOpen);
    else if (key === "*" || key === "-") this.setAllOpen(node, key === "*");
    else return undefined;
    return node;
  }

  shows(node: NodeId): boolean {
    return !this.#role || this.#model.holds(node, this.#role);
  }

  #childrenOf(node: NodeId): NodeId[] {
    return this.#model.children(node).filter((child) => this.shows(child));
  }

  #update(): void {
    const rows: NodeId[] = [];
    for (let node = 0; node < this.#model.count;) {
      const isShown = this.shows(node);
      if (isShown) rows.push(node);
      node = isShown && this.#isOpen[node] ? node + 1 : this.#model.end(node);
    }
    this.list.show(rows);
  }

  #row(node: NodeId): HTMLElement {
    const model = this.#model;
    const level = model.lineage(node).length;
    const label = [icon(model, node), nameLabel(model, node), summary(model, node)];
    const row = element("div", "row label", element("span", "twisty"), label);
    row.style.setProperty("--depth", String(level - 1));
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", String(level));
    const isParent = this.#childrenOf(node).length > 0;
    if (isParent) row.setAttribute("aria-expanded", String(this.isOpen(node)));
    return row;
  }
}
