import { YangError } from "../../diagnostics/error.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import type { Finder } from "../../modules/module_set.ts";
import { label, type Module } from "../../modules/unit.ts";
import { CompiledSchema } from "../../schema/compile.ts";
import { type Input, textInput } from "../../text/input.ts";
import { Workspace } from "../../typedefs/workspace.ts";
import { MODEL_FORMAT, type StoredModel, type StoredModule } from "./format.ts";

function inputOf(module: StoredModule): Input {
  return textInput(`${label(module)}.yang`, module.text);
}

/** Links a stored model. Its nodes are compiled as they are reached. */
export function compileStored({ format, modules, features, anchors }: StoredModel): CompiledSchema {
  if (!(format >= 1 && format <= MODEL_FORMAT)) {
    const message =
      `this model has the format ${format}, and this yangtype reads up to ${MODEL_FORMAT}; upgrade yangtype`;
    throw new YangError("faulty-model", message);
  }
  const byName = new Map<string, StoredModule[]>();
  for (const module of modules) byName.set(module.name, [...byName.get(module.name) ?? [], module]);
  const stored = (name: string, revision: string | undefined): StoredModule | undefined =>
    byName.get(name)?.find((each) => revision === undefined || each.revision === revision);
  const finder: Finder = {
    advice: "generate the model again",
    find(name, revision) {
      const found = stored(name, revision);
      return found && inputOf(found);
    },
  };
  function onLinked(linked: readonly Module[]): void {
    for (const module of linked) {
      module.isImportOnly = stored(module.name, module.revision)?.role === "import-only";
    }
  }
  const options = { finder, features, anchors, onLinked, whole: true, outline: true };
  const workspace = new Workspace(new Reporter(), options);
  for (const module of modules) if (module.role === "input") workspace.set.read(inputOf(module));
  return new CompiledSchema(workspace, { lazy: true });
}
