import { formatDiagnostic } from "../../diagnostics/diagnostic.ts";
import { printable } from "../../diagnostics/excerpt.ts";
import { printList, printModuleInfo, printNodeInfo } from "../../print/info.ts";
import { printTree } from "../../print/tree.ts";
import { printYang } from "../../print/yang.ts";
import { printYin } from "../../print/yin.ts";
import { CompiledSchema } from "../../schema/compile.ts";
import { settleYinExtensions } from "../../schema/extensions.ts";
import { findNode } from "../../schema/find_node.ts";
import { withMounted } from "../../schema/mount/mounts.ts";
import type { Node } from "../../schema/node.ts";
import type { Workspace } from "../../typedefs/workspace.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import type { Command } from "../command.ts";
import { checkFeatures, load } from "../models/load.ts";
import { loadMounted, MOUNT, prepareMount } from "../models/mount.ts";
import type { Run } from "../run.ts";

const LINES_PER_COUNT = 10_000;

export const PRINT: Command = {
  name: "print",
  summary: "Show or convert models",
  operands: "INPUT...",
  options: [
    {
      name: "format",
      short: "f",
      choices: ["tree", "info", "list", "paths", "html", "yang", "yin"],
      help: "What to print; tree by default",
    },
    {
      name: "path",
      short: "P",
      value: "NODE",
      help: "For tree, info and paths: only this node, as in /module:a/b",
    },
    { name: "depth", value: "N", help: "For tree: only N levels" },
    { name: "structures", help: "For tree: add yang-data and structures" },
    { name: "json", help: "For paths: print a line of JSON for each node" },
    MOUNT,
  ],
  examples: [
    "-f tree ietf-interfaces.yang",
    "-f info --path /ietf-interfaces:interfaces/interface/type ietf-interfaces.yang",
    "-f paths models/ | grep mtu",
    "-f html models/ > models.html",
    "-f yin model.yang > model.yin",
  ],

  async execute(args, start) {
    const format = args.value("format") ?? "tree";
    if (!/^[1-9]\d*$/.test(args.value("depth") ?? "1")) {
      throw new UsageError("--depth takes a number from 1");
    }
    if (args.has("path") && !["tree", "info", "paths"].includes(format)) {
      throw new UsageError("--path is for -f tree, -f info and -f paths");
    }
    if (args.has("json") && format !== "paths") throw new UsageError("--json is for -f paths");
    if (args.has("mount") && format !== "tree") throw new UsageError("--mount is for -f tree");
    await prepareMount(args);
    const run = start();
    const workspace = load(args, run, { whole: true });
    const isConversion = format === "yang" || format === "yin";
    const schema = isConversion ? undefined : new CompiledSchema(workspace);
    const mounted = schema && loadMounted(schema, args, run, { whole: true });
    run.progress.show(`printing as ${format}`);
    const sections = isConversion ? convert(workspace, format) : await show(schema!, format, args);
    checkFeatures(args, workspace);
    run.report(workspace.reporter);
    if (mounted) reportMounted(mounted.workspace, workspace, run);
    write(sections, format, run);
    return run.finish();
  },
};

/** A section may work out its lines only as they are taken. */
function write(
  sections: readonly Iterable<string>[],
  format: string,
  { out, progress }: Run,
): void {
  // YANG has no escape for the controls that it allows, so those are spelt out only on a terminal.
  const unsafe = format === "yang" && !out.isTerminal ? /[^\t\n -\uffff]/g : /[^\t\n -~]+/g;
  let written = 0;
  for (const [index, lines] of sections.entries()) {
    if (index > 0) out.line("");
    for (const line of lines) {
      if (out.isClosed) return;
      out.line(line.replace(unsafe, printable));
      // On a terminal, the lines themselves show the progress.
      if (++written % LINES_PER_COUNT === 0 && !out.isTerminal) progress.show(`${written} lines`);
    }
  }
}

/** A conversion keeps the statements whatever they mean, so it needs only their syntax. */
function convert(workspace: Workspace, format: "yang" | "yin"): string[][] {
  workspace.reporter.leniently(() => workspace.link());
  settleYinExtensions(workspace.set);
  const units = workspace.set.inputs.filter((unit) => !unit.broken);
  return units.map((unit) => format === "yang" ? printYang(unit.root) : printYin(unit));
}

/** A module that both schemas have is at fault only once. */
function reportMounted({ reporter }: Workspace, parent: Workspace, run: Run): void {
  const shown = new Set(parent.reporter.diagnostics.map((each) => formatDiagnostic(each)));
  const repeated = reporter.diagnostics.filter((each) => shown.has(formatDiagnostic(each)));
  run.report(reporter, new Set(repeated));
}

async function show(
  schema: CompiledSchema,
  format: string,
  args: Arguments,
): Promise<Iterable<string>[]> {
  const { workspace } = schema;
  if (withMounted(schema).some(({ refusal }) => refusal)) return [];
  if (format === "list") return [printList(schema)];
  if (format === "html") {
    return [(await import("../../print/html/print_html.ts")).printHtml(schema)];
  }
  const path = args.value("path");
  const focus = path === undefined ? undefined : findNode(schema, path);
  if (typeof focus === "string") {
    if (workspace.reporter.counts.error > 0) return [];
    throw new UsageError(focus);
  }
  if (format === "paths") return [await showPaths(schema, focus, args)];
  const modules = workspace.set.modules.filter((module) => module.isInput && !module.broken);
  if (format === "info") {
    return focus
      ? [printNodeInfo(schema, focus)]
      : modules.map((each) => printModuleInfo(schema, each));
  }
  const options = {
    focus,
    depth: Number(args.value("depth") ?? Infinity),
    structures: args.has("structures"),
    applyFeatures: args.has("features") || args.has("library"),
  };
  let top = focus;
  while (top?.parent) top = top.parent;
  return (top ? [top.module] : modules).map((module) => printTree(schema, module, options));
}

async function showPaths(
  schema: CompiledSchema,
  focus: Node | undefined,
  args: Arguments,
): Promise<Iterable<string>> {
  if (focus && focus.config === undefined) {
    throw new UsageError(`"${focus.name}" is in no datastore, so it has no paths; try -f tree`);
  }
  const { pathLines, pathRows } = await import("../../print/paths.ts");
  const tops = focus ? [focus] : schema.roots;
  return args.has("json") ? asJson(pathRows(schema, tops)) : pathLines(tops);
}

function* asJson(rows: Iterable<object>): Generator<string> {
  for (const row of rows) yield JSON.stringify(row);
}
