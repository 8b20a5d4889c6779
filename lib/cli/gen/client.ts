import { modelFile } from "../../emit/client/model_file.ts";
import { CompiledSchema } from "../../schema/compile.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import { checkFeatures, load } from "../models/load.ts";
import { count, type Run } from "../run.ts";
import { unlessPathFails } from "./path.ts";
import { store } from "./store.ts";

// The work of `gen --client`.

/** The file, unless nothing can be made. */
function clientFile(args: Arguments, run: Run): ReturnType<typeof modelFile> | undefined {
  const workspace = load(args, run, { whole: true });
  const { reporter } = workspace;
  const schema = new CompiledSchema(workspace);
  checkFeatures(args, workspace);
  const hasModules = workspace.inputModules().some(({ name, broken }) => name !== "" && !broken);
  try {
    if (!hasModules && reporter.counts.error === 0 && workspace.set.inputs.length > 0) {
      throw new UsageError("--client needs a module, and the input has only typedefs");
    }
    if (schema.refusal || !hasModules) return undefined;
    run.progress.show("generating the typed model");
    const options = { anchors: args.has("anchors"), paths: args.all("path") };
    return unlessPathFails(run, reporter, () => modelFile(schema, options));
  } finally {
    run.report(reporter);
  }
}

export async function generateClient(args: Arguments, run: Run): Promise<number> {
  const file = clientFile(args, run);
  if (!file) return run.finish(["nothing generated"]);
  const modules = file.model.modules.filter(({ role }) => role === "input");
  const facts = [count(modules.length, "module")];
  const folder = args.value("out");
  if (folder !== undefined) {
    return await store([file], { folder, checkOnly: args.has("check") }, run, facts);
  }
  run.out.write(file.text);
  return run.finish(facts);
}
