import { printable } from "../../diagnostics/excerpt.ts";
import { MAX_DATA_BYTES, mebibytes } from "../../diagnostics/limits.ts";
import { type Fault, Reporter } from "../../diagnostics/reporter.ts";
import { placeNamed } from "../../diagnostics/source.ts";
import { openInput, STDIN } from "../../host/inputs.ts";
import { IoError } from "../../host/io_error.ts";
import { baseName, folderOf } from "../../host/paths.ts";
import { Statement } from "../../modules/statement.ts";
import { newest } from "../../modules/unit.ts";
import { Side } from "../../schema/compat/side.ts";
import { CompiledSchema } from "../../schema/compile.ts";
import type { Platform } from "../../schema/platform/platform.ts";
import { readPlatform } from "../../schema/platform/read.ts";
import { platformWorkspace } from "../../schema/platform/workspace.ts";
import { Workspace } from "../../typedefs/workspace.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import { findFiles } from "../models/files.ts";
import { featureSelection } from "../models/load.ts";
import type { Run } from "../run.ts";
import { realPath, SideFinder } from "./search.ts";

// From an operand of `compat` to its schema.

export interface SideInput {
  readonly operand: string;
  /** The other side's folder, where two releases are compared. */
  readonly rival: string | undefined;
  readonly library: string | undefined;
}

export interface LoadedSide {
  readonly side: Side;
  readonly finder: SideFinder;
}

/** Whether a file is the other release's. One folder may lie inside the other. */
function foreignTo({ operand, rival }: SideInput): (path: string) => boolean {
  if (rival === undefined) return () => false;
  const [own, other] = [`${realPath(operand)}/`, `${realPath(rival)}/`];
  return (path) => {
    // A link to a file is the release's own, wherever it leads.
    const folder = `${realPath(folderOf(path))}/`;
    return folder.startsWith(other) && (!folder.startsWith(own) || other.length > own.length);
  };
}

function readLibrary(path: string, reporter: Reporter): Platform | undefined {
  const { name, whole } = openInput(path, MAX_DATA_BYTES);
  if (!whole) throw new IoError(`cannot read ${name}: it is over ${mebibytes(MAX_DATA_BYTES)}`);
  return readPlatform(name, whole(), reporter);
}

/** The modules that a library names, and that no file has. */
function unfoundOf(
  platform: Platform | undefined,
  { tree, workspace }: CompiledSchema,
): Map<string, Fault> {
  const unfound = platform?.modules.filter(({ name, isImportOnly }) =>
    !isImportOnly && !tree.chosen(name) && workspace.set.namesakes(name).length === 0
  );
  return new Map(
    unfound?.map(({ name }) => [name, {
      at: platform!.places?.get(name) ?? placeNamed("library"),
      code: "module-not-found",
      message: `the library names the module "${name}", which was not found`,
    }]),
  );
}

/** The files that gave no module, by their names without revision and ending. */
function unreadOf({ reporter, set }: Workspace): Map<string, Fault> {
  const units = set.modules.flatMap((module) => module.units).filter((unit) => !unit.isBare);
  const read = new Set(units.map(({ source }) => source.name));
  const faults = reporter.faults.filter(({ at }) =>
    !read.has(at.source.name) && !(at instanceof Statement && !at.unit.isBare)
  );
  const stems = faults.map(({ at }) => baseName(at.source.name).replace(/(@.*)?\.\w+$/, ""));
  return new Map(faults.map((fault, index) => [stems[index]!, fault]));
}

export function loadSide(args: Arguments, run: Run, input: SideInput): LoadedSide {
  const { operand, rival, library } = input;
  const isForeign = foreignTo(input);
  const files = findFiles(args, [operand], run, library !== undefined);
  const finder = new SideFinder(files.finder, folderOf(operand), isForeign);
  const reporter = new Reporter();
  const features = featureSelection(args);
  const settings = { finder, features, whole: true, anchors: args.has("anchors") };
  for (const folder of files.empty) {
    reporter.error(placeNamed(folder), "not-yang", "this folder holds no .yang or .yin file");
  }
  if (library !== undefined && operand === STDIN) {
    throw new UsageError("a library takes its modules from files, not from standard input");
  }
  run.progress.show(`reading ${printable(operand)}`);
  const platform = library === undefined ? undefined : readLibrary(library, reporter);
  const workspace = platform
    ? platformWorkspace(platform, reporter, settings)
    : new Workspace(reporter, settings);
  if (library === undefined) {
    const paths = files.paths.filter((path) => !isForeign(path));
    paths.forEach((path, index) => {
      run.progress.show(`reading ${index + 1} of ${paths.length} files of ${printable(operand)}`);
      workspace.set.read(openInput(path));
    });
    if (rival === undefined) finder.date = newest(workspace.set.inputs)?.revision;
  }
  run.progress.show(`compiling ${printable(operand)}`);
  const schema = new CompiledSchema(workspace);
  if (workspace.inputModules().length === 0 && reporter.counts.error === 0) {
    reporter.error(placeNamed(operand), "not-yang", "there is no module here");
  }
  const side = new Side(schema, {
    hasSelection: (module) => library !== undefined || Object.hasOwn(features, module),
    unfound: unfoundOf(platform, schema),
    unread: unreadOf(workspace),
  });
  return { side, finder };
}
