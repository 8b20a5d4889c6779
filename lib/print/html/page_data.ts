import { dataSchemaOf } from "../../data/tree/data_schema.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import type { Node } from "../../schema/node.ts";
import { Describer } from "./details.ts";
import type { Details, ModuleFacts, PageData, Shape } from "./format.ts";
import { Table, unlessEmpty } from "./table.ts";
import { TypeTables } from "./types.ts";

/** The JSON of a schema's `PageData`. */
export function pageData(schema: CompiledSchema): string {
  const { tree, workspace } = schema;
  const describer = new Describer(schema);
  const typeTables = new TypeTables(workspace.set.modules);
  const [texts, details, shapes] = [new Table<string>(), new Table<Details>(), new Table<Shape>()];
  const places = new Map<Statement, readonly [file: number, line: number, grouping: number]>();

  function placeOf(statement: Statement): readonly [number, number, number] {
    let place = places.get(statement);
    if (place) return place;
    const { source, offset } = statement;
    // The page is passed on, and the folders of the machine that made it are no use to its readers.
    const file = source.name.replace(/.*[\\/]/, "");
    place = [texts.add(file), source.locate(offset).line, texts.add(groupingOf(statement))];
    places.set(statement, place);
    return place;
  }

  /** What a feature takes away is left out. What a deviation does is shown as such. */
  function addAll(nodes: readonly Node[]): number[] {
    return nodes.filter(({ absence }) => !absence || absence === "deviation").map((node) =>
      shapes.add([
        texts.add(node.name),
        texts.add(node.value("description") ?? ""),
        node.type ? typeTables.add(node.type, node) : -1,
        details.add(describer.detailsOf(node)),
        ...placeOf(node.statement),
        ...node.absence ? [] : addAll(node.children),
      ])
    );
  }

  function addModule(module: Module): number[] {
    const { root } = module.main;
    const children = addAll([...tree.root(module).children, ...tree.structures(module).children]);
    if (children.length === 0) return [];
    return [shapes.add([
      texts.add(module.name),
      texts.add(root.value("description") ?? ""),
      -1,
      details.add({ kind: "module", module: module.name, reference: root.value("reference") }),
      ...placeOf(root),
      ...children,
    ])];
  }

  const roots = [...schema.implemented].sort(byName).flatMap(addModule);
  const members: Record<keyof PageData, string> = {
    texts: texts.json,
    types: typeTables.types.json,
    typedefs: typeTables.typedefs.json,
    details: details.json,
    shapes: shapes.json,
    roots: JSON.stringify(roots),
    modules: JSON.stringify(modulesOf(schema)),
  };
  return `{${Object.entries(members).map(([name, json]) => `"${name}":${json}`).join(",\n")}}`;
}

function byName(a: Module, b: Module): number {
  const [first, second] = [a.name.toLowerCase(), b.name.toLowerCase()];
  return first < second ? -1 : first > second ? 1 : 0;
}

function groupingOf({ parent }: Statement): string {
  return !parent ? "" : parent.keyword === "grouping" ? parent.argument : groupingOf(parent);
}

/** One revision of each module that was loaded. An example may name an import's identity. */
function modulesOf(schema: CompiledSchema): ModuleFacts[] {
  const { tree, workspace: { set, types } } = schema;
  const { names } = dataSchemaOf(schema);
  return set.modules.filter((module) => (tree.chosen(module.name) ?? module) === module)
    .map((module) => ({
      name: module.name,
      prefix: names.prefixOf(module.name),
      namespace: names.namespaceOf(module.name)!,
      revision: module.revision,
      organization: module.main.root.value("organization"),
      features: unlessEmpty(
        module.all("feature").map((feature) => ({
          name: feature.argument,
          status: types.features.isEnabled(feature) ? undefined : "off",
          description: feature.value("description"),
        })),
      ),
    }));
}
