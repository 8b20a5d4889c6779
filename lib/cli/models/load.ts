import { Reporter, type ReporterOptions } from "../../diagnostics/reporter.ts";
import { placeNamed } from "../../diagnostics/source.ts";
import { openInput } from "../../host/inputs.ts";
import { reportSelection, selectionFaults } from "../../modules/feature_selection.ts";
import type { FeatureSelection } from "../../modules/features.ts";
import type { Platform } from "../../schema/platform/platform.ts";
import { Workspace, type WorkspaceOptions } from "../../typedefs/workspace.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import type { Run } from "../run.ts";
import { findFiles, isFolderAt } from "./files.ts";

// From a command's operands to a workspace that has read them.

export function featureSelection(args: Arguments): FeatureSelection {
  const selection = new Map<string, string[]>();
  for (const text of args.all("features")) {
    const [, module, list] = /^([^:]+):(.*)$/.exec(text) ?? [];
    if (!module) throw new UsageError(`-F takes MODULE:A,B, or MODULE: for none, not "${text}"`);
    selection.set(module, [...selection.get(module) ?? [], ...list!.match(/[^,\s]+/g) ?? []]);
  }
  return Object.fromEntries(selection);
}

/** Refuses a name in `-F` that the linked models lack. */
export function checkFeatures(args: Arguments, { set, types, reporter }: Workspace): void {
  const faults = selectionFaults(featureSelection(args), set.modules, types.features);
  // An error may be the reason why a module is absent.
  const wrong = faults.find(({ kind }) =>
    kind === "misspelt" || (kind === "absent" && reporter.counts.error === 0)
  );
  if (wrong) throw new UsageError(wrong.message);
  reportSelection(faults, reporter, true);
}

export interface LoadOptions extends Pick<WorkspaceOptions, "whole" | "outline" | "assume"> {
  readonly strict?: boolean;
  readonly warn?: ReporterOptions["warn"];
  readonly operands?: readonly string[];
  /** Takes the place of --library and -F, with the same search. Call `preparePlatforms` first. */
  readonly platform?: Platform | undefined;
}

let platforms: typeof import("./library.ts") | undefined;

/** Loads the code for --library and `platform`, which other runs should not pay for. */
export async function preparePlatforms(): Promise<void> {
  platforms ??= await import("./library.ts");
}

export function load(args: Arguments, run: Run, options: LoadOptions = {}): Workspace {
  const { operands = args.operands, strict = false, platform } = options;
  const hasPlatform = platform !== undefined || args.has("library");
  if (operands.length === 0 && !hasPlatform) throw new UsageError("no model is given");
  for (const folder of args.all("search")) {
    if (!isFolderAt(folder)) {
      throw new UsageError(`-p takes a folder, and ${folder} is none`);
    }
  }
  // A second workspace would repeat what the first has said of the files.
  const { paths, empty, finder } = findFiles(
    args,
    operands,
    platform ? undefined : run,
    hasPlatform,
  );
  const reporter = new Reporter({ strict, warn: options.warn });
  const settings = {
    ...options,
    finder,
    keepDuplicates: strict,
    anchors: args.has("anchors"),
    features: platform ? {} : featureSelection(args),
  };
  for (const folder of empty) {
    reporter.error(placeNamed(folder), "not-yang", "this folder holds no .yang or .yin file");
  }
  if (hasPlatform) {
    run.progress.show("reading the modules of the library");
    const named = new Set(operands);
    const files = paths.filter((path) => named.has(path));
    return platforms!.loadPlatform(args, files, reporter, settings);
  }
  const workspace = new Workspace(reporter, settings);
  paths.forEach((path, index) => {
    run.progress.show(`reading ${index + 1} of ${paths.length} files`);
    run.attempt(() => workspace.set.read(openInput(path)));
  });
  run.progress.show(`compiling ${paths.length} files`);
  return workspace;
}
