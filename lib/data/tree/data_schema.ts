import type { CompiledSchema } from "../../schema/compile.ts";
import { withMounted } from "../../schema/mount/mounts.ts";
import { ModuleNames } from "./namespaces.ts";
import { Slot } from "./slot.ts";

/** A schema as data sees it. */
export interface DataSchema {
  readonly root: Slot;
  readonly names: ModuleNames;
}

const known = new WeakMap<CompiledSchema, DataSchema>();

/** There is one for each schema, so that its documents and paths share their slots. */
export function dataSchemaOf(schema: CompiledSchema): DataSchema {
  let data = known.get(schema);
  if (!data) {
    const modules = withMounted(schema).flatMap(({ workspace }) => workspace.set.modules);
    known.set(schema, data = { root: new Slot(schema), names: new ModuleNames(modules) });
  }
  return data;
}
