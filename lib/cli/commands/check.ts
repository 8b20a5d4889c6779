import { CompiledSchema } from "../../schema/compile.ts";
import type { Command } from "../command.ts";
import { checkFeatures, load } from "../models/load.ts";
import { count } from "../run.ts";
import { WARN, warnedCodes } from "../warn.ts";

export const CHECK: Command = {
  name: "check",
  summary: "Report every fault in the models",
  operands: "INPUT...",
  options: [
    { name: "json", help: "Print a line of JSON for each diagnostic, on standard output" },
    { name: "deny-warnings", help: "Fail on warnings too" },
    WARN,
  ],
  examples: ["models/", "--deny-warnings -p standard/ my-module.yang", "--json draft.txt"],

  execute(args, start) {
    const run = start();
    run.json = args.has("json");
    const workspace = load(args, run, { whole: true, strict: true, warn: warnedCodes(args) });
    new CompiledSchema(workspace);
    checkFeatures(args, workspace);
    run.report(workspace.reporter);
    const modules = workspace.set.modules.filter((module) => module.isInput);
    const isDenied = args.has("deny-warnings") && run.warnings > 0;
    return run.finish([`${count(modules.length, "module")} checked`], isDenied);
  },
};
