import type { TypedefEvent } from "../../typedefs/effective_type.ts";
import type { Bundle } from "../bundle.ts";
import type { Mappings } from "../registry.ts";
import type { Symbols } from "../symbols.ts";
import type { RenderOptions } from "../target.ts";
import { SUPPORT_MODULE } from "./support.ts";
import { block } from "./syntax.ts";

/** A type being declared. */
export interface Item {
  readonly name: string;
  /** Its typedef's `module:name`, as a literal. */
  readonly yangName: string;
  readonly docs: string;
  /** The mapped types inside it. It parses and prints only if they do. */
  readonly foreign: readonly string[];
}

/** One generated file. Every path is relative, so that it works wherever it is included. */
export class RustFile {
  readonly items: string[] = [];
  readonly mappings: Mappings;
  /** The path of the support module. */
  readonly support: string;
  readonly bundle: Bundle;
  readonly symbols: Symbols;
  readonly #paths: ReadonlyMap<Bundle, string>;

  constructor(
    bundle: Bundle,
    symbols: Symbols,
    paths: ReadonlyMap<Bundle, string>,
    options: RenderOptions,
  ) {
    this.bundle = bundle;
    this.symbols = symbols;
    this.#paths = paths;
    this.mappings = options.mappings;
    this.support = options.split ? `super::${SUPPORT_MODULE}` : SUPPORT_MODULE;
  }

  typedef(typedef: TypedefEvent): string {
    const home = this.symbols.bundleOf(typedef);
    const path = home === this.bundle ? "" : `super::${this.#paths.get(home)!.slice(0, -3)}::`;
    return path + this.symbols.nameOf(typedef);
  }

  /** `include!` takes no inner attributes, so each item allows for itself. */
  declare(item: Item, derives: string, declaration: string, moreDerives?: string): void {
    const isOdd = /\b[A-Z_]\w*_|^\s*_|\b_\d/m.test(declaration.replace(/\/\/\/.*/g, ""));
    const allowed = isOdd ? "dead_code, non_camel_case_types" : "dead_code";
    const more = moreDerives ? `#[derive(${moreDerives})]\n` : "";
    this.items.push(
      `#[allow(${allowed})]\n${more}${item.docs}#[derive(${derives})]\n${declaration}`,
    );
  }

  inherent(item: Item, members: readonly string[]): void {
    if (members.length === 0) return;
    this.items.push(`#[allow(dead_code)]\n${block(`impl ${item.name}`, [members.join("\n\n")])}`);
  }

  get result(): string {
    return `Result<Self, ${this.support}::Error>`;
  }

  /** `parse` reads `text`, and `print` writes to `f`. */
  conversions(item: Item, parse: readonly string[], print: readonly string[]): void {
    const implement = (trait: string, members: string[]): string => {
      // With `for<'a>`, a bound that fails leaves the trait out rather than being an error.
      const bounds = item.foreign.map((type) => `for<'a> ${type}: ${trait}`).join(", ");
      return block(`impl ${trait} for ${item.name}${bounds && ` where ${bounds}`}`, members);
    };
    this.items.push(
      implement("std::str::FromStr", [
        `type Err = ${this.support}::Error;\n`,
        block(`fn from_str(text: &str) -> ${this.result}`, parse),
      ]),
      implement("std::fmt::Display", [
        block("fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result", print),
      ]),
    );
  }

  refusal(item: Item, message: string): string {
    return `Err(${this.support}::Error { type_name: ${item.yangName}, message: ${message} })`;
  }
}
