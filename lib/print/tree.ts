import { splitName, type Statement } from "../modules/statement.ts";
import type { Module, Unit } from "../modules/unit.ts";
import { topStatements } from "../schema/build/tree.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import type { Node } from "../schema/node.ts";
import { placedWith } from "../schema/properties.ts";
import { givenSubmodules, homeOf } from "./submodules.ts";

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

/** The kind of message that nodes are parameters of, where the diagram shows it. */
type Mode = Node["kind"] | undefined;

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
  const isRemoved = ({ absence }: Node): boolean =>
    absence === "feature" ? !!options.applyFeatures : absence !== undefined;
  const isShown = (node: Node): boolean =>
    !isRemoved(node) && !(node.parent!.isOperation && node.children.every(isRemoved)) &&
    (!focus || isWithin(node, focus) || isWithin(focus, node));
  const nameOf = (node: Node): string =>
    node.module.name === module.name ? node.name : `${node.module.main.prefix}:${node.name}`;
  const widthOf = (nodes: readonly Node[]): number =>
    nodes.filter(isShown).reduce((width, node) => {
      return Math.max(width, node.isTransparent ? 3 + widthOf(node.children) : nameOf(node).length);
    }, 0);

  function print(all: readonly Node[], margin: string, mode: Mode, left: number, width = 0): void {
    const nodes = all.filter(isShown);
    if (left === 0 && nodes.length > 0) return void lines.push(`${margin}   ...`);
    width ||= widthOf(nodes);
    nodes.forEach((node, index) => {
      const inner = node.parent!.isOperation ? node.kind : mode;
      lines.push(margin + describe(node, nameOf(node), inner, width));
      const below = margin + (index === nodes.length - 1 ? "   " : "|  ");
      const isOnTheWay = focus !== undefined && node.depth < focus.depth;
      print(
        node.children,
        below,
        inner,
        isOnTheWay ? left : left - 1,
        node.isTransparent ? width - 3 : 0,
      );
    });
  }

  let lastKind = "";
  function section(kind: string, title: string, nodes: readonly Node[], mode?: Mode): void {
    if (!nodes.some(isShown)) return;
    if (kind !== lastKind) lines.push("");
    lastKind = kind;
    lines.push(`  ${title}:`);
    print(nodes, "    ", mode, depth);
  }

  const top = tree.root(module).children.filter(isDrawn);
  print(top.filter((node) => !node.isMessage), "  ", undefined, depth);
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

function isImplicit(node: Node): boolean {
  return node.kind === "case" && node.statement.keyword !== "case";
}

// <status>--<flags> <name><opts> <type> <if-features>, RFC 8340 §2.6
function describe(node: Node, name: string, mode: Mode, width: number): string {
  const status = (isImplicit(node) ? node.statement : node).value("status");
  const start = `${status === "deprecated" ? "x" : status === "obsolete" ? "o" : "+"}--`;
  const head = `${start}${flagsOf(node, mode)} `;
  const optional = node.isMandatory || node.isKey ? "" : "?";
  const typed = (options: string, type: string): string =>
    `${head}${(name + options).padEnd(width + 1)}   ${type}`;
  let line = head + name;
  if (node.kind === "case") line = `${start}:(${name})`;
  else if (node.kind === "choice") line = `${head}(${name})${optional}`;
  else if (node.kind === "list") {
    line += `* [${node.value("key")?.trim().replace(/\s+/g, " ") ?? ""}]`;
  } else if (node.kind === "container" && node.hasPresence) line += "!";
  else if (node.kind === "leaf-list") line = typed("*", typeName(node));
  else if (node.kind === "leaf") line = typed(optional, typeName(node));
  else if (node.kind.startsWith("any")) line = typed(optional, `<${node.kind}>`);
  const features = featuresOf(node);
  return features.length > 0 ? `${line} {${features.join(",")}}?` : line;
}

function flagsOf(node: Node, mode: Mode): string {
  if (mode === "input") return "-w";
  if (node.isMessage) return node.isOperation ? "-x" : "-n";
  if (node.config !== undefined) return node.config ? "rw" : "ro";
  return mode === "output" || mode === "notification" ? "ro" : "";
}

function featuresOf(node: Node): string[] {
  const placers = isImplicit(node) ? [] : isImplicit(node.parent!) ? node.parent!.via : node.via;
  const statements = [...node.all("if-feature"), ...placedWith(placers, "if-feature")];
  return [...new Set(statements.map(({ argument }) => argument.replace(/\s+/g, " ")))];
}

function typeName(leaf: Node): string {
  const type: Statement | undefined = leaf.first("type");
  const path = type?.argument === "leafref" ? type.value("path") : undefined;
  if (path === undefined) return type?.argument ?? "";
  // A prefix is shown only where it changes.
  let current = leaf.module.main.prefix;
  const steps = path.replace(/\s+/g, (space) => space.includes("\n") ? "" : space).split("/").map(
    (step) => {
      const [prefix, name] = splitName(step);
      if (prefix === undefined || prefix === current) return name;
      current = prefix;
      return step;
    },
  );
  return `-> ${steps.join("/")}`;
}
