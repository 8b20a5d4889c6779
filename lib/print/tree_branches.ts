import type { Module } from "../modules/unit.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { mountLabelOf, mountsOf } from "../schema/mount/mounts.ts";
import type { Node } from "../schema/node.ts";
import { mountedRows } from "./mounted.ts";
import { describe, type Mode, type Row } from "./tree_row.ts";

export interface BranchOptions {
  /** Shows only the way to this node, and all below it. */
  readonly focus?: Node | undefined;
  /** The levels to show, from the focus if there is one. */
  readonly depth?: number | undefined;
  /** Leaves out what features disable. A diagram otherwise shows every node with its features. */
  readonly applyFeatures?: boolean | undefined;
}

/** Where a run of siblings stands in a diagram. */
interface Level {
  readonly margin: string;
  readonly levelsLeft: number;
  /** The column of names, where a choice or case above has settled it, and else 0. */
  readonly width: number;
}

const INDENT = 3;

function isWithin(node: Node | undefined, above: Node): boolean {
  return node !== undefined && (node === above || isWithin(node.parent, above));
}

/** Draws nodes, with what is below them, for the tree diagram of one module. */
export class Branches {
  readonly #schema: CompiledSchema;
  readonly #module: Module;
  readonly #options: BranchOptions;
  readonly #mountedModules: ReadonlySet<Module>;

  constructor(schema: CompiledSchema, module: Module, options: BranchOptions) {
    this.#schema = schema;
    this.#module = module;
    this.#options = options;
    this.#mountedModules = new Set(mountsOf.get(schema)?.schema.workspace.set.modules);
  }

  draw(nodes: readonly Node[], margin: string, mode?: Mode): string[] {
    const lines: string[] = [];
    const level = { margin, levelsLeft: this.#options.depth ?? Infinity, width: 0 };
    this.#drawRows(nodes.map((node) => ({ node, mode })), level, lines);
    return lines;
  }

  isShown(node: Node): boolean {
    if (this.#isRemoved(node)) return false;
    const isEmptyMessage = node.parent!.isOperation &&
      node.children.every((child) => this.#isRemoved(child));
    if (isEmptyMessage) return false;
    const { focus } = this.#options;
    if (!focus || this.#mountedModules.has(node.module)) return true;
    return isWithin(node, focus) || isWithin(focus, node);
  }

  #isRemoved({ absence, module }: Node): boolean {
    if (absence !== "feature") return absence !== undefined;
    return !!this.#options.applyFeatures || this.#mountedModules.has(module);
  }

  #nameOf({ module, name }: Node): string {
    return module.name === this.#module.name ? name : `${module.main.prefix}:${name}`;
  }

  #widthOf(nodes: readonly Node[]): number {
    const own = (node: Node): number =>
      node.isTransparent ? INDENT + this.#widthOf(node.children) : this.#nameOf(node).length;
    return nodes.filter((node) => this.isShown(node))
      .reduce((width, node) => Math.max(width, own(node)), 0);
  }

  #drawRows(all: readonly Row[], level: Level, lines: string[]): void {
    const { margin, levelsLeft } = level;
    const rows = all.filter(({ node, role }) => role === "referenced" || this.isShown(node));
    if (levelsLeft === 0 && rows.length > 0) return void lines.push(`${margin}   ...`);
    const width = level.width || this.#widthOf(rows.map(({ node }) => node));
    rows.forEach((given, index) => {
      const { node, role } = given;
      const row = node.parent!.isOperation ? { ...given, mode: node.kind } : given;
      const isPoint = mountsOf.has(this.#schema) && role !== "referenced" && !!mountLabelOf(node);
      lines.push(margin + describe(row, this.#nameOf(node), width, isPoint));
      const below = margin + (index === rows.length - 1 ? "   " : "|  ");
      this.#drawBelow(row, { margin: below, levelsLeft, width }, lines);
    });
  }

  #drawBelow(row: Row, { margin, levelsLeft, width }: Level, lines: string[]): void {
    const { node, role } = row;
    if (role === "referenced") {
      if (!node.isLeaf) lines.push(`${margin}   ...`);
      return;
    }
    const { focus } = this.#options;
    const isOnTheWay = !role && focus !== undefined && node.depth < focus.depth;
    const children = node.children.map((child) => ({ ...row, node: child }));
    // A schema that is mounted in itself is drawn once.
    const mounted = isOnTheWay || role ? [] : mountedRows(this.#schema, node);
    this.#drawRows([...children, ...mounted], {
      margin,
      levelsLeft: isOnTheWay ? levelsLeft : levelsLeft - 1,
      width: node.isTransparent ? width - INDENT : 0,
    }, lines);
  }
}
