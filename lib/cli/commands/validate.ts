import { jsonToText } from "../../codecs/rule.ts";
import { DOCUMENT_TYPES, type DocumentType } from "../../data/read/builder.ts";
import { DEFAULTS_MODES, type DefaultsMode } from "../../data/write/defaults.ts";
import { printable } from "../../diagnostics/excerpt.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { placeNamed } from "../../diagnostics/source.ts";
import type { Document } from "../../documents/document.ts";
import type { DocumentOptions } from "../../documents/read_document.ts";
import { STDIN } from "../../host/inputs.ts";
import { formatNumber } from "../../xpath/convert.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import type { Command } from "../command.ts";
import {
  asUsage,
  AT,
  IGNORE_UNKNOWN,
  loadModels,
  readData,
  showWork,
  startReading,
} from "../data.ts";
import { MOUNT, prepareMount } from "../models/mount.ts";
import { count, jsonLine, type Run } from "../run.ts";
import { WARN, warnedCodes } from "../warn.ts";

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
    AT,
    {
      name: "datastore",
      short: "O",
      value: "FILE",
      help: "Check a message against this datastore, or apply an edit to a copy of it",
    },
    { name: "request", short: "R", value: "FILE", help: "The request that a reply answers" },
    {
      name: "document",
      value: "FILE",
      help: "A DATA that does not end in .json or .xml; repeatable",
    },
    { name: "merge", short: "m", help: "The DATA files are one datastore; a later leaf wins" },
    { name: "present", short: "e", help: "Only the modules that have data must be whole" },
    IGNORE_UNKNOWN,
    MOUNT,
    { name: "prune", help: "Remove the nodes whose when is false, rather than refuse them" },
    {
      name: "format",
      short: "f",
      choices: ["json", "xml"],
      help: "Print each valid DATA in this encoding",
    },
    {
      name: "defaults",
      short: "d",
      choices: DEFAULTS_MODES,
      help: "With -f: add, leave out or tag the defaults",
    },
    {
      name: "xpath",
      short: "E",
      value: "EXPR",
      help: "Print what EXPR selects; module names are the prefixes",
    },
    { name: "json", help: "Print a line of JSON for each diagnostic or match, on standard output" },
    WARN,
  ],
  examples: [
    "-t config models/ running.xml",
    "-t config -f json models/ running.xml > running.json",
    "--at /interfaces/interface=eth0 -t config models/ body.json",
    "-t edit --datastore running.xml -f xml models/ edit.xml",
    "-t reply --request rpc.xml model.yang reply.xml",
    `--xpath "//ietf-interfaces:interface[enabled='false']/name" models/ state.json`,
  ],

  async execute(args, start) {
    await prepareMount(args);
    const files = dataFiles(args);
    checkCall(args);
    const warn = warnedCodes(args);
    const run = start();
    run.json = args.has("json");
    const reading = startReading(files[0]!);
    const models = loadModels(args, run, args.operands.filter((path) => !files.includes(path)));
    if (!models) return run.finish([], true);
    const { reader, report, at } = models;

    const ignoreUnknown = args.has("ignore-unknown");
    const store = args.has("datastore") ? readData(args.value("datastore")!) : undefined;
    const heard = new Reporter({ warn });
    if (store) showWork(run, "reading", [store]);
    const datastore = store && reader.readPart(store, { ignoreUnknown }, heard);
    if (store) report.document(heard, store.name);
    const options: DocumentOptions = {
      type: args.value("type") as DocumentType | undefined,
      request: args.has("request") ? readData(args.value("request")!) : undefined,
      at,
      datastore,
      ignoreUnknown,
      prune: args.has("prune"),
      present: args.has("present"),
    };
    const groups = args.has("merge") ? [files] : files.map((path) => [path]);
    const read = await reading;
    let valid = 0;
    for (const paths of store && !datastore ? [] : groups) {
      const inputs = run.attempt(() => paths.map(read));
      if (!inputs) continue;
      showWork(run, "validating", inputs);
      const reporter = new Reporter({ warn });
      const documents = args.has("merge")
        ? reader.merge(inputs, options, reporter)
        : reader.read(inputs[0]!, options, reporter);
      report.document(reporter, inputs[0]!.name);
      if (documents) valid++;
      for (const document of [documents ?? []].flat()) show(document, args, run);
    }
    report.finish();
    const isQuiet = (args.has("format") || args.has("xpath")) && valid === groups.length;
    const facts = isQuiet ? [] : [`${valid} of ${count(groups.length, "document")} valid`];
    return run.finish(facts, valid < groups.length);
  },
};

function dataFiles(args: Arguments): string[] {
  const files = [
    ...args.operands.filter((path) => /\.(json|xml)$/i.test(path)),
    ...args.all("document"),
  ];
  if (files.length === 0 && args.operands.includes(STDIN)) files.push(STDIN);
  if (files.length > 0) return files;
  throw new UsageError("no DATA is given: a .json or .xml file, - or --document FILE");
}

function checkCall(args: Arguments): void {
  const type = args.value("type");
  const problem = args.has("request") && (type ?? "reply") !== "reply"
    ? "--request is for -t reply"
    : args.has("format") && args.has("xpath")
    ? "give -f or --xpath, not both"
    : args.has("defaults") && !args.has("format")
    ? "--defaults needs -f"
    : args.has("merge") &&
        (args.has("datastore") || !["data", "config", "get"].includes(type ?? "data"))
    ? "--merge joins datastores: it is for -t data, config or get, with no --datastore"
    : undefined;
  if (problem) throw new UsageError(problem);
}

function show(document: Document, args: Arguments, run: Run): void {
  const [format, xpath] = [args.value("format"), args.value("xpath")];
  const reporter = new Reporter();
  if (format) {
    const defaults = args.value("defaults") as DefaultsMode | undefined;
    document.write(format as "json" | "xml", (text) => run.out.write(text), reporter, { defaults });
  } else if (xpath !== undefined) showMatches(document, xpath, run, reporter);
  run.report(reporter);
}

function showMatches(document: Document, xpath: string, run: Run, reporter: Reporter): void {
  let result: ReturnType<Document["query"]>;
  try {
    result = document.query(xpath, {
      onDiagnostic: ({ code, message }) => reporter.warn(placeNamed("--xpath"), code, message),
    });
  } catch (error) {
    throw asUsage(error);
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
