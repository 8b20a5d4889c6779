import { orNothing } from "./io_error.ts";
import { system } from "./system.ts";

const TOKEN = /\*\*+\/|\*+|\[[!^]?[^\]/]+\]|\\?[^]/gu;

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** `*`, `?`, `[a-z]` and `{a,b}` stay within a name, and `**` crosses folders. */
function translate(glob: string): string {
  let depth = 0;
  return glob.replace(TOKEN, (token) => {
    if (token.startsWith("**")) return token.endsWith("/") ? "(?:.*/)?" : ".*";
    if (token === "*" || token === "?") return token === "*" ? "[^/]*" : "[^/]";
    if (/^\[./.test(token)) return `(?!/)${token.replace(/^\[!/, "[^")}`;
    if (token === "{") return depth++, "(?:";
    if (token === "}" && depth > 0) return depth--, ")";
    return token === "," && depth > 0 ? "|" : literal(token.replace(/^\\(?=.)/, ""));
  });
}

function withSlashes(path: string): string {
  return system.isWindows ? path.replaceAll("\\", "/") : path;
}

function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?\//.test(path);
}

/** The path from the root, without "." and "..". */
function absolute(path: string, from: string): string {
  const parts: string[] = [];
  for (const part of (isAbsolute(path) ? path : `${from}/${path}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

/** The files and folders that globs leave out. A glob is matched against the end of a path. */
export class Exclusion {
  readonly #here: string;
  readonly #patterns = new Map<string, RegExp>();
  readonly #unused: Set<string>;

  /** Throws a SyntaxError that names a malformed glob. */
  constructor(globs: readonly string[]) {
    this.#here = withSlashes(orNothing(() => system.realPath(".")) ?? "");
    this.#unused = new Set(globs);
    for (const glob of globs) {
      const text = withSlashes(glob).replace(/(?<=.)\/+$/, "");
      const source = isAbsolute(text) || /^\.\.?(\/|$)/.test(text)
        ? `^${translate(absolute(text, literal(this.#here)))}$`
        : `/${translate(text)}$`;
      const pattern = orNothing(() => new RegExp(source, "s"));
      if (!pattern) throw new SyntaxError(`the glob "${glob}" is malformed`);
      this.#patterns.set(glob, pattern);
    }
  }

  /** The globs that have matched nothing so far. */
  get unused(): string[] {
    return [...this.#unused];
  }

  /** Whether this very file or folder is left out. */
  has(path: string): boolean {
    const whole = absolute(withSlashes(path), this.#here);
    const matching = [...this.#patterns].filter(([, pattern]) => pattern.test(whole));
    for (const [glob] of matching) this.#unused.delete(glob);
    return matching.length > 0;
  }

  /** As `has`, but also by the folders on its way, less those that hold the current folder. */
  covers(path: string): boolean {
    let isCovered = this.has(path);
    let folder = absolute(withSlashes(path), this.#here);
    while (
      (folder = folder.replace(/\/[^/]*$/, "")) && !`${this.#here}/`.startsWith(`${folder}/`)
    ) {
      isCovered = this.has(folder) || isCovered;
    }
    return isCovered;
  }
}
