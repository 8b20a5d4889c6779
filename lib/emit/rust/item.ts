import { Namer } from "../names.ts";
import type { RustFile } from "./file.ts";
import { fn, spaced, traitImpl } from "./items.ts";
import { assign, type Code, prefixed } from "./layout.ts";
import { ERROR } from "./support.ts";
import { literal, shortName } from "./syntax.ts";

export const FROM_STR = "std::str::FromStr";
export const DISPLAY = "std::fmt::Display";

export interface ItemFacts {
  readonly name: string;
  /** Its typedef's `module:name`. */
  readonly yangName: string;
  readonly docs: string;
  /** The mapped types inside it. It parses and prints only if they do. */
  readonly foreign: readonly string[];
  /** The text of its default. */
  readonly default?: string | undefined;
}

/** A type being declared. */
export class Item {
  readonly file: RustFile;
  readonly facts: ItemFacts;
  readonly name: string;
  readonly #constants: Code[] = [];
  readonly #roots: string[] = [];
  readonly #helpers: Code[] = [];
  readonly #helperNames = new Namer();

  constructor(file: RustFile, facts: ItemFacts) {
    this.file = file;
    this.facts = facts;
    this.name = facts.name;
  }

  get isForeign(): boolean {
    return this.facts.foreign.length > 0;
  }

  /** With `for<'a>`, a bound that fails leaves a trait out rather than being an error. */
  bounds(trait: string): string[] {
    return this.facts.foreign.map((type) => `for<'a> ${type}: ${trait}`);
  }

  declare(derives: readonly string[], declaration: Code, allowed: readonly string[]): void {
    const allow = allowed.length > 0 ? `#[allow(${allowed.join(", ")})]\n` : "";
    const attributes = `#[derive(${derives.join(", ")})]\n${allow}`;
    this.file.items.push(prefixed(this.facts.docs + attributes, declaration));
  }

  constant(name: string, declaration: Code): void {
    this.#constants.push(declaration);
    this.#roots.push(name);
  }

  /** Adds a private function, and gives its path. */
  helper(verb: string, noun: string, make: (head: string) => Code): string {
    const name = this.#helperNames.claim(`${verb}_${shortName(noun).replace(/^_/, "")}`);
    this.#helpers.push(make(`fn ${name}`));
    return `Self::${name}`;
  }

  validate(docs: string, lines: readonly Code[]): Code {
    const result = `Result<(), ${ERROR}>`;
    const signature = { head: "pub fn validate", parameters: ["&self"], result };
    return prefixed(`/// ${docs}\n`, fn({ ...signature, bounds: this.bounds(DISPLAY) }, lines));
  }

  /** Writes the type's own `impl`, with the constants and helpers gathered so far. */
  inherent(methods: readonly Code[]): void {
    const yangName = prefixed(
      "/// The typedef, as module:name.\n",
      assign("pub const YANG_NAME: &'static str =", literal(this.facts.yangName)),
    );
    const members = [yangName, ...this.#constants, ...methods, ...this.#helpers];
    const inherent = spaced(`impl ${this.name}`, members);
    // A method whose bounds fail cannot even be named.
    const roots = ["YANG_NAME", ...this.isForeign ? [] : ["validate"], ...this.#roots];
    this.file.items.push(this.isForeign ? prefixed("#[allow(dead_code)]\n", inherent) : inherent);
    this.file.roots.push(...roots.map((root) => `${this.name}::${root}`));
  }

  /** `needed` is what the mapped types inside must implement. */
  implement(head: string, needed: string | undefined, ...members: Code[]): void {
    this.file.items.push(traitImpl(head, this.name, needed ? this.bounds(needed) : [], members));
  }
}
