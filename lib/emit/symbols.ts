import type { TypedefEvent } from "../typedefs/effective_type.ts";
import type { Bundle } from "./bundle.ts";
import { type Namer, nameTypedefs, type Spelling, typeName } from "./names.ts";
import type { Entry, Shape } from "./shapes.ts";

/** The name and file of everything generated. All are settled before any file is written. */
export class Symbols {
  readonly #places = new Map<TypedefEvent | Shape | Entry, { name: string; bundle: Bundle }>();
  readonly #namers = new Map<Bundle, Namer>();

  constructor(bundles: Iterable<Bundle>, spelling: Spelling, newNamer: () => Namer) {
    for (const bundle of bundles) {
      const namer = newNamer();
      this.#namers.set(bundle, namer);
      for (const [typedef, name] of nameTypedefs(bundle, spelling, namer)) {
        this.#places.set(typedef, { name, bundle });
      }
      this.#nameData(bundle, spelling, namer);
    }
  }

  nameOf(thing: TypedefEvent | Shape | Entry): string {
    return this.#places.get(thing)!.name;
  }

  bundleOf(typedef: TypedefEvent): Bundle {
    return this.#places.get(typedef)!.bundle;
  }

  /** For the helpers that a file turns out to need. They get what names are left. */
  namerOf(bundle: Bundle): Namer {
    return this.#namers.get(bundle)!;
  }

  #nameData(bundle: Bundle, spelling: Spelling, namer: Namer): void {
    const modules = bundle.modules.filter(({ data }) => data?.entries.length);
    for (const { name: module, revision, isOlder, data } of modules) {
      const claim = (wanted: string): { name: string; bundle: Bundle } => {
        let name = spelling.node(wanted);
        if (isOlder && modules.length > 1) name = spelling.inRevision(revision ?? "0", name);
        return { name: namer.claim(modules.length > 1 ? typeName(module) + name : name), bundle };
      };
      for (const entry of data!.entries) {
        const place = claim(entry.name);
        this.#places.set(entry, place);
        const { shape } = entry;
        if (shape.name === entry.name && !this.#places.has(shape)) this.#places.set(shape, place);
      }
      // From the outermost, so that those have the plainest names.
      for (const shape of [...data!.shapes].reverse()) {
        if (!this.#places.has(shape)) this.#places.set(shape, claim(shape.name));
      }
    }
  }
}
