import { deliver, type Delivery } from "../../emit/deliver.ts";
import { Mappings } from "../../emit/registry.ts";
import type { Decimals, ImportExtension, Language, Target } from "../../emit/target.ts";
import { TargetEmitter } from "../../emit/target_emitter.ts";
import { orNothing } from "../../host/io_error.ts";
import { join } from "../../host/paths.ts";
import { system } from "../../host/system.ts";
import type { Workspace } from "../../typedefs/workspace.ts";
import type { Arguments } from "../arguments.ts";
import { checkFeatures, load } from "../models/load.ts";
import { count, type Run } from "../run.ts";
import { registryOf } from "./mappings.ts";
import { unlessPathFails } from "./path.ts";
import { saveNames, store } from "./store.ts";

// The work of `gen` without --client.

/**
 * Links the workspace. Undefined where the schema or a path is refused. The code for schemas is
 * loaded only where it has work to do.
 */
async function prepare(
  args: Arguments,
  run: Run,
  workspace: Workspace,
): Promise<Delivery | undefined> {
  const withData = args.has("data");
  if (!withData) workspace.link();
  if (!withData && !workspace.hasAbsoluteLeafrefs()) return {};
  const { TypedefBinder } = await import("../../schema/bind_typedefs.ts");
  if (!withData) return { binder: new TypedefBinder(workspace) };
  const schema = new (await import("../../schema/compile.ts")).CompiledSchema(workspace);
  const { dataOf } = await import("../../emit/shape_builder.ts");
  const { weakenedModules } = await import("../../schema/faults/weakened.ts");
  if (schema.refusal) return undefined;
  const cutData = args.has("path") && (await import("../../emit/cut.ts")).cutData;
  run.progress.show("working out the types of the data");
  const isPinned = args.has("names");
  const shapes = cutData
    ? unlessPathFails(run, workspace.reporter, () => cutData(schema, args.all("path"), isPinned))
    : { data: dataOf(schema, { isPinned }) };
  if (!shapes) return undefined;
  const weakened = weakenedModules(schema, shapes.data.keys());
  return { ...shapes, binder: new TypedefBinder(workspace, schema.leaves), weakened };
}

export async function generateTypes(
  args: Arguments,
  run: Run,
  lang: Language,
  target: Target,
): Promise<number> {
  const folder = args.value("out");
  const mappings = new Mappings(registryOf(args.all("map"), lang));
  const names = args.has("names")
    ? new (await import("./names.ts")).StoredNames(args.value("names")!, lang, target)
    : undefined;
  if (names && !names.load(run)) return run.finish(["nothing generated"]);
  const workspace = load(args, run, {
    whole: args.has("data"),
    assume: args.has("map") ? mappings.covers : undefined,
  });
  const delivery = await prepare(args, run, workspace);
  checkFeatures(args, workspace);
  if (!delivery) {
    run.report(workspace.reporter);
    return run.finish(["nothing generated"]);
  }
  const emitter = new TargetEmitter(target, {
    split: folder !== undefined,
    mappings,
    pins: names?.pins,
    importExtension: args.value("import-extension") as ImportExtension ?? "ts",
    serde: args.has("serde"),
    decimals: args.value("decimals") as Decimals | undefined,
    exists: (path) => orNothing(() => system.stat(join(folder!, path))) !== undefined,
  });
  const typedefs = deliver(workspace, emitter, delivery);
  run.progress.show(
    `generating code for ${count(typedefs, "typedef")}${delivery.data ? " and the data" : ""}`,
  );
  const modules = workspace.set.modules.filter((module) => module.isInput);
  const extent = delivery.cut ? count(args.all("path").length, "path") : count(typedefs, "typedef");
  const facts = [count(modules.length, "module"), extent];
  const report = (): void => {
    mappings.warnOfUnused(workspace.reporter, "--map");
    run.report(workspace.reporter);
  };
  if (folder !== undefined) {
    const to = { folder, checkOnly: args.has("check"), lang, names };
    return await store(emitter.files(), to, run, facts, report);
  }
  const [file] = emitter.files();
  report();
  facts.push(...saveNames(names, run));
  if (modules.some((module) => !module.broken)) run.out.write(file!.text);
  return run.finish(facts);
}
