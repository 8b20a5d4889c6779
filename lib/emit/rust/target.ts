import { byText } from "../../text/order.ts";
import { banner, distinctStems } from "../bundle.ts";
import { Namer, pascalSpelling } from "../names.ts";
import { Symbols } from "../symbols.ts";
import type { Target } from "../target.ts";
import { declareTypedef } from "./declare.ts";
import { RustFile } from "./file.ts";
import { SUPPORT, SUPPORT_MODULE } from "./support.ts";
import { block, PRELUDE, snakeCase } from "./syntax.ts";

/** A module named as a standard crate would hide it, and rustc warns of `lib` and `main`. */
const TAKEN_STEMS = [SUPPORT_MODULE, "std", "core", "alloc", "lib", "main"];

function source(firstLine: string, items: readonly string[]): string {
  return `${[`// ${firstLine}`, ...items].join("\n\n")}\n`;
}

export const RUST: Target = {
  paths(bundles) {
    const stems = distinctStems(bundles, TAKEN_STEMS, snakeCase);
    return new Map([...stems].map(([bundle, stem]) => [bundle, `${stem}.rs`]));
  },

  render(paths, options) {
    const symbols = new Symbols(paths.keys(), pascalSpelling(PRELUDE), () => new Namer());
    const supportHead = `#[allow(dead_code)]\npub mod ${SUPPORT_MODULE}`;
    const files = [...paths].map(([bundle, path]) => {
      const file = new RustFile(bundle, symbols, paths, options);
      for (const typedef of bundle.modules.flatMap((module) => module.typedefs)) {
        declareTypedef(file, typedef);
      }
      if (!options.split) file.items.push(block(supportHead, [SUPPORT]));
      return { path, text: source(banner(bundle.modules), file.items) };
    });
    if (!options.split || files.length === 0) return files;
    const modules = files.map(({ path }) => `pub mod ${path.slice(0, -3)};`).sort(byText).join(
      "\n",
    );
    return [
      { path: `${SUPPORT_MODULE}.rs`, text: source(banner([]), [SUPPORT]) },
      ...files,
      { path: "mod.rs", text: source(banner([]), [`${supportHead};`, modules]) },
    ];
  },
};
