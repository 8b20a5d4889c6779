import { label, type Module } from "../modules/unit.ts";
import type { EffectiveType, TypedefEvent } from "../typedefs/effective_type.ts";
import type { Workspace } from "../typedefs/workspace.ts";
import { leafTypesOf, typedefsUsedBy } from "./bundle.ts";
import type { DataShapes } from "./shapes.ts";
import type { TargetEmitter } from "./target_emitter.ts";
import { lacksTypedefs, weaknessTest } from "./weakened.ts";

/** What takes the schema tree comes from the caller, which so need not always load it. */
export interface Delivery {
  /** Gives the leafrefs of a typedef their targets. */
  readonly binder?: { bind(typedef: TypedefEvent): void } | undefined;
  readonly data?: ReadonlyMap<Module, DataShapes> | undefined;
  /** The part of `data` that is wanted, if not all. */
  readonly cut?: ReadonlyMap<Module, DataShapes> | undefined;
  /** The modules whose data a fault weakens. */
  readonly weakened?: ReadonlySet<Module> | undefined;
  /** The typedefs wanted of a module, if not all. */
  readonly select?: ((module: Module) => TypedefEvent[]) | undefined;
}

/** Gives a linked workspace to a built-in emitter. Returns the number of typedefs asked for. */
export function deliver(workspace: Workspace, emitter: TargetEmitter, delivery: Delivery): number {
  const { set, reporter } = workspace;
  const { catalog, options: { split, mappings } } = emitter;
  const all = (module: Module): TypedefEvent[] =>
    module.units.flatMap((unit) => workspace.typedefsOf(unit));
  const { binder, data, cut, weakened, select = all } = delivery;
  const byLabel = new Map(set.modules.map((module) => [label(module), module]));
  mappings.learnPrefixes(set.modules);

  // All are resolved before any is bound: binding is lenient, and would hide their errors.
  const wanted = new Map(workspace.inputModules().map((module) => [module, select(module)]));
  const count = [...wanted.values()].reduce((sum, { length }) => sum + length, 0);
  // An import is generated whole, so that its file is the same whoever uses it.
  const need = (module: Module | undefined): void => {
    if (!split || !module || wanted.has(module)) return;
    wanted.set(module, reporter.leniently(() => all(module)));
  };
  const use = (type: EffectiveType): void => {
    for (const { module: name, revision } of typedefsUsedBy(type)) {
      need(byLabel.get(label({ name, revision })));
    }
  };
  for (const [module, shapes] of data ?? []) {
    const output = catalog.module(module.name, module.revision ?? null);
    output.data = shapes;
    output.cut = cut?.get(module);
    output.faulty ||= !!weakened?.has(module);
    need(module);
    for (const type of new Set(shapes.shapes.flatMap(leafTypesOf))) {
      use(type);
      for (const typedef of typedefsUsedBy(type)) binder?.bind(typedef);
    }
  }
  for (const [module, typedefs] of wanted) {
    const output = catalog.module(module.name, module.revision ?? null);
    output.isInput ||= module.isInput;
    for (const typedef of typedefs) {
      binder?.bind(typedef);
      use(typedef.type);
      if (module.isInput) emitter.typedef(typedef);
      else catalog.add(typedef);
    }
    output.faulty ||= module.faulty;
  }
  const hasFaults = reporter.isSpoilt || reporter.faults.length > 0;
  if (!hasFaults) return count;
  const isWeak = weaknessTest(set.modules);
  for (const [module, typedefs] of wanted) {
    const types = data?.get(module)?.shapes.flatMap(leafTypesOf) ?? [];
    catalog.module(module.name, module.revision ?? null).faulty ||=
      (!module.isInput && lacksTypedefs(module, typedefs.length)) ||
      types.concat(typedefs.map(({ type }) => type)).some(isWeak);
  }
  return count;
}
