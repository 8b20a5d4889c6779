import { MAX_DATA_BYTES, mebibytes } from "../../diagnostics/limits.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import { placeNamed } from "../../diagnostics/source.ts";
import { openInput, STDIN } from "../../host/inputs.ts";
import { IoError } from "../../host/io_error.ts";
import { finderAmong } from "../../modules/headers.ts";
import { firstOf } from "../../modules/module_set.ts";
import type { Module } from "../../modules/unit.ts";
import type { Platform } from "../../schema/platform/platform.ts";
import { readPlatform } from "../../schema/platform/read.ts";
import { platformWorkspace } from "../../schema/platform/workspace.ts";
import type { Input } from "../../text/input.ts";
import { Workspace, type WorkspaceOptions } from "../../typedefs/workspace.ts";
import { type Arguments, UsageError } from "../arguments.ts";

// --library. The inputs are then only the first place to look for what it names.

const MOST_NAMED = 5;

function openWhole(path: string): Input {
  const input = openInput(path, MAX_DATA_BYTES);
  if (input.whole) return input;
  throw new IoError(`cannot read ${input.name}: it is over ${mebibytes(MAX_DATA_BYTES)}`);
}

function readLibrary(args: Arguments, reporter: Reporter): Platform | undefined {
  const path = args.value("library")!;
  if (args.all("library").length > 1) throw new UsageError("give --library only once");
  if (path === STDIN && args.operands.includes(STDIN)) {
    throw new UsageError("standard input cannot be both the library and an operand");
  }
  const { name, whole } = openWhole(path);
  const isConfiguration = ["config", "edit"].includes(args.value("type") ?? "");
  return readPlatform(name, whole!(), reporter, isConfiguration ? "running" : "operational");
}

/** A file that is named by hand is expected to count, as one in a folder is not. */
function warnOfUnlisted(files: readonly string[], modules: readonly Module[], to: Reporter): void {
  const units = modules.flatMap((module) => module.units);
  const used = new Set(units.map(({ source }) => source.name));
  const [first, ...others] = files.filter((file) => !used.has(file));
  if (first === undefined) return;
  const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "";
  const also = others.length > 0 ? `; so are ${others.slice(0, MOST_NAMED).join(", ")}${more}` : "";
  const message = `this input is left out, as the library does not name it${also}`;
  to.warn(placeNamed(first), "bad-library", message);
}

/**
 * The workspace of `platform`, or else of --library. `files` are the operands that are no folders.
 * After a bad library it is empty.
 */
export function loadPlatform(
  args: Arguments,
  files: readonly string[],
  reporter: Reporter,
  options: WorkspaceOptions & { readonly platform?: Platform | undefined },
): Workspace {
  const platform = options.platform ?? readLibrary(args, reporter);
  if (!platform) return new Workspace(reporter, options);
  const piped = files.includes(STDIN) ? [openWhole(STDIN)] : [];
  const finder = firstOf(finderAmong(piped, options.finder.advice), [options.finder]);
  const names = files.map((file) => file === STDIN ? piped[0]!.name : file);
  const onLinked = (modules: readonly Module[]): void => {
    if (!options.platform) warnOfUnlisted(names, modules, reporter);
  };
  return platformWorkspace(platform, reporter, { ...options, finder, onLinked });
}
