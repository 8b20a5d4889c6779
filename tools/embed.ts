// Generated output carries source files of this project. The pure core cannot read files, so their
// text is committed as modules. This writes those, and a test keeps them current.

import { fileURLToPath } from "node:url";
import { declarationsOf } from "./embed/declarations.ts";
import { asPage } from "./embed/page.ts";

/** Paths are relative to lib. */
interface Embedding {
  readonly target: string;
  /** The body of the target, made from the absolute paths of the sources. */
  readonly form: (paths: readonly string[]) => string | Promise<string>;
  readonly sources: readonly string[];
}

export const EMBEDDINGS: readonly Embedding[] = [
  {
    target: "emit/ts/runtime_text.ts",
    form: asDeclarations,
    sources: [
      "codecs/rule.ts",
      "codecs/codec.ts",
      "codecs/numbers.ts",
      "codecs/strings.ts",
      "codecs/binary.ts",
      "codecs/simple.ts",
      "codecs/names.ts",
      "codecs/instance_identifier.ts",
      "codecs/compose.ts",
      "codecs/common_types.ts",
      "codecs/document_spec.ts",
      "codecs/presence.ts",
      "codecs/document.ts",
      "codecs/document_values.ts",
      "pattern/blocks.ts",
      "pattern/classes.ts",
      "pattern/parse.ts",
      "pattern/automaton.ts",
      "pattern/matcher.ts",
    ],
  },
  {
    target: "emit/rust/support_text.ts",
    form: asTexts,
    sources: [
      "error",
      "values",
      "decimals",
      "input",
      "path",
      "exact",
      "json",
      "pattern",
      "automaton",
    ]
      .map((name) => `emit/rust/support/${name}.rs`),
  },
  {
    target: "print/html/page_text.ts",
    form: asPage,
    sources: ["print/html/page/main.ts", "print/html/page/page.css", "print/html/page/shell.html"],
  },
];

export function inLib(path: string): string {
  return fileURLToPath(new URL(`../lib/${path}`, import.meta.url));
}

/** For TypeScript of which the output takes only what it needs. */
async function asDeclarations(paths: readonly string[]): Promise<string> {
  const declarations = await declarationsOf(paths);
  const rows = declarations.map((declaration) => `  ${JSON.stringify(declaration)},\n`);
  const type = "readonly { name: string; needs: string[]; text: string }[]";
  return `export const DECLARATIONS: ${type} = [\n${rows.join("")}];\n`;
}

/** For files in any language, each whole: `page.css` becomes the constant `PAGE_CSS`. */
export function asTexts(paths: readonly string[]): string {
  return paths.map((path) => {
    const name = path.split(/[\\/]/).at(-1)!.replace(/\W/g, "_").toUpperCase();
    return `export const ${name}: string = ${JSON.stringify(Deno.readTextFileSync(path))};\n`;
  }).join("\n");
}

export async function embeddedText({ form, sources }: Embedding): Promise<string> {
  const head =
    "// Written by `deno task embed` from the files that tools/embed.ts lists. Do not edit.";
  return `// deno-fmt-ignore-file\n${head}\n\n${await form(sources.map(inLib))}`;
}

if (import.meta.main) {
  for (const each of EMBEDDINGS) {
    Deno.writeTextFileSync(inLib(each.target), await embeddedText(each));
  }
}
