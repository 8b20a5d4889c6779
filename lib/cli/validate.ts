import { jsonToText } from "../codecs/rule.ts";
import { DOCUMENT_TYPES, type DocumentType } from "../data/read/builder.ts";
import { YangError } from "../diagnostics/error.ts";
import { printable } from "../diagnostics/excerpt.ts";
import { MAX_DATA_BYTES } from "../diagnostics/limits.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import type { Document } from "../documents/document.ts";
import { type DataInput, DocumentReader } from "../documents/read_document.ts";
import { openInput, STDIN } from "../host/inputs.ts";
import { CompiledSchema } from "../schema/compile.ts";
import { formatNumber } from "../xpath/convert.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import type { Command } from "./command.ts";
import { checkFeatures, load } from "./load.ts";
import { ModelReport } from "./model_report.ts";
import { count, jsonLine, type Run } from "./run.ts";
import { WARN, warnedCodes } from "./warn.ts";

export const VALIDATE: Command = {
  name: "validate",
  summary: "Validate, convert or query JSON and XML data",
  operands: "INPUT... DATA...",
  options: [
    {
      name: "type",
      short: "t",
      choices: DOCUMENT_TYPES,
      help: "What each DATA is; by default data, or what its envelope says",
    },
    { name: "request", value: "FILE", help: "For -t reply: the request that it answers" },
    { name: "ignore-unknown", help: "Pass over nodes that the models do not have" },
    { name: "prune", help: "Remove the nodes whose when is false, rather than refuse them" },
    {
      name: "format",
      short: "f",
      choices: ["json", "xml"],
      help: "Print each valid DATA in this encoding",
    },
    {
      name: "xpath",
      value: "EXPR",
      help: "Print what EXPR selects; module names are the prefixes",
    },
    { name: "json", help: "Print a line of JSON for each diagnostic or match, on standard output" },
    WARN,
  ],
  examples: [
    "-t config models/ running.xml",
    "-t config -f json models/ running.xml > running.json",
    "-t reply --request rpc.xml model.yang reply.xml",
    `--xpath "//ietf-interfaces:interface[enabled='false']/name" models/ state.json`,
  ],

  execute(args, start) {
    const type = args.value("type") as DocumentType | undefined;
    const files = args.operands.filter((path) => /\.(json|xml)$/i.test(path));
    if (files.length === 0 && args.operands.includes(STDIN)) files.push(STDIN);
    if (files.length === 0) throw new UsageError("no DATA is given: a .json or .xml file, or -");
    if (args.has("request") && type !== "reply") throw new UsageError("--request is for -t reply");
    if (args.has("format") && args.has("xpath")) {
      throw new UsageError("give -f or --xpath, not both");
    }

    const warn = warnedCodes(args);
    const run = start();
    run.json = args.has("json");
    const operands = args.operands.filter((path) => !files.includes(path));
    const workspace = load(args, run, { whole: true, operands });
    const schema = new CompiledSchema(workspace);
    checkFeatures(args, workspace);
    const report = new ModelReport(run, schema);
    if (report.refuses()) return run.finish([], true);

    const reader = new DocumentReader(schema);
    const request = args.has("request") ? readData(args.value("request")!) : undefined;
    const options = {
      type,
      request,
      ignoreUnknown: args.has("ignore-unknown"),
      prune: args.has("prune"),
    };
    let valid = 0;
    for (const path of files) {
      run.progress.show(`validating ${printable(path)}`);
      const input = run.attempt(() => readData(path));
      const reporter = new Reporter({ warn });
      const document = input && reader.read(input, options, reporter);
      report.document(reporter, input?.name ?? path);
      if (!document) continue;
      valid++;
      show(document, args, run);
    }
    report.finish();
    const isQuiet = (args.has("format") || args.has("xpath")) && valid === files.length;
    const facts = isQuiet ? [] : [`${valid} of ${count(files.length, "document")} valid`];
    return run.finish(facts, valid < files.length);
  },
};

function readData(path: string): DataInput {
  const input = openInput(path, MAX_DATA_BYTES);
  // Only its size is looked at, and untouched zeros take no memory.
  return {
    name: input.name,
    bytes: input.whole?.() ?? new Uint8Array(MAX_DATA_BYTES + 1),
  };
}

function show(document: Document, args: Arguments, run: Run): void {
  const [format, xpath] = [args.value("format"), args.value("xpath")];
  if (format) document.write(format as "json" | "xml", (text) => run.out.write(text));
  if (xpath === undefined) return;
  let result: ReturnType<Document["query"]>;
  try {
    result = document.query(xpath);
  } catch (error) {
    throw error instanceof YangError ? new UsageError(error.message) : error;
  }
  if (typeof result !== "object") {
    const text = typeof result === "number" ? formatNumber(result) : String(result);
    return run.out.line(run.json ? jsonLine({ value: result }) : printable(text));
  }
  for (const match of result) {
    const value = match.value === undefined ? "" : ` = ${jsonToText(match.value)}`;
    run.out.line(run.json ? jsonLine(match) : printable(match.path + value));
  }
}
