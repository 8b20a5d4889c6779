import { dataSchemaOf } from "../../data/tree/data_schema.ts";
import type { Module } from "../../modules/unit.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import type { ModuleFacts, PageData } from "./format.ts";
import { ShapeTables, topNodesOf } from "./shapes.ts";
import { unlessEmpty } from "./table.ts";

/** The JSON of a schema's `PageData`, with a line for each table. */
export function pageData(schema: CompiledSchema): string {
  const tables = new ShapeTables(schema);
  const hasNodes = (module: Module): boolean => topNodesOf(schema, module).length > 0;
  const modules = [...schema.implemented].sort(byName);
  const roots = [...modules.filter(hasNodes), ...modules.filter((module) => !hasNodes(module))]
    .map((module) => tables.addModule(module));
  const members: Record<keyof PageData, string> = {
    texts: tables.texts.json,
    types: tables.typeTables.types.json,
    typedefs: tables.typeTables.typedefs.json,
    details: tables.details.json,
    shapes: tables.shapes.json,
    roots: JSON.stringify(roots),
    modules: JSON.stringify(modulesOf(schema)),
    nodeCount: String(tables.nodeCount),
  };
  return `{${Object.entries(members).map(([name, json]) => `"${name}":${json}`).join(",\n")}}`;
}

function byName(a: Module, b: Module): number {
  const [first, second] = [a.name.toLowerCase(), b.name.toLowerCase()];
  return first < second ? -1 : first > second ? 1 : 0;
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
