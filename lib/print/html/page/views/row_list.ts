import type { NodeId } from "../model/model.ts";
import { element, fill } from "./dom.ts";

/** Rows drawn beyond each edge, so that scrolling shows no gap. */
const MARGIN = 5;
/** Browsers cut an element off at some 17 million pixels. A longer list scrolls faster instead. */
const MAX_HEIGHT = 15_000_000;

/** A list of nodes in rows of one height, of which only those in sight are drawn. */
export class RowList {
  readonly box: HTMLElement;
  nodes: readonly NodeId[] = [];
  selected: NodeId | undefined;
  readonly #rowHeight: number;
  readonly #drawRow: (node: NodeId) => HTMLElement;
  readonly #canvas = element("div", "canvas");
  #drawn = "";

  constructor(box: HTMLElement, rowHeight: number, drawRow: (node: NodeId) => HTMLElement) {
    this.box = box;
    this.#rowHeight = rowHeight;
    this.#drawRow = drawRow;
    box.append(this.#canvas);
    // A row that is replaced between the press and the release of a button loses its click.
    const follow = (): void => {
      if (this.#speed > 1 || this.#range.join() !== this.#drawn) this.#draw();
    };
    box.addEventListener("scroll", follow);
    new ResizeObserver(follow).observe(box);
  }

  show(nodes: readonly NodeId[]): void {
    this.nodes = nodes;
    this.#canvas.style.height = `${Math.min(nodes.length * this.#rowHeight, MAX_HEIGHT)}px`;
    this.#draw();
  }

  /** How many pixels of rows pass for each that is scrolled. */
  get #speed(): number {
    const [full, { clientHeight }] = [this.nodes.length * this.#rowHeight, this.box];
    return full > MAX_HEIGHT ? (full - clientHeight) / (MAX_HEIGHT - clientHeight) : 1;
  }

  /** The first row to draw, and the one after the last. */
  get #range(): [number, number] {
    const first = Math.floor(this.box.scrollTop * this.#speed / this.#rowHeight);
    const count = Math.ceil(this.box.clientHeight / this.#rowHeight);
    return [Math.max(0, first - MARGIN), first + count + MARGIN];
  }

  #draw(): void {
    const { scrollTop } = this.box;
    const [height, passed] = [this.#rowHeight, scrollTop * this.#speed];
    const [first, end] = this.#range;
    this.#drawn = [first, end].join();
    this.box.removeAttribute("aria-activedescendant");
    const rows = this.nodes.slice(first, end).map((node, index) => {
      const row = this.#drawRow(node);
      row.id = `${this.box.id}-${node}`;
      row.dataset.node = String(node);
      row.style.top = `${(first + index) * height - passed + scrollTop}px`;
      row.style.height = `${height}px`;
      row.setAttribute("aria-selected", String(node === this.selected));
      if (node === this.selected) this.box.setAttribute("aria-activedescendant", row.id);
      return row;
    });
    fill(this.#canvas, rows);
  }

  /** Marks a row, and brings it into sight: to the middle, if it is far off. */
  select(node: NodeId | undefined): void {
    const wasSelected = node === this.selected;
    this.selected = node;
    const index = this.nodes.indexOf(node!);
    const { scrollTop, clientHeight } = this.box;
    const [top, passed] = [index * this.#rowHeight, scrollTop * this.#speed];
    const nearest = Math.min(top, Math.max(passed, top + this.#rowHeight - clientHeight));
    const isFar = Math.abs(nearest - passed) > 2 * this.#rowHeight;
    if (index >= 0) this.box.scrollTop = (isFar ? top - clientHeight / 2 : nearest) / this.#speed;
    if (!wasSelected || this.box.scrollTop !== scrollTop) this.#draw();
  }

  /** The row that a key moves to, if it is one that moves up or down. */
  rowFor(key: string): NodeId | undefined {
    const page = Math.max(1, Math.floor(this.box.clientHeight / this.#rowHeight) - 1);
    const moves: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    if (moves[key] === undefined) return undefined;
    const index = this.nodes.indexOf(this.selected!) + moves[key];
    return this.nodes[Math.max(0, Math.min(index, this.nodes.length - 1))];
  }

  /** The node whose row an event came from. */
  nodeAt({ target }: Event): NodeId | undefined {
    const row = (target as Element).closest<HTMLElement>("[data-node]");
    return row ? Number(row.dataset.node) : undefined;
  }
}
