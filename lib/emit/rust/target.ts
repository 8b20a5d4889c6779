import { byText } from "../../text/order.ts";
import { banner, distinctStems } from "../bundle.ts";
import { Namer, pascalSpelling } from "../names.ts";
import { Symbols } from "../symbols.ts";
import type { Target } from "../target.ts";
import { declareTypedef } from "./declare.ts";
import { RustFile } from "./file.ts";
import { block, type Code, render } from "./layout.ts";
import { SUPPORT_MODULE, supportCode } from "./support.ts";
import { PRELUDE, snakeCase } from "./syntax.ts";

/** A module named as a standard crate would hide it, and rustc warns of `lib` and `main`. */
const TAKEN_STEMS = [SUPPORT_MODULE, "std", "core", "alloc", "lib", "main"];

const SUPPORT_HEAD = `#[allow(dead_code)]\npub mod ${SUPPORT_MODULE}`;

function source(firstLine: string, items: readonly Code[]): string {
  return `${[`// ${firstLine}`, ...items.map((item) => render(item))].join("\n\n")}\n`;
}

/**
 * rustfmt sorts each run of `mod` lines, and its editions differ on digits and underscores. So a
 * blank line parts two names unless letters decide their order.
 */
function moduleLists(names: readonly string[]): string[] {
  const lists: string[] = [];
  let previous = "";
  for (const name of [...names].sort(byText)) {
    const at = [...name].findIndex((char, index) => char !== previous[index]);
    const isPlain = lists.length > 0 && /^[a-z]{2}$|^\D$/.test((previous[at] ?? "") + name[at]);
    lists.push(`${isPlain ? `${lists.pop()}\n` : ""}pub mod ${name};`);
    previous = name;
  }
  return lists;
}

export const RUST: Target = {
  paths(bundles) {
    const stems = distinctStems(bundles, TAKEN_STEMS, snakeCase);
    return new Map([...stems].map(([bundle, stem]) => [bundle, `${stem}.rs`]));
  },

  render(paths, options) {
    const symbols = new Symbols(paths.keys(), pascalSpelling(PRELUDE), () => new Namer());
    const files = [...paths].map(([bundle, path]) => {
      const file = new RustFile(bundle, symbols, paths, options);
      for (const typedef of bundle.modules.flatMap((module) => module.typedefs)) {
        declareTypedef(file, typedef);
      }
      const items = file.contents();
      if (!options.split) items.push(block(SUPPORT_HEAD, [supportCode(options, file.needs)]));
      return { path, text: source(banner(bundle.modules), items) };
    });
    if (!options.split || files.length === 0) return files;
    const modules = files.map(({ path }) => path.slice(0, -3));
    return [
      { path: `${SUPPORT_MODULE}.rs`, text: source(banner([]), [supportCode(options)]) },
      ...files,
      { path: "mod.rs", text: source(banner([]), [`${SUPPORT_HEAD};`, ...moduleLists(modules)]) },
    ];
  },
};
