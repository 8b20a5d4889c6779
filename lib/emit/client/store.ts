import { MODEL_FORMAT, type StoredModel, type StoredModule } from "../../client/model/format.ts";
import { Naming } from "../../client/model/members.ts";
import { parsePath } from "../../data/path/resolve.ts";
import { badPath } from "../../data/path/spellings.ts";
import { dataSchemaOf } from "../../data/tree/data_schema.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { label, type Module, type Unit } from "../../modules/unit.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { byText } from "../../text/order.ts";
import { compactYang } from "./compact.ts";
import { neededModules } from "./needed.ts";

/** What is stored of a schema. */
export interface StoreOptions {
  /** Whether the schema was read with `anchors`. */
  readonly anchors?: boolean | undefined;
  /** The subtrees to keep, if not all. */
  readonly paths?: readonly string[] | undefined;
}

/** The stored form of a schema, and the modules that went into it. Throws `invalid-path`. */
export function storeModel(
  schema: CompiledSchema,
  { anchors, paths = [] }: StoreOptions,
): { model: StoredModel; modules: Module[] } {
  const { root } = dataSchemaOf(schema);
  const subtrees = [...new Set(paths.map((text) => subtreeAt(root, text)))].sort(byText);
  const only = subtrees.length === 0 || subtrees.includes("") ? undefined : subtrees;
  const needed = only && neededModules(root, new Naming(root, only));
  // Bare typedefs are in no module, so no node can use them.
  const modules = schema.workspace.set.modules
    .filter((module) => module.name !== "" && (needed?.has(module) ?? true));
  const model = {
    format: MODEL_FORMAT,
    features: featuresOf(schema, modules),
    ...anchors && { anchors },
    ...only && { only },
    modules: storedModules(schema, modules, only !== undefined),
  };
  return { model, modules };
}

function subtreeAt(root: Slot, text: string): string {
  const path = parsePath(root, text);
  const refuse = (why: string): Error => badPath(`bad path ${quote(text, 300)}: ${why}`);
  if (path.some(({ values, position }) => values.length > 0 || position !== undefined)) {
    throw refuse("a subtree of a model has no keys");
  }
  if (path[0]?.slot.isTemplate) throw refuse("a device has no yang-data or structure");
  return path.map(({ slot }) => `/${slot.jsonName}`).join("");
}

function storedModules(
  schema: CompiledSchema,
  modules: readonly Module[],
  isPart: boolean,
): StoredModule[] {
  const stored = new Map<string, StoredModule>();
  const undated = unitsOfUndatedImports(modules);
  const first = new Set<StoredModule>();
  for (const module of modules) {
    // What made it implemented may be gone. Its deviations had no effect, and must get none.
    const isPromoted = isPart && !module.isInput && schema.implemented.has(module);
    for (const unit of module.units) {
      const isInput = (module.isInput || isPromoted) && (unit === module.main || !!module.gap);
      const role = isInput ? "input" : module.isImportOnly ? "import-only" : "import";
      const { name, revision } = unit;
      const each = { name, revision, role, text: compactYang(unit, !isPromoted) } as const;
      if (stored.has(label(unit))) continue;
      stored.set(label(unit), each);
      if (undated.has(unit)) first.add(each);
    }
  }
  return [...stored.values()].sort((a, b) =>
    byText(a.name, b.name) || Number(first.has(b)) - Number(first.has(a)) ||
    byText(b.revision ?? "", a.revision ?? "")
  );
}

/** What the imports and includes without a date were found to mean. */
function unitsOfUndatedImports(modules: readonly Module[]): Set<Unit | undefined> {
  const found = new Set<Unit | undefined>();
  for (const { units } of modules) {
    for (const { imports, root } of units) {
      for (const { statement, module } of imports.values()) {
        if (!statement.first("revision-date")) found.add(module?.main);
      }
      for (const include of root.all("include").filter((each) => !each.first("revision-date"))) {
        found.add(units.find(({ name }) => name === include.argument));
      }
    }
  }
  return found;
}

/** The features that are on, for each module that has one off. */
function featuresOf(schema: CompiledSchema, modules: readonly Module[]): StoredModel["features"] {
  const { features } = schema.workspace.types;
  const all = modules.flatMap((module) => module.all("feature"));
  const limited = all.filter((each) => !features.isEnabled(each))
    .map(({ unit }) => unit.module!.name);
  return Object.fromEntries(
    [...new Set(limited)].sort(byText).map((name) => {
      const on = all.filter((each) => each.unit.module!.name === name && features.isEnabled(each));
      return [name, [...new Set(on.map(({ argument }) => argument))].sort(byText)];
    }),
  );
}
