import { YangError } from "../diagnostics/error.ts";
import { deliver, type Delivery } from "../emit/deliver.ts";
import { Mappings } from "../emit/registry.ts";
import type { Decimals, ImportExtension, Language, Target } from "../emit/target.ts";
import { TargetEmitter } from "../emit/target_emitter.ts";
import { STDIN } from "../host/inputs.ts";
import { orNothing } from "../host/io_error.ts";
import { join } from "../host/paths.ts";
import { system } from "../host/system.ts";
import type { Workspace } from "../typedefs/workspace.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import type { Command } from "./command.ts";
import { saveNames, store } from "./gen_store.ts";
import { checkFeatures, load } from "./load.ts";
import { registryOf } from "./mappings.ts";
import { count, type Run } from "./run.ts";

/** Loaded on demand, as a run needs only one. */
const TARGETS: Record<Language, () => Promise<Target>> = {
  ts: async () => (await import("../emit/ts/target.ts")).TYPESCRIPT,
  rust: async () => (await import("../emit/rust/target.ts")).RUST,
  "json-schema": async () => (await import("../emit/json_schema/target.ts")).JSON_SCHEMA,
};

export const GEN: Command = {
  name: "gen",
  summary: "Generate types and validators",
  operands: "INPUT...",
  options: [
    { name: "lang", choices: Object.keys(TARGETS), help: "The language; ts by default" },
    {
      name: "out",
      short: "o",
      value: "DIR",
      help: "Write a file a module into DIR, not one to standard output",
    },
    { name: "data", help: "Add types for containers, lists, RPCs and notifications" },
    { name: "client", help: "Write model.gen.ts, the typed model that yangtype/client takes" },
    {
      name: "path",
      short: "P",
      value: "NODE",
      help: "For --data and --client: only this subtree; repeatable",
    },
    {
      name: "names",
      value: "FILE",
      help: "Keep generated names as FILE has them, and add the new",
    },
    {
      name: "map",
      value: "YANG=TYPE",
      help: "Use your type for a typedef; in ts add ,from=PATH,decode=F,encode=G",
    },
    {
      name: "import-extension",
      choices: ["ts", "js", "none"],
      help: "The ending of imports; ts by default",
    },
    { name: "serde", help: "In rust, read and write the JSON of RFC 7951 with serde" },
    {
      name: "decimals",
      choices: ["f64", "exact"],
      help: "In rust, a decimal64 as a float or a fixed-point type; f64 by default",
    },
    { name: "check", help: "Write nothing, and fail if the files in DIR are stale" },
    { name: "watch", help: "Generate again whenever a model changes" },
  ],
  examples: [
    "-o src/yang models/",
    "--data -o src/yang -p standard/ ietf-interfaces.yang ietf-ip.yang iana-if-type.yang",
    "--data --names names.json --path /interfaces -o src/yang models/",
    "--client -o src/yang -p models --library models/yang-library.json",
    "--lang rust --map ip-address=std::net::IpAddr model.yang > types.rs",
    "-o src/yang --map date-and-time=Date,from=../dates.ts,decode=toDate,encode=fromDate models/",
  ],

  async execute(args, start) {
    const lang = args.value("lang") as Language ?? "ts";
    const needsFolder = ["check", "watch"].find((name) => args.has(name) && !args.has("out"));
    if (needsFolder) throw new UsageError(`--${needsFolder} needs -o DIR`);
    if (args.has("data") && lang === "rust") {
      throw new UsageError("--data is for ts and json-schema");
    }
    const forRust = ["serde", "decimals"].find((name) => args.has(name) && lang !== "rust");
    if (forRust) throw new UsageError(`--${forRust} is for --lang rust`);
    if (args.has("watch") && args.operands.includes(STDIN)) {
      throw new UsageError("--watch cannot watch standard input");
    }
    if (args.has("path") && !args.has("client") && !args.has("data")) {
      throw new UsageError("--path is for --data and --client");
    }
    if (["", STDIN].includes(args.value("names")!)) throw new UsageError("--names needs a file");
    const work = args.has("client")
      ? (run: Run): Promise<number> => generateClient(args, run)
      : async (run: Run): Promise<number> => generate(args, run, lang, await TARGETS[lang]());
    if (!args.has("watch")) return await work(start());
    return await (await import("./watch.ts")).watch(args, start, work);
  },
};

/**
 * Links the workspace. Undefined where the schema or a path is refused. The code for schemas is loaded only
 * where it has work to do.
 */
async function prepare(
  args: Arguments,
  run: Run,
  workspace: Workspace,
): Promise<Delivery | undefined> {
  const withData = args.has("data");
  if (!withData) workspace.link();
  if (!withData && !workspace.hasAbsoluteLeafrefs()) return {};
  const { TypedefBinder } = await import("../schema/bind_typedefs.ts");
  if (!withData) return { binder: new TypedefBinder(workspace) };
  const schema = new (await import("../schema/compile.ts")).CompiledSchema(workspace);
  const { dataOf } = await import("../emit/shape_builder.ts");
  const { weakenedModules } = await import("../schema/faults/weakened.ts");
  if (schema.refusal) return undefined;
  try {
    const shapes = args.has("path")
      ? (await import("../emit/cut.ts")).cutData(schema, args.all("path"))
      : { data: dataOf(schema) };
    const weakened = weakenedModules(schema, shapes.data.keys());
    return { ...shapes, binder: new TypedefBinder(workspace, schema.leaves), weakened };
  } catch (error) {
    if (!(error instanceof YangError && error.code === "invalid-path")) throw error;
    // An error may be the reason why the node is absent.
    if (workspace.reporter.counts.error === 0) throw new UsageError(error.message);
    run.say(error.message);
  }
}

async function generate(
  args: Arguments,
  run: Run,
  lang: Language,
  target: Target,
): Promise<number> {
  const folder = args.value("out");
  const mappings = new Mappings(registryOf(args.all("map"), lang));
  const names = args.has("names")
    ? new (await import("./gen_names.ts")).StoredNames(args.value("names")!, lang, target)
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
  const files = emitter.finish();
  mappings.warnOfUnused(workspace.reporter, "--map");
  run.report(workspace.reporter);

  const modules = workspace.set.modules.filter((module) => module.isInput);
  const extent = delivery.cut ? count(args.all("path").length, "path") : count(typedefs, "typedef");
  const facts = [count(modules.length, "module"), extent];
  if (folder !== undefined) {
    return await store(files, { folder, checkOnly: args.has("check"), lang, names }, run, facts);
  }
  facts.push(...saveNames(names, run));
  if (modules.some((module) => !module.broken)) run.out.write(files[0]!.text);
  return run.finish(facts);
}

async function generateClient(args: Arguments, run: Run): Promise<number> {
  const made = (await import("./gen_client.ts")).clientFile(args, run);
  if (!made) return run.finish(["nothing generated"]);
  const folder = args.value("out");
  if (folder !== undefined) {
    return await store([made.file], { folder, checkOnly: args.has("check") }, run, made.facts);
  }
  run.out.write(made.file.text);
  return run.finish(made.facts);
}
