import { openInput } from "../../host/inputs.ts";
import { orNothing } from "../../host/io_error.ts";
import { baseName, folderOf } from "../../host/paths.ts";
import type { FileFinder } from "../../host/search.ts";
import { system } from "../../host/system.ts";
import { type Header, readHeaders } from "../../modules/headers.ts";
import { type Finder, isVersionOf } from "../../modules/module_set.ts";
import { newest } from "../../modules/unit.ts";
import type { Input } from "../../text/input.ts";

// The usual search takes the newest revision, which would give both sides the same imports.

export function realPath(path: string): string {
  return (orNothing(() => system.realPath(path || ".")) ?? path).replaceAll("\\", "/");
}

interface Candidate extends Header {
  readonly path: string;
}

/** Finds what one side imports: nothing of the other release, and nothing from after its date. */
export class SideFinder implements Finder {
  /** The revision of the module that is compared. A release has none. */
  date: string | undefined;
  /** The names for which the date has ruled the newest revision out. */
  readonly dated = new Set<string>();
  readonly #files: FileFinder;
  readonly #home: string;
  readonly #isForeign: (path: string) => boolean;
  readonly #headers = new Map<string, Candidate[]>();

  constructor(files: FileFinder, home: string, isForeign: (path: string) => boolean) {
    this.#files = files;
    this.#home = home;
    this.#isForeign = isForeign;
  }

  get advice(): string {
    return "put its file beside the others, or give its folder with -p DIR";
  }

  get names(): readonly string[] {
    return this.#files.names;
  }

  find(name: string, revision: string | undefined): Input | undefined {
    const usual = this.#files.find(name, revision);
    if (!usual) return undefined;
    const date = revision === undefined ? this.date : undefined;
    const isInTime = (found: Header): boolean => !date || (found.revision ?? "") <= date;
    const among = (paths: readonly string[]): Candidate[] =>
      paths.filter((path) => !this.#isForeign(path)).flatMap((path) => this.#read(path))
        .filter((found) => isVersionOf(found, name, revision));
    if (!this.#isForeign(usual.name) && (!date || among([usual.name]).every(isInTime))) {
      return usual;
    }

    // What lies beside a module is meant for it, whatever its date.
    const isBeside = (path: string): boolean => folderOf(path) === this.#home;
    const paths = this.#files.paths.filter((path) => !isBeside(usual.name) || isBeside(path));
    const named = among(paths.filter((path) => baseName(path).includes(name)));
    const found = named.length > 0 ? named : among(paths);
    const chosen = newest(found.filter(isInTime)) ??
      found.sort((a, b) => a.revision! < b.revision! ? -1 : 1)[0];
    if (date && chosen && chosen.path !== usual.name) this.dated.add(name);
    return chosen && openInput(chosen.path);
  }

  #read(path: string): Candidate[] {
    if (!this.#headers.has(path)) {
      const headers = orNothing(() => system.stat(path).isFile ? readHeaders(openInput(path)) : []);
      this.#headers.set(path, headers?.map((header) => ({ ...header, path })) ?? []);
    }
    return this.#headers.get(path)!;
  }
}
