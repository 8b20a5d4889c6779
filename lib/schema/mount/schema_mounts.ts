import { quote } from "../../diagnostics/excerpt.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import type { Module } from "../../modules/unit.ts";
import { prefixesIn } from "../../xpath/ast.ts";
import { parseXPath, XPathError } from "../../xpath/parse.ts";
import { typeOf } from "../../xpath/signatures.ts";
import { childrenNamed, type PlainNode } from "../platform/plain_tree.ts";
import type { Mount, ParentReference } from "./mounts.ts";

/** The children of each node, in RFC 8528 §9. */
const CHILDREN = new Map([
  ["schema-mounts", ["namespace", "mount-point"]],
  ["namespace", ["prefix", "uri"]],
  ["mount-point", ["module", "label", "config", "inline", "shared-schema"]],
  ["shared-schema", ["parent-reference"]],
]);

type Entry = Omit<Mount, "schema">;

/** Reads `schema-mounts`, whose names are those of `modules`. */
export class MountsReader {
  readonly #reporter: Reporter;
  readonly #modules: readonly Module[];
  readonly #uris = new Map<string, string>();

  constructor(modules: readonly Module[], reporter: Reporter) {
    this.#modules = modules;
    this.#reporter = reporter;
  }

  /** The mount points, by `module:label`. */
  read(top: PlainNode): Map<string, Entry> {
    this.#checkNames(top);
    for (const entry of childrenNamed(top, "namespace")) {
      this.#uris.set(this.#required(entry, "prefix"), this.#required(entry, "uri"));
    }
    const points = new Map<string, Entry>();
    for (const entry of childrenNamed(top, "mount-point")) {
      const [module, label] = [this.#required(entry, "module"), this.#required(entry, "label")];
      const key = `${module}:${label}`;
      if (points.has(key)) this.#refuse(entry, `the mount point ${quote(key)} is listed twice`);
      if (module) this.#checkModule(entry, module);
      points.set(key, this.#entry(entry));
    }
    return points;
  }

  #refuse(at: PlainNode, message: string): void {
    this.#reporter.error(at, "bad-library", message);
  }

  #checkNames(parent: PlainNode): void {
    const known = CHILDREN.get(parent.name) ?? [];
    for (const child of parent.children.filter(({ owner }) => owner === parent.owner)) {
      const message = `"${parent.name}" has no ${quote(child.name)}`;
      if (known.includes(child.name)) this.#checkNames(child);
      else {this.#refuse(
          { ...child, offset: child.nameOffset },
          message + suggest(child.name, known),
        );}
    }
  }

  #required(entry: PlainNode, name: string): string {
    const text = childrenNamed(entry, name)[0]?.text ?? "";
    if (!text) this.#refuse(entry, `this ${entry.name} has no "${name}"`);
    return text;
  }

  /** A server may have more modules than were given, so this is no error. */
  #checkModule(entry: PlainNode, module: string): void {
    const names = this.#modules.map(({ name }) => name);
    if (names.includes(module)) return;
    const message = `this mount point is of ${quote(module)}, which is not loaded`;
    this.#reporter.warn(entry, "bad-library", message + suggest(module, names));
  }

  #entry(entry: PlainNode): Entry {
    const [config] = childrenNamed(entry, "config");
    if (config && config.text !== "true" && config.text !== "false") {
      this.#refuse(config, `${quote(config.text)} is neither "true" nor "false"`);
    }
    const shared = childrenNamed(entry, "shared-schema");
    if (shared.length + childrenNamed(entry, "inline").length !== 1) {
      this.#refuse(entry, 'a mount-point has either "inline" or "shared-schema"');
    }
    const references = shared.flatMap((each) => childrenNamed(each, "parent-reference"))
      .flatMap((leaf) => this.#reference(leaf) ?? []);
    return { isState: config?.text === "false", references };
  }

  #reference(leaf: PlainNode): ParentReference | undefined {
    try {
      const expression = parseXPath(leaf.text);
      if (typeOf(expression) !== "nodes") throw new XPathError("it must select nodes");
      const prefixes = [...prefixesIn(expression)];
      const modules = new Map([
        // The name of an identity has its prefix inside a string.
        ...[...this.#uris].map(([prefix, uri]) => [prefix, this.#ownerOf(uri) ?? ""] as const),
        ...prefixes.map((prefix) => [prefix, this.#moduleOf(prefix, leaf)] as const),
      ]);
      return { text: leaf.text, expression, modules };
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      this.#refuse(leaf, `bad parent-reference ${quote(leaf.text)}: ${error.message}`);
    }
  }

  #ownerOf(uri: string): string | undefined {
    return this.#modules.find(({ namespace }) => namespace === uri)?.name;
  }

  /** Servers also write these as any `xpath1.0`: with XML's prefixes, or the names of modules. */
  #moduleOf(prefix: string, leaf: PlainNode): string {
    const uri = this.#uris.get(prefix) ?? leaf.namespaces?.uriOf(prefix);
    if (uri === undefined) {
      if (this.#modules.some(({ name }) => name === prefix)) return prefix;
      const hint = suggest(prefix, this.#uris.keys());
      throw new XPathError(`the "namespace" list has no prefix "${prefix}"${hint}`);
    }
    const owner = this.#ownerOf(uri);
    const message = `no loaded module is ${quote(uri, 200)}, so "${prefix}:" selects nothing`;
    if (!owner) this.#reporter.warn(leaf, "bad-library", message);
    return owner ?? "";
  }
}
