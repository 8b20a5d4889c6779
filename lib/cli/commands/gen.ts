import type { Language, Target } from "../../emit/target.ts";
import { STDIN } from "../../host/inputs.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import type { Command } from "../command.ts";
import { generateTypes } from "../gen/types.ts";
import type { Run } from "../run.ts";

/** Loaded on demand, as a run needs only one. */
const TARGETS: Record<Language, () => Promise<Target>> = {
  ts: async () => (await import("../../emit/ts/target.ts")).TYPESCRIPT,
  rust: async () => (await import("../../emit/rust/target.ts")).RUST,
  "json-schema": async () => (await import("../../emit/json_schema/target.ts")).JSON_SCHEMA,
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
    checkCall(args, lang);
    const work = async (run: Run): Promise<number> =>
      args.has("client")
        ? (await import("../gen/client.ts")).generateClient(args, run)
        : generateTypes(args, run, lang, await TARGETS[lang]());
    if (!args.has("watch")) return await work(start());
    return await (await import("../gen/watch.ts")).watch(args, start, work);
  },
};

/** Refuses options that do not go together. */
function checkCall(args: Arguments, lang: Language): void {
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
  if (!args.has("client")) return;
  const other = ["data", "map", "names"].find((name) => args.has(name));
  if (other) throw new UsageError(`--${other} does not go with --client`);
  if (lang !== "ts") throw new UsageError("--client is for ts");
}
