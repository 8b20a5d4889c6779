// Writes lib/pattern/category_runs.ts from this runtime's Unicode data. The table is committed, so
// that generated code is the same on every runtime. Run this to move to a new version of Unicode.

import { CATEGORIES } from "../lib/pattern/categories.ts";

const tests = CATEGORIES.map((name) => new RegExp(`\\p{${name}}`, "u"));
const runs: { category: number; length: number }[] = [];
for (let code = 0; code <= 0x10ffff; code++) {
  const character = String.fromCodePoint(code);
  const last = runs.at(-1);
  if (last && tests[last.category]!.test(character)) last.length++;
  else runs.push({ category: tests.findIndex((test) => test.test(character)), length: 1 });
}

const text = runs.map(({ category, length }) => `${CATEGORIES[category]}${length}`).join("");
const lines = text.match(/.{1,98}(?=[A-Z]|$)/g)!.join("\n");
Deno.writeTextFileSync(
  new URL("../lib/pattern/category_runs.ts", import.meta.url),
  "// Written by tools/unicode_categories.ts. Do not edit.\n\n" +
    "/** From U+0000 on, each general category and how many code points in a row have it. */\n" +
    `export const CATEGORY_RUNS = \`\n${lines}\`;\n`,
);
