import { Reporter, type ReporterOptions } from "../diagnostics/reporter.ts";
import { placeNamed } from "../diagnostics/source.ts";
import { ModelFiles, openInput, STDIN } from "../host/inputs.ts";
import { io, orNothing } from "../host/io_error.ts";
import { folderOf } from "../host/paths.ts";
import { FileFinder } from "../host/search.ts";
import { system } from "../host/system.ts";
import { type FeatureSelection, whyUnselectable } from "../modules/features.ts";
import { Workspace, type WorkspaceOptions } from "../typedefs/workspace.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import type { Run } from "./run.ts";

// From a command's operands to a workspace that has read them.

function featureSelection(args: Arguments): FeatureSelection {
  const selection = new Map<string, string[]>();
  for (const text of args.all("features")) {
    const [, module, list] = /^([^:]+):(.*)$/.exec(text) ?? [];
    if (!module) throw new UsageError(`-F takes MODULE:A,B, or MODULE: for none, not "${text}"`);
    selection.set(module, [...selection.get(module) ?? [], ...list!.match(/[^,\s]+/g) ?? []]);
  }
  // "*" is how yanglint says "all".
  return Object.fromEntries([...selection].filter(([, names]) => !names.includes("*")));
}

export function checkFeatures(args: Arguments, { set, reporter }: Workspace): void {
  const problem = reporter.counts.error === 0 &&
    whyUnselectable(featureSelection(args), set.modules);
  if (problem) throw new UsageError(problem);
}

/** The files that the operands name, and the folders among them that hold none. */
export function listInputs(
  operands: readonly string[],
  run?: Run,
): { paths: string[]; empty: string[] } {
  const files = new ModelFiles((error, isFatal) =>
    isFatal ? run?.failIo(error) : run?.say(error.message)
  );
  const paths: string[] = [];
  const empty: string[] = [];
  for (const path of operands) {
    const stat = (): boolean =>
      path !== STDIN && io("read", path, () => system.stat(path)).isDirectory;
    const isFolder = run ? run.attempt(stat) : orNothing(stat);
    if (isFolder) {
      const before = paths.length;
      files.inFolder(path, true, paths);
      if (paths.length === before && new ModelFiles().inFolder(path, true).length === 0) {
        empty.push(path);
      }
    } else if (isFolder === false && files.isNew(path)) paths.push(path);
  }
  return { paths, empty };
}

export function finderFor(args: Arguments, paths: readonly string[]): FileFinder {
  const fromEnvironment = system.env("YANG_MODPATH")?.split(system.isWindows ? ";" : ":") ?? [];
  const beside = paths.filter((path) => path !== STDIN).map(folderOf);
  return new FileFinder(beside, [...args.all("search"), ...fromEnvironment.filter(Boolean)]);
}

export interface LoadOptions extends Pick<WorkspaceOptions, "whole" | "assume"> {
  readonly strict?: boolean;
  readonly warn?: ReporterOptions["warn"];
  readonly operands?: readonly string[];
}

export function load(args: Arguments, run: Run, options: LoadOptions = {}): Workspace {
  const { operands = args.operands, strict = false } = options;
  if (operands.length === 0) throw new UsageError("no model is given");
  for (const folder of args.all("search")) {
    if (!io("read", folder, () => system.stat(folder)).isDirectory) {
      throw new UsageError(`-p takes a folder, and ${folder} is none`);
    }
  }
  const { paths, empty } = listInputs(operands, run);
  const reporter = new Reporter({ strict, warn: options.warn });
  const workspace = new Workspace(reporter, {
    ...options,
    finder: finderFor(args, paths),
    keepDuplicates: strict,
    anchors: args.has("anchors"),
    features: featureSelection(args),
  });
  for (const folder of empty) {
    reporter.error(placeNamed(folder), "not-yang", "this folder holds no .yang or .yin file");
  }
  paths.forEach((path, index) => {
    run.progress.show(`reading ${index + 1} of ${paths.length} files`);
    run.attempt(() => workspace.set.read(openInput(path)));
  });
  run.progress.show(`compiling ${paths.length} files`);
  return workspace;
}
