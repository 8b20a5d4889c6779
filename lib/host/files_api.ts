import type { ReportOptions } from "../diagnostics/reporter.ts";
import { addModel, type YangLibrary } from "../library/library.ts";
import { fileFinders, type ModuleResolver } from "../modules/module_set.ts";
import { type Input, textInput } from "../text/input.ts";
import { parseInput, type Typedef } from "../typedefs/parse_typedefs.ts";
import { folderOf, pathOf } from "./paths.ts";
import { FileFinder } from "./search.ts";
import { system } from "./system.ts";

/** The content as it is now, so that a later change to the file changes no result. */
function snapshot(path: string, name = path): { input: Input; finder: FileFinder } {
  return {
    input: textInput(name, system.readFile(path)),
    finder: new FileFinder([folderOf(path)], []),
  };
}

/**
 * The typedefs of a file, as written. `CodeGenerator` finds their imports beside it.
 *
 * @example
 * ```ts
 * import { parseFile } from "@yangtype/yangtype/fs";
 *
 * console.log(parseFile("testdata/netdev.yang").map((typedef) => typedef.name));
 * ```
 */
export function parseFile(path: string | URL, options: ReportOptions = {}): Typedef[] {
  const { input, finder } = snapshot(pathOf(path), options.file);
  return parseInput(input, options, finder);
}

/**
 * Registers a file as a model of `library`. Its imports are also found beside it.
 *
 * @example
 * ```ts
 * import { YangLibrary } from "@yangtype/yangtype";
 * import { registerModelFile } from "@yangtype/yangtype/fs";
 *
 * const library = new YangLibrary();
 * registerModelFile(library, "netdev", "testdata/netdev.yang");
 * console.log(library.parseAs("netdev", "port-number", 443));
 * ```
 */
export function registerModelFile(library: YangLibrary, name: string, path: string | URL): void {
  addModel(library, name, snapshot(pathOf(path)));
}

/**
 * A `resolve` option that searches folders in depth. Without a date, the newest revision wins.
 *
 * @example
 * ```ts
 * import { YangLibrary } from "@yangtype/yangtype";
 * import { directoryResolver } from "@yangtype/yangtype/fs";
 *
 * const library = new YangLibrary({ resolve: directoryResolver("testdata") });
 * library.registerModel("m", `module m {
 *   namespace "urn:m"; prefix m;
 *   import netdev { prefix nd; }
 *   typedef port { type nd:port-number; }
 * }`);
 * console.log(library.parseAs("m", "port", 22));
 * ```
 */
export function directoryResolver(
  ...folders: (string | URL | readonly (string | URL)[])[]
): ModuleResolver {
  const finder = new FileFinder([], folders.flat().map(pathOf));
  const resolve: ModuleResolver = (name, revision) => {
    return finder.find(name, revision)?.whole?.();
  };
  fileFinders.set(resolve, finder);
  return resolve;
}
