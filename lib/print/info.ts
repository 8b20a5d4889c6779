import type { Statement } from "../modules/statement.ts";
import { label, type Module, type Unit } from "../modules/unit.ts";
import { defaultsOf } from "../schema/check/leaf.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import type { Node } from "../schema/node.ts";
import { describeType } from "./describe_type.ts";
import { givenSubmodules, homeOf } from "./submodules.ts";

type Fact = readonly [name: string, values: readonly (string | undefined)[]];

/** Two columns, with a line for each value and none for a fact that has no value. */
function layOut(facts: readonly Fact[]): string[] {
  return facts.flatMap(([name, values]) =>
    values.flatMap((value) => value?.split("\n") ?? [])
      .map((line, index) => `${(index === 0 ? `${name}:` : "").padEnd(15)}${line}`.trimEnd())
  );
}

function argumentsOf(statements: readonly Statement[]): string[] {
  return statements.map(({ argument }) => argument);
}

function featureStates({ workspace }: CompiledSchema, units: readonly Unit[]): string[] {
  return units.flatMap(({ root }) => root.all("feature")).map((feature) =>
    feature.argument + (workspace.types.features.isEnabled(feature) ? "" : " (off)")
  );
}

/** The facts of a module or, where only its submodules were given, of each of those. */
export function printModuleInfo(schema: CompiledSchema, module: Module): string[] {
  const submodules = givenSubmodules(module);
  if (submodules.length === 0) return unitInfo(schema, module, module.main, module.units);
  return submodules.flatMap((unit) => ["", ...unitInfo(schema, module, unit, [unit])]).slice(1);
}

function unitInfo(
  schema: CompiledSchema,
  module: Module,
  head: Unit,
  units: readonly Unit[],
): string[] {
  const { root, prefix, version, isSubmodule } = head;
  const statements = units.flatMap((unit) => unit.root.children);
  const all = (keyword: string): string[] =>
    argumentsOf(statements.filter((statement) => statement.keyword === keyword));
  const nodes = schema.tree.root(module).presentChildren
    .filter((node) => !isSubmodule || homeOf(node) === head);
  const imports = units.flatMap((unit) => [...unit.imports.values()]);
  return layOut([
    [isSubmodule ? "Submodule" : "Module", [head.name]],
    ["Belongs to", [root.value("belongs-to")]],
    ["Namespace", [module.namespace]],
    ["Prefix", [prefix]],
    ["YANG version", [String(version)]],
    ["Revisions", argumentsOf(root.all("revision"))],
    ["Organization", [root.value("organization")]],
    ["Contact", [root.value("contact")]],
    ["Description", [root.value("description")]],
    ["Reference", [root.value("reference")]],
    ["Imports", [
      ...new Set(imports.map((each) => label(each.module ?? { name: each.statement.argument }))),
    ]],
    ["Submodules", isSubmodule ? all("include") : units.slice(1).map(label)],
    ["Features", featureStates(schema, units)],
    ["Identities", all("identity")],
    ["Typedefs", all("typedef")],
    ["Groupings", all("grouping")],
    ["Extensions", all("extension")],
    ["Nodes", nodes.map((node) => `${node.kind} ${node.name}`)],
    ["Augments", all("augment")],
    ["Deviations", all("deviation")],
    ["Uses", extensionUses(statements)],
  ]);
}

function extensionUses(statements: readonly Statement[]): string[] {
  return statements.filter((each) => each.isExtension).map((each) =>
    `${each.keyword} ${each.argument}`
  );
}

export function printNodeInfo(schema: CompiledSchema, node: Node): string[] {
  const { type } = node;
  const own = (keyword: string): string[] => argumentsOf(node.all(keyword));
  const defaults = node.isLeaf ? defaultsOf(node, schema.workspace.types) : node.all("default");
  const features = [node, ...node.via].flatMap((each) => argumentsOf(each.all("if-feature")));
  return layOut([
    ["Path", [node.path]],
    ["Node", [`${node.kind} ${node.name}`]],
    ["Module", [label(node.module)]],
    ["Defined at", [node.statement.where()]],
    ["Config", [node.config?.toString()]],
    ["Status", [node.status]],
    ["Typedef", [type?.typedef && `${type.typedef.module}:${type.typedef.name}`]],
    ["Type", [type && describeType(type)]],
    ["Units", [node.value("units") ?? type?.typedef?.units]],
    ["Default", argumentsOf(defaults)],
    ["Mandatory", own("mandatory")],
    ["Presence", own("presence")],
    ["Keys", node.keyNames],
    ["Unique", own("unique")],
    ["Min elements", own("min-elements")],
    ["Max elements", own("max-elements")],
    ["Ordered by", own("ordered-by")],
    ["If-feature", features],
    ["When", argumentsOf(node.conditions)],
    ["Must", own("must")],
    ["Extensions", extensionUses(node.properties)],
    ["Description", own("description")],
    ["Reference", own("reference")],
    ["Children", node.presentChildren.map((child) => `${child.kind} ${child.name}`)],
  ]);
}

function roleOf({ implemented }: CompiledSchema, module: Module): string {
  if (module.isInput) return "input";
  return implemented.has(module) ? "implemented" : "import";
}

/** Every module that was loaded, with its revision, role, submodules and features. */
export function printList(schema: CompiledSchema): string[] {
  const modules = [...schema.workspace.set.modules].sort((a, b) => label(a) < label(b) ? -1 : 1);
  return modules.flatMap((module) => {
    const submodules = module.units.filter((unit) => unit.isSubmodule);
    const features = featureStates(schema, module.units);
    return [
      `${label(module)} (${roleOf(schema, module)})`,
      ...submodules.map((unit) => `  submodule ${label(unit)}`),
      ...features.length > 0 ? [`  features: ${features.join(", ")}`] : [],
    ];
  });
}
