import type { Path } from "../data/path/path.ts";
import { YangError } from "../diagnostics/error.ts";
import { printable } from "../diagnostics/excerpt.ts";
import { MAX_DATA_BYTES } from "../diagnostics/limits.ts";
import type { DataInput } from "../documents/input.ts";
import { DocumentReader } from "../documents/read_document.ts";
import { openInput, readAhead } from "../host/inputs.ts";
import { CompiledSchema } from "../schema/compile.ts";
import { type Arguments, type Option, UsageError } from "./arguments.ts";
import { checkFeatures, load } from "./models/load.ts";
import { ModelReport } from "./models/model_report.ts";
import { loadMounted } from "./models/mount.ts";
import type { Run } from "./run.ts";
import { warnedCodes } from "./warn.ts";

// What the commands on data share.

export const AT: Option = {
  name: "at",
  value: "PATH",
  help: "The data stands at PATH: an instance identifier, a RESTCONF URL or a gNMI path",
};

export const IGNORE_UNKNOWN: Option = {
  name: "ignore-unknown",
  short: "n",
  help: "Pass over nodes that the models do not have",
};

export interface Models {
  readonly reader: DocumentReader;
  readonly report: ModelReport;
  readonly at: Path | undefined;
}

/** Undefined where the models are too faulty to judge anything, which has been shown. */
export function loadModels(
  args: Arguments,
  run: Run,
  operands: readonly string[],
): Models | undefined {
  const options = { whole: true, outline: true, operands, warn: warnedCodes(args) };
  const workspace = load(args, run, options);
  const schema = new CompiledSchema(workspace, { lazy: true });
  checkFeatures(args, workspace);
  const mounted = loadMounted(schema, args, run, options);
  const report = new ModelReport(run, schema);
  if (report.refuses() || (mounted && new ModelReport(run, mounted).refuses())) return undefined;
  const reader = new DocumentReader(schema);
  const text = args.value("at");
  try {
    return { reader, report, at: text === undefined ? undefined : reader.path(text) };
  } catch (error) {
    // A fault of the models may be why a node is missing.
    report.finish();
    throw asUsage(error);
  }
}

/** What the library refuses of the user's own words is a wrong call. */
export function asUsage(error: unknown): unknown {
  return error instanceof YangError ? new UsageError(error.message) : error;
}

export function readData(path: string): DataInput {
  const input = openInput(path, MAX_DATA_BYTES);
  // Only its size is looked at, and untouched zeros take no memory.
  return { name: input.name, bytes: input.whole?.() ?? new Uint8Array(MAX_DATA_BYTES + 1) };
}

/** Starts on a document before the models are compiled. Gives a `readData` that has it at hand. */
export async function startReading(first: string): Promise<typeof readData> {
  const bytes = await readAhead(first, MAX_DATA_BYTES);
  return (path) => bytes && path === first ? { name: path, bytes } : readData(path);
}

/** Names the documents in the line of progress, before work that cannot draw it. */
export function showWork(run: Run, verb: string, inputs: readonly DataInput[]): void {
  const names = inputs.map(({ name }) => printable(name)).join(", ");
  run.progress.show(`${verb} ${names}`, inputs.reduce((sum, { bytes }) => sum + bytes.length, 0));
}
