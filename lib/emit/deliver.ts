import { isIdentifier } from "../modules/check_argument.ts";
import { label, type Module } from "../modules/unit.ts";
import { TypedefBinder } from "../schema/bind_typedefs.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { modulesInPath, topStatements } from "../schema/tree.ts";
import type { EffectiveType, TypedefEvent } from "../types/effective_type.ts";
import type { Workspace } from "../types/workspace.ts";
import { leafTypesOf, typedefsUsedBy } from "./bundle.ts";
import { shapesOf } from "./shapes.ts";
import type { TargetEmitter } from "./target_emitter.ts";

export interface Delivery {
  /** Adds the data of each module. */
  readonly schema?: CompiledSchema | undefined;
  /** The typedefs wanted of a module, if not all. */
  readonly select?: ((module: Module) => TypedefEvent[]) | undefined;
}

/** Gives a linked workspace to a built-in emitter. Returns the number of typedefs asked for. */
export function deliver(workspace: Workspace, emitter: TargetEmitter, delivery: Delivery): number {
  const { set, reporter } = workspace;
  const { catalog, options: { split, mappings } } = emitter;
  const all = (module: Module): TypedefEvent[] =>
    module.units.flatMap((unit) => workspace.typedefsOf(unit));
  const { schema, select = all } = delivery;
  const binder = new TypedefBinder(workspace, schema?.leaves);
  const byLabel = new Map(set.modules.map((module) => [label(module), module]));
  const inputs = set.modules.filter(({ name, isInput }) =>
    isInput && (!name || isIdentifier(name))
  );
  mappings.learnPrefixes(set.modules);

  // All are resolved before any is bound: binding is lenient, and would hide their errors.
  const wanted = new Map(inputs.map((module) => [module, select(module)]));
  const count = [...wanted.values()].reduce((sum, { length }) => sum + length, 0);
  const use = (type: EffectiveType): void => {
    for (const typedef of typedefsUsedBy(type)) {
      const module = byLabel.get(label({ name: typedef.module, revision: typedef.revision }));
      if (!split || !module || wanted.has(module)) continue;
      // An import is generated whole, so that its file is the same whoever uses it.
      wanted.set(module, reporter.leniently(() => all(module)));
    }
  };
  for (const module of schema ? modulesWithData(schema, inputs) : []) {
    const data = shapesOf(schema!, schema!.tree.root(module));
    catalog.module(module.name, module.revision ?? null).data = data;
    if (split && !wanted.has(module)) wanted.set(module, reporter.leniently(() => all(module)));
    for (const type of new Set(data.shapes.flatMap(leafTypesOf))) use(type);
  }
  for (const [module, typedefs] of wanted) {
    const output = catalog.module(module.name, module.revision ?? null);
    output.isInput ||= module.isInput;
    output.faulty ||= module.faulty;
    for (const typedef of typedefs) {
      binder.bind(typedef);
      use(typedef.type);
      if (module.isInput) emitter.typedef(typedef);
      else catalog.add(typedef);
    }
  }
  return count;
}

/** The inputs, and the modules that hold the nodes which they add by augment. */
function modulesWithData({ tree }: CompiledSchema, inputs: readonly Module[]): Set<Module> {
  const augmented = inputs.flatMap(topStatements)
    .filter((statement) => tree.augmentations.has(statement))
    .map((statement) => tree.treeModule(modulesInPath(statement)[0]!));
  return new Set([...inputs, ...augmented]);
}
