import { Exclusion } from "../../host/exclusion.ts";
import { STDIN } from "../../host/inputs.ts";
import { io, IoError, orNothing } from "../../host/io_error.ts";
import { ModelFiles } from "../../host/model_files.ts";
import { folderOf, isUrl } from "../../host/paths.ts";
import { FileFinder } from "../../host/search.ts";
import { system } from "../../host/system.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import type { Run } from "../run.ts";

// From a command's operands and options to the files that it may read.

export interface Files {
  /** The files that the operands name. */
  readonly paths: readonly string[];
  /** The folders among the operands that hold no model. */
  readonly empty: readonly string[];
  readonly finder: FileFinder;
}

/** Without a `run`, nothing is said of what is amiss. `byName` is for a platform. */
export function findFiles(
  args: Arguments,
  operands: readonly string[],
  run?: Run,
  byName = args.has("library"),
): Files {
  const exclusion = exclusionOf(args);
  const { paths, empty } = listInputs(operands, exclusion, run);
  const inputs = paths.filter((path) => path !== STDIN);
  const beside = inputs.map(folderOf);
  const fromEnvironment = system.env("YANG_MODPATH")?.split(system.isWindows ? ";" : ":") ?? [];
  const deep = [...args.all("search"), ...fromEnvironment.filter(Boolean)];
  const library = args.value("library");
  if (library && operands.length === 0 && !args.has("search")) beside.push(folderOf(library));
  const finder = new FileFinder(beside, deep, {
    exclusion,
    inputs,
    byName,
    onProblem: (error) => run?.say(`in the search for imports, ${error.message}`),
    onDeepSearch() {
      if (system.hasEnv("YANG_MODPATH")) return;
      run?.say("YANG_MODPATH is not searched, as Deno has no permission; run it with -E");
    },
  });
  if (run && exclusion?.unused.length) {
    // The search is lazy, and a glob may be meant for it alone.
    const searched = new ModelFiles({ exclusion });
    for (const folder of beside) searched.inFolder(folder, false);
    for (const folder of deep) searched.inFolder(folder, true);
    for (const glob of exclusion.unused) run.say(`--exclude "${glob}" matches no model file`);
  }
  return { paths, empty, finder };
}

function exclusionOf(args: Arguments): Exclusion | undefined {
  try {
    return args.has("exclude") ? new Exclusion(args.all("exclude")) : undefined;
  } catch (error) {
    throw error instanceof SyntaxError ? new UsageError(`--exclude: ${error.message}`) : error;
  }
}

/** Throws an IoError where there is nothing. */
export function isFolderAt(path: string): boolean {
  if (isUrl(path)) throw new IoError(`cannot read ${path}: it is a URL, and nothing is fetched`);
  return io("read", path, () => system.stat(path)).isDirectory;
}

function listInputs(
  operands: readonly string[],
  exclusion: Exclusion | undefined,
  run: Run | undefined,
): Omit<Files, "finder"> {
  const files = new ModelFiles({
    exclusion,
    onProblem: (error, isFatal) => isFatal ? run?.failIo(error) : run?.say(error.message),
  });
  const paths: string[] = [];
  const empty: string[] = [];
  let isAnyLeftOut = false;
  for (const path of operands) {
    const stat = (): boolean => path !== STDIN && isFolderAt(path);
    const isFolder = run ? run.attempt(stat) : orNothing(stat);
    if (isFolder) {
      const before = paths.length;
      files.inFolder(path, true, paths);
      if (paths.length > before) continue;
      if (new ModelFiles().inFolder(path, true).length === 0) empty.push(path);
      else isAnyLeftOut = true;
    } else if (isFolder === undefined) continue;
    else if (path !== STDIN && exclusion?.covers(path)) isAnyLeftOut = true;
    else if (files.isNew(path)) paths.push(path);
  }
  if (run && isAnyLeftOut && paths.length === 0) throw new UsageError("--exclude leaves no input");
  return { paths, empty };
}
