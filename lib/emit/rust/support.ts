import { categoryTable } from "../../pattern/categories.ts";
import type { RenderOptions } from "../target.ts";
import { assign, call, type Code, type Expression, prefixed, render, slice } from "./layout.ts";
import * as source from "./support_text.ts";

// What generated Rust needs beyond the standard library. The files of ./support go into one module,
// so they have no `use`, and must look the same to rustfmt when they are indented once.

export const SUPPORT_MODULE = "yang_support";
export const ERROR = "yang_support::Error";
export const RESULT = "Result<Self, yang_support::Error>";
export const YANG_NAME = "Self::YANG_NAME";

export function support(name: string, ...args: Expression[]): Expression {
  return call(`${SUPPORT_MODULE}::${name}`, ...args);
}

/** What the types of a file call on. A single file carries no more than that. */
export interface Needs {
  paths: boolean;
  /** Those of all its patterns. Empty where it has none. */
  readonly categorySets: Set<number>;
}

/** The inside of the module. Without `needs` it is whole, and the same for every input. */
export function supportCode(options: RenderOptions, needs?: Needs): Code {
  const parts: Code[] = [source.ERROR_RS, source.VALUES_RS, source.DECIMALS_RS, source.INPUT_RS];
  if (needs?.paths ?? true) parts.push(source.PATH_RS);
  if (options.decimals === "exact") parts.push(source.EXACT_RS);
  if (options.serde) parts.push(source.JSON_RS);
  if (needs?.categorySets.size !== 0) {
    const runs = slice(categoryTable(needs?.categorySets).map(String));
    parts.push(
      source.PATTERN_RS,
      source.AUTOMATON_RS,
      prefixed(
        "/// For each run of code points, its first times 32 plus its general category.\n",
        assign("static CATEGORIES: &[u32] =", runs),
      ),
    );
  }
  return (room) => parts.map((part) => render(part, room).trimEnd()).join("\n\n");
}
