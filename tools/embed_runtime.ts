// Writes lib/emit/ts/runtime_text.ts: the source of the rules, as generated code carries it. The
// pure core cannot read files, so the text is committed, and a test keeps it current.

const FILES = [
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
];

export const TARGET: URL = new URL("../lib/emit/ts/runtime_text.ts", import.meta.url);

const IMPORT = /^import [^;]+;\n/gm;
// A top-level declaration, with the comment that touches it. This relies on `deno fmt`.
const DECLARATION =
  /^(?:(?:\/\/|\/\*\*| \*).*\n)*(?:export )?(?:const|function|class|interface|type) (\w+)/gm;

interface Declaration {
  name: string;
  needs: string[];
  text: string;
}

function declarationsOf(source: string): Declaration[] {
  const imported = source.match(IMPORT)?.join("").replace(/from ".*"/g, "").match(/\w+/g) ?? [];
  const body = source.replace(IMPORT, "");
  const starts = [...body.matchAll(DECLARATION)];
  const visible = [...imported, ...starts.map((start) => start[1]!)];
  return starts.map((start, index) => {
    const name = start[1]!;
    const text = `${body.slice(start.index, starts[index + 1]?.index).trimEnd()}\n`;
    const code = text.replace(/\/\*\*[^]*?\*\/|^ *\/\/.*/gm, "");
    const needs = visible.filter((other) => other !== name && mentions(code, other));
    return { name, needs: [...new Set(needs)], text };
  });
}

function mentions(code: string, name: string): boolean {
  if (name === "import" || name === "type") return false;
  // A name that is also a word of the language or of a message counts only where it is called.
  const after = /^[a-z]+$/.test(name) ? "(?=[(<;])(?<!: \\w+)" : "\\b";
  return new RegExp(`(?<![\\w"]|[^.]\\.)${name}${after}`).test(code);
}

export function embeddedRuntime(): string {
  const declarations = FILES.flatMap((file) =>
    declarationsOf(Deno.readTextFileSync(new URL(`../lib/${file}`, import.meta.url)))
  );
  const rows = declarations.map((declaration) => `  ${JSON.stringify(declaration)},\n`).join("");
  return "// Written by `npm run embed` from lib/codecs and lib/pattern. Do not edit.\n\n" +
    "export const DECLARATIONS: readonly { name: string; needs: string[]; text: string }[] = [\n" +
    `${rows}];\n`;
}

if (import.meta.main) Deno.writeTextFileSync(TARGET, embeddedRuntime());
