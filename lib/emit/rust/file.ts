import { patternTable } from "../../pattern/table.ts";
import type { TypedefEvent } from "../../typedefs/effective_type.ts";
import type { Bundle } from "../bundle.ts";
import { Namer } from "../names.ts";
import type { Symbols } from "../symbols.ts";
import type { RenderOptions } from "../target.ts";
import { spaced } from "./items.ts";
import { assign, block, call, type Code, prefixed, slice } from "./layout.ts";
import { type Needs, SUPPORT_MODULE } from "./support.ts";
import { shortName } from "./syntax.ts";

const PATTERNS_MODULE = "yang_patterns";
const USES =
  "// Counts as a use of every type, as `include!` takes no inner attribute.\n#[allow(dead_code)]\n";

/** One generated file. Every path is relative, so that it works wherever it is included. */
export class RustFile {
  readonly bundle: Bundle;
  readonly symbols: Symbols;
  readonly options: RenderOptions;
  readonly needs: Needs = { paths: false, categorySets: new Set() };
  readonly items: Code[] = [];
  /** Paths from which all the rest of the file is reached. */
  readonly roots: string[] = [];
  readonly #paths: ReadonlyMap<Bundle, string>;
  readonly #patterns = new Map<string, { name: string; declaration: Code }>();
  readonly #patternNames = new Namer();

  constructor(
    bundle: Bundle,
    symbols: Symbols,
    paths: ReadonlyMap<Bundle, string>,
    options: RenderOptions,
  ) {
    this.bundle = bundle;
    this.symbols = symbols;
    this.#paths = paths;
    this.options = options;
  }

  typedef(typedef: TypedefEvent): string {
    const home = this.symbols.bundleOf(typedef);
    const path = home === this.bundle ? "" : `super::${this.#paths.get(home)!.slice(0, -3)}::`;
    return path + this.symbols.nameOf(typedef);
  }

  /** The path of a pattern's matcher. Types that have the same pattern share it. */
  pattern(xsd: string, firstUser: string): string {
    if (!this.#patterns.has(xsd)) {
      const name = this.#patternNames.claim(shortName(firstUser).toUpperCase());
      const { numbers, categorySets } = patternTable(xsd);
      for (const set of [0, ...categorySets]) this.needs.categorySets.add(set);
      const matcher = call("Pattern::new", slice(numbers.map(String)));
      this.#patterns.set(xsd, {
        name,
        declaration: assign(`pub static ${name}: Pattern =`, matcher),
      });
    }
    return `${PATTERNS_MODULE}::${this.#patterns.get(xsd)!.name}`;
  }

  /** The types, and what they need around them but the support module. */
  contents(): Code[] {
    if (this.items.length === 0) return [];
    const imports = this.options.split ? [`use super::${SUPPORT_MODULE};`] : [];
    const matchers = [...this.#patterns.values()].map(({ declaration }) => declaration);
    const patterns = spaced(`mod ${PATTERNS_MODULE}`, [
      `use super::${SUPPORT_MODULE}::Pattern;`,
      ...matchers,
    ]);
    const uses = block(
      "const _: () =",
      this.roots.map((root) => assign("let _ =", root)),
      ";",
    );
    return [
      ...imports,
      ...this.items,
      ...matchers.length > 0 ? [patterns] : [],
      prefixed(USES, uses),
    ];
  }
}
