import { YangError } from "../diagnostics/error.ts";
import { modelFile } from "../emit/client/model_file.ts";
import type { OutputFile } from "../emit/emitter.ts";
import { CompiledSchema } from "../schema/compile.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import { checkFeatures, load } from "./load.ts";
import { count, type Run } from "./run.ts";

/** The file of `gen --client` and the facts for its summary, unless nothing can be made. */
export function clientFile(
  args: Arguments,
  run: Run,
): { file: OutputFile; facts: string[] } | undefined {
  const other = ["data", "map", "names"].find((name) => args.has(name));
  if (other) throw new UsageError(`--${other} does not go with --client`);
  if ((args.value("lang") ?? "ts") !== "ts") throw new UsageError("--client is for ts");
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
    const file = modelFile(schema, { anchors: args.has("anchors"), paths: args.all("path") });
    const modules = file.model.modules.filter(({ role }) => role === "input");
    return { file, facts: [count(modules.length, "module")] };
  } catch (error) {
    if (!(error instanceof YangError && error.code === "invalid-path")) throw error;
    // An error may be the reason why the node is absent.
    if (reporter.counts.error === 0) throw new UsageError(error.message);
    run.say(error.message);
  } finally {
    run.report(reporter);
  }
}
