import { splitName } from "../modules/statement.ts";
import type { Module, Unit } from "../modules/unit.ts";
import { topStatements } from "../schema/build/tree.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { mountLabelOf, mountsOf } from "../schema/mount/mounts.ts";
import type { Node } from "../schema/node.ts";
import { mountedRows } from "./mounted.ts";
import { givenSubmodules, homeOf } from "./submodules.ts";
import { describe, isImplicit, type Mode, type Row } from "./tree_row.ts";

// Tree diagrams (RFC 8340), laid out as pyang does, since that is how RFCs show them.

export interface TreeOptions {
  /** Shows only the way to this node, and all below it. */
  readonly focus?: Node | undefined;
  /** The levels to show, from the focus if there is one. */
  readonly depth?: number | undefined;
  /** Leaves out what features disable. A diagram otherwise shows every node with its features. */
  readonly applyFeatures?: boolean | undefined;
  /** Adds the sections for `yang-data` and `structure`. */
  readonly structures?: boolean | undefined;
}

/** The diagram of a module or, where only its submodules were given, of each of those. */
export function printTree(
  schema: CompiledSchema,
  module: Module,
  options: TreeOptions = {},
): string[] {
  const submodules = options.focus ? [] : givenSubmodules(module);
  if (submodules.length === 0) return diagram(schema, module, undefined, options);
  return submodules.flatMap((unit) => ["", ...diagram(schema, module, unit, options)]).slice(1);
}

function diagram(
  schema: CompiledSchema,
  module: Module,
  submodule: Unit | undefined,
  options: TreeOptions,
): string[] {
  const { tree } = schema;
  const { focus, depth = Infinity } = options;
  const lines = [
    submodule
      ? `submodule: ${submodule.name} (belongs-to ${module.name})`
      : `module: ${module.name}`,
  ];
  /** Whether a node has its place in the diagram, without a section for an augment. */
  const isDrawn = (node: Node): boolean =>
    node.module === module && (!submodule || homeOf(node) === submodule);
  const isWithin = (node: Node | undefined, above: Node): boolean =>
    node !== undefined && (node === above || isWithin(node.parent, above));
  const mounts = mountsOf.get(schema);
  const mountedModules = new Set(mounts?.schema.workspace.set.modules);
  const isRemoved = ({ absence, module }: Node): boolean =>
    absence === "feature"
      ? !!options.applyFeatures || mountedModules.has(module)
      : absence !== undefined;
  const isShown = (node: Node): boolean =>
    !isRemoved(node) && !(node.parent!.isOperation && node.children.every(isRemoved)) &&
    (!focus || mountedModules.has(node.module) || isWithin(node, focus) || isWithin(focus, node));
  const nameOf = (node: Node): string =>
    node.module.name === module.name ? node.name : `${node.module.main.prefix}:${node.name}`;
  const widthOf = (nodes: readonly Node[]): number =>
    nodes.filter(isShown).reduce((width, node) => {
      return Math.max(width, node.isTransparent ? 3 + widthOf(node.children) : nameOf(node).length);
    }, 0);

  function print(all: readonly Row[], margin: string, left: number, width = 0): void {
    const rows = all.filter(({ node, role }) => role === "referenced" || isShown(node));
    if (left === 0 && rows.length > 0) return void lines.push(`${margin}   ...`);
    width ||= widthOf(rows.map(({ node }) => node));
    rows.forEach((row, index) => {
      const { node, role } = row;
      const mode = node.parent!.isOperation ? node.kind : row.mode;
      const isPoint = mounts !== undefined && role !== "referenced" && !!mountLabelOf(node);
      lines.push(margin + describe({ ...row, mode }, nameOf(node), width, isPoint));
      const below = margin + (index === rows.length - 1 ? "   " : "|  ");
      if (role === "referenced") return node.isLeaf || lines.push(`${below}   ...`);
      const isOnTheWay = !role && focus !== undefined && node.depth < focus.depth;
      const children = node.children.map((child) => ({ ...row, mode, node: child }));
      // A schema that is mounted in itself is drawn once.
      const mounted = isOnTheWay || role ? [] : mountedRows(schema, node);
      const levels = isOnTheWay ? left : left - 1;
      print([...children, ...mounted], below, levels, node.isTransparent ? width - 3 : 0);
    });
  }

  let lastKind = "";
  function section(kind: string, title: string, nodes: readonly Node[], mode?: Mode): void {
    if (!nodes.some(isShown)) return;
    if (kind !== lastKind) lines.push("");
    lastKind = kind;
    lines.push(`  ${title}:`);
    print(nodes.map((node) => ({ node, mode })), "    ", depth);
  }

  const top = tree.root(module).children.filter(isDrawn);
  print(top.filter((node) => !node.isMessage).map((node) => ({ node })), "  ", depth);
  const augments = (isStructure: boolean): void => {
    for (const statement of submodule?.root.children ?? topStatements(module)) {
      const { target, nodes = [] } = tree.augmentations.get(statement) ?? {};
      if (!target || isDrawn(target) || statement.isExtension !== isStructure) continue;
      const keyword = splitName(statement.keyword)[1];
      // pyang shows a shorthand case here as the node alone.
      const shown = nodes.flatMap((node) =>
        isImplicit(node) && isShown(node) ? node.children : node
      );
      section(keyword, `${keyword} ${statement.argument.replace(/\s+/g, "")}`, shown, target.kind);
    }
  };
  augments(false);
  section("rpcs", "rpcs", top.filter((node) => node.kind === "rpc"));
  const notifications = top.filter((node) => node.kind === "notification");
  section("notifications", "notifications", notifications, "notification");
  if (options.structures || focus) {
    for (const node of tree.structures(module).children.filter(isDrawn)) {
      const keyword = splitName(node.statement.keyword)[1];
      section(keyword, `${keyword} ${node.name}`, node.children);
    }
    augments(true);
  }
  return lines;
}
