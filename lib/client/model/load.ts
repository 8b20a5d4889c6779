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
    byName.get(name)?.find((each) => revision === undefined || (each.revision ?? "") === revision);
  const finder: Finder = {
    advice: "generate the model again",
    find(name, revision) {
      const found = stored(name, revision);
      return found && inputOf(found);
    },
  };
  function onLinked(linked: readonly Module[]): void {
    for (const module of linked) {
      const role = stored(module.name, module.revision ?? "")?.role;
      if (role && role !== "input") module.isInput = false;
      module.isImportOnly = role === "import-only";
    }
    set.inputs.length = inputCount;
  }
  const options = { finder, features, anchors, onLinked, whole: true, outline: true };
  const workspace = new Workspace(new Reporter(), options);
  const { set } = workspace;
  for (const [name, [first]] of byName) set.preferred.set(name, first!.revision ?? "");
  for (const module of modules) if (module.role === "input") set.read(inputOf(module));
  const inputCount = set.inputs.length;
  // Linking starts from the inputs, and a module that is kept for its identities has no importer.
  for (const { name, revision = "", role } of modules) {
    const unit = role === "input" ? undefined : set.select(name, revision);
    if (unit && !unit.isSubmodule) set.inputs.push(unit);
  }
  return new CompiledSchema(workspace, { lazy: true });
}
