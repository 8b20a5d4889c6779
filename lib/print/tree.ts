import { splitName } from "../modules/statement.ts";
import type { Module, Unit } from "../modules/unit.ts";
import { topStatements } from "../schema/build/tree.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import type { Node } from "../schema/node.ts";
import { givenSubmodules, homeOf } from "./submodules.ts";
import { Branches, type BranchOptions } from "./tree_branches.ts";
import { isImplicit, type Mode } from "./tree_row.ts";

// Tree diagrams (RFC 8340), laid out as pyang does, since that is how RFCs show them.

export interface TreeOptions extends BranchOptions {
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

/** A titled part of a diagram, below the data nodes (RFC 8340 §2). */
interface Section {
  /** Sections of one keyword stand together, with no blank line between them. */
  readonly keyword: string;
  readonly argument?: string;
  readonly nodes: readonly Node[];
  readonly mode?: Mode;
}

function diagram(
  schema: CompiledSchema,
  module: Module,
  submodule: Unit | undefined,
  options: TreeOptions,
): string[] {
  const { tree } = schema;
  const branches = new Branches(schema, module, options);
  /** Whether a node has its place in the diagram, without a section for an augment. */
  const isDrawn = (node: Node): boolean =>
    node.module === module && (!submodule || homeOf(node) === submodule);

  function augmentSections(areStructures: boolean): Section[] {
    return (submodule?.root.children ?? topStatements(module)).flatMap((statement) => {
      const { target, nodes = [] } = tree.augmentations.get(statement) ?? {};
      if (!target || isDrawn(target) || statement.isExtension !== areStructures) return [];
      return {
        keyword: splitName(statement.keyword)[1],
        argument: statement.argument.replace(/\s+/g, ""),
        // pyang shows a shorthand case here as the node alone.
        nodes: nodes.flatMap((node) =>
          isImplicit(node) && branches.isShown(node) ? node.children : node
        ),
        mode: target.kind,
      };
    });
  }

  const top = tree.root(module).children.filter(isDrawn);
  const ofKind = (kind: Node["kind"]): Node[] => top.filter((node) => node.kind === kind);
  const sections: Section[] = [
    ...augmentSections(false),
    { keyword: "rpcs", nodes: ofKind("rpc") },
    { keyword: "notifications", nodes: ofKind("notification"), mode: "notification" },
  ];
  if (options.structures || options.focus) {
    const structures = tree.structures(module).children.filter(isDrawn);
    sections.push(...structures.map(structureSection), ...augmentSections(true));
  }
  return [
    submodule
      ? `submodule: ${submodule.name} (belongs-to ${module.name})`
      : `module: ${module.name}`,
    ...branches.draw(top.filter((node) => !node.isMessage), "  "),
    ...sectionLines(sections, branches),
  ];
}

function structureSection({ statement, name, children }: Node): Section {
  return { keyword: splitName(statement.keyword)[1], argument: name, nodes: children };
}

function sectionLines(sections: readonly Section[], branches: Branches): string[] {
  const shown = sections.filter(({ nodes }) => nodes.some((node) => branches.isShown(node)));
  return shown.flatMap(({ keyword, argument, nodes, mode }, index) => [
    ...keyword === shown[index - 1]?.keyword ? [] : [""],
    argument === undefined ? `  ${keyword}:` : `  ${keyword} ${argument}:`,
    ...branches.draw(nodes, "    ", mode),
  ]);
}
