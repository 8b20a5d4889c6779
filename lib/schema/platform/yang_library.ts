import { quote } from "../../diagnostics/excerpt.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { Place } from "../../diagnostics/source.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { label } from "../../modules/unit.ts";
import { childrenNamed, type PlainNode } from "./plain_tree.ts";
import {
  type Platform,
  type PlatformModule,
  type Revised,
  revisionOf,
  settleModules,
  whyNoName,
} from "./platform.ts";

/** The datastore whose schema is wanted (RFC 8342). */
export type Datastore = "running" | "operational";

const MODULE = "name revision namespace location schema feature deviation submodule";
/** The children of each node, in RFC 8525 and RFC 7895 together. */
const CHILDREN = new Map([
  ["yang-library", "module-set schema datastore content-id"],
  ["modules-state", "module module-set-id"],
  ["module-set", "name module import-only-module"],
  ["module", `${MODULE} conformance-type`],
  ["import-only-module", MODULE],
  ["submodule", "name revision location schema"],
  ["deviation", "name revision"],
  ["schema", "name module-set"],
  ["datastore", "name schema"],
]);
const CONFORMANCE = ["implement", "import"];

/** Reads a `yang-library` (RFC 8525) or a `modules-state` (RFC 7895). */
export class LibraryReader {
  readonly #reporter: Reporter;
  readonly #places = new Map<string, Place>();

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  read(library: PlainNode, datastore: Datastore): Platform {
    this.#checkNames(library);
    const all = library.name === "yang-library" ? childrenNamed(library, "module-set") : [library];
    const schema = this.#schemaOf(library, datastore);
    const sets = schema
      ? childrenNamed(schema, "module-set").flatMap((name) => this.#follow(name, all) ?? [])
      : all;
    const listed = sets.flatMap((set) => [
      ...childrenNamed(set, "module"),
      ...childrenNamed(set, "import-only-module"),
    ]).flatMap((entry) => this.#module(entry) ?? []);
    const modules = settleModules(listed, (older, newer) => {
      const at = this.#places.get(older.name)!;
      const both = `${label(older)} and ${label(newer)} are both implemented`;
      // Sets that no schema joins need not agree.
      if (schema || sets.length === 1) this.#refuse(at, `${both}, and only one revision can be`);
      else this.#reporter.warn(at, "revision-left-out", `${both}; the newer is used`);
    });
    return { modules, places: this.#places.set("", library) };
  }

  #refuse(at: Place, message: string): undefined {
    this.#reporter.error(at, "bad-library", message);
  }

  /** What is near a right name is a slip that would change the schema. The rest is a server's own. */
  #checkNames(parent: PlainNode): void {
    const known = CHILDREN.get(parent.name)?.split(" ") ?? [];
    for (const child of parent.children.filter(({ owner }) => owner === parent.owner)) {
      const hint = known.includes(child.name) ? undefined : suggest(child.name, known);
      const message = `"${parent.name}" has no ${quote(child.name)}`;
      const at = { source: child.source, offset: child.nameOffset };
      if (hint === undefined) this.#checkNames(child);
      else if (hint) this.#refuse(at, message + hint);
      else this.#reporter.warn(at, "bad-library", `${message}, so it is passed over`);
    }
  }

  /** Undefined where the library does not say, so that all its module sets count. */
  #schemaOf(library: PlainNode, wanted: Datastore): PlainNode | undefined {
    const schemas = childrenNamed(library, "schema");
    const datastores = childrenNamed(library, "datastore");
    const named = (name: string): PlainNode | undefined =>
      datastores.find((each) => this.#leaf(each, "name")?.text.replace(/.*:/, "") === name);
    const datastore = named(wanted) ?? named("running") ?? named("operational") ?? datastores[0];
    const reference = datastore && this.#leaf(datastore, "schema");
    if (reference && schemas.length > 0) return this.#follow(reference, schemas);
    return schemas.length === 1 ? schemas[0] : undefined;
  }

  /** The entry that a leaf names. */
  #follow(reference: PlainNode, entries: readonly PlainNode[]): PlainNode | undefined {
    const { name: kind, text } = reference;
    const names = entries.map((entry) => this.#leaf(entry, "name")?.text ?? "");
    return entries[names.indexOf(text)] ??
      this.#refuse(reference, `the library has no ${kind} ${quote(text)}${suggest(text, names)}`);
  }

  #leaf(parent: PlainNode, name: string): PlainNode | undefined {
    const [first, second] = childrenNamed(parent, name);
    if (second) this.#refuse(second, `this ${parent.name} has a second "${name}"`);
    return first;
  }

  #text(leaf: PlainNode, whyNot: (text: string) => string | undefined): string | undefined {
    const why = whyNot(leaf.text);
    return why ? this.#refuse(leaf, `${quote(leaf.text)} ${why}`) : leaf.text || undefined;
  }

  #revised(entry: PlainNode): Revised | undefined {
    const [nameLeaf, date] = [this.#leaf(entry, "name"), this.#leaf(entry, "revision")];
    if (!nameLeaf?.text) {
      // Real servers send entries whose leaves are all empty.
      const isBlank = !entry.text && entry.children.every(({ text }) => !text);
      return isBlank ? undefined : this.#refuse(entry, `this ${entry.name} has no "name"`);
    }
    const name = this.#text(nameLeaf, whyNoName);
    const revision = date &&
      revisionOf(date.text, (why) => this.#reporter.warn(date, "bad-library", why));
    return name === undefined ? undefined : { name, revision };
  }

  #module(entry: PlainNode): PlatformModule | undefined {
    const revised = this.#revised(entry);
    if (!revised) return undefined;
    const conformance = this.#leaf(entry, "conformance-type");
    if (conformance) this.#text(conformance, whyNoConformance);
    const isImportOnly = entry.name === "import-only-module" || conformance?.text === "import";
    if (!isImportOnly || !this.#places.has(revised.name)) this.#places.set(revised.name, entry);
    const features = childrenNamed(entry, "feature").filter(({ text }) => text);
    for (const feature of features) this.#places.set(`${revised.name}:${feature.text}`, feature);
    return {
      ...revised,
      namespace: this.#leaf(entry, "namespace")?.text || undefined,
      features: features.flatMap((feature) => this.#text(feature, whyNoName) ?? []),
      // A name in RFC 8525, and an entry in RFC 7895.
      deviations: childrenNamed(entry, "deviation").flatMap((each) =>
        (each.text ? this.#text(each, whyNoName) : this.#revised(each)?.name) ?? []
      ),
      submodules: childrenNamed(entry, "submodule").flatMap((each) => this.#revised(each) ?? []),
      isImportOnly,
    };
  }
}

function whyNoConformance(text: string): string | undefined {
  if (CONFORMANCE.includes(text)) return undefined;
  return `is neither "implement" nor "import"${suggest(text, CONFORMANCE)}`;
}
