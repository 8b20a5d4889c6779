import { byText } from "../../text/order.ts";
import type { TypedefEvent } from "../../typedefs/effective_type.ts";
import { banner, type Bundle } from "../bundle.ts";
import { Namer, typeName } from "../names.ts";
import type { Mappings, TypeMapping } from "../registry.ts";
import type { Symbols } from "../symbols.ts";
import type { RenderOptions } from "../target.ts";
import { GLOBALS } from "./globals.ts";
import { inlinedName, inlinedRuntime } from "./runtime.ts";
import { literal } from "./syntax.ts";

export const RUNTIME_STEM = "_runtime";

/** One generated file. It records its imports as symbols are asked for. */
export class TsFile {
  readonly symbols: Symbols;
  readonly bundle: Bundle;
  readonly mappings: Mappings;
  readonly blocks: string[] = [];
  readonly #options: RenderOptions;
  readonly #paths: ReadonlyMap<Bundle, string>;
  readonly #runtime = new Set<string>();
  readonly #imports = new Map<string, { alias: string; typeOnly: boolean }>();
  readonly #aliases = new Namer(["yang"]);

  constructor(
    bundle: Bundle,
    symbols: Symbols,
    paths: ReadonlyMap<Bundle, string>,
    options: RenderOptions,
  ) {
    this.bundle = bundle;
    this.symbols = symbols;
    this.mappings = options.mappings;
    this.#paths = paths;
    this.#options = options;
  }

  /** A function or type of the runtime. */
  runtime(name: string): string {
    this.#runtime.add(name);
    return this.#options.split ? `yang.${name}` : inlinedName(name);
  }

  /** A typedef's type and codec. With `Json` added, it is its wire type. */
  typedef(typedef: TypedefEvent): string {
    const name = this.symbols.nameOf(typedef);
    const home = this.symbols.bundleOf(typedef);
    if (home === this.bundle) return name;
    const specifier = this.#specifier(this.#paths.get(home)!.slice(0, -".ts".length));
    return `${this.#import(specifier, home.stem, false)}.${name}`;
  }

  /** The type or one of the functions of a mapping. */
  mapped(mapping: TypeMapping, part: "type" | "decode" | "encode"): string {
    const text = mapping[part]!;
    const head = /^[\w$]*/.exec(text)![0];
    const isBuiltIn = GLOBALS.has(head) || /^(string|number|bigint|boolean|)$/.test(head);
    if (mapping.from === undefined || isBuiltIn) return text;
    const stem = mapping.from.replace(/^.*[/:]|\.[cm]?[jt]sx?$/g, "");
    return `${this.#import(mapping.from, `${stem}-module`, part === "type")}.${text}`;
  }

  text(): string {
    const { split } = this.#options;
    const imports = [...this.#imports].sort(([a], [b]) => byText(a, b))
      .map(([from, { alias, typeOnly }]) =>
        `import ${typeOnly ? "type " : ""}* as ${alias} from ${literal(from)};`
      );
    const usesRuntime = this.#runtime.size > 0;
    if (split && usesRuntime) {
      imports.unshift(`import * as yang from ${literal(this.#specifier(RUNTIME_STEM))};`);
    }
    const sections = [header(banner(this.bundle.modules)), imports.join("\n")].concat(
      this.blocks.length > 0 ? this.blocks : "export {};",
      !split && usesRuntime ? `// The runtime.\n\n${inlinedRuntime(this.#runtime).trimEnd()}` : "",
    ).filter(Boolean);
    // All in one join, as each further step would copy the whole file.
    sections[sections.length - 1] += "\n";
    return sections.join("\n\n");
  }

  #specifier(stem: string): string {
    const { importExtension } = this.#options;
    return `./${stem}${importExtension === "none" ? "" : `.${importExtension}`}`;
  }

  /** Imports are whole namespaces in camelCase, which no generated name can clash with. */
  #import(from: string, stem: string, typeOnly: boolean): string {
    let known = this.#imports.get(from);
    if (!known) {
      const pascal = typeName(stem);
      const camel = pascal[0]!.toLowerCase() + pascal.slice(1);
      // One word alone may be a keyword.
      const alias = this.#aliases.claim(/^[a-z].*[A-Z]/.test(camel) ? camel : `${camel}Module`);
      this.#imports.set(from, known = { alias, typeOnly });
    }
    known.typeOnly &&= typeOnly;
    return known.alias;
  }
}

/** A formatter would otherwise make the file differ from what `gen --check` expects. */
export function header(firstLine: string): string {
  return `// ${firstLine}\n// deno-fmt-ignore-file`;
}
