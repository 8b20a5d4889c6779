import { embeddedText, EMBEDDINGS, inLib } from "../tools/embed.ts";
import { declarationsOf } from "../tools/embed/declarations.ts";
import { assert } from "./support/assert.ts";
import { folderWith, read } from "./support/files.ts";

for (const embedding of EMBEDDINGS) {
  Deno.test(`lib/${embedding.target} is current: run \`deno task embed\``, async () => {
    assert.ok(read(inLib(embedding.target)) === await embeddedText(embedding));
  });
}

function takeApart(files: Record<string, string>, embedded = Object.keys(files)) {
  const folder = folderWith(files);
  return declarationsOf(embedded.map((name) => `${folder}/${name}`));
}

Deno.test("a declaration needs what it refers to, whatever its layout and its texts say", async () => {
  const parts = await takeApart({
    "a.ts": "export const size = 1; export type Unit = 0;\n",
    "b.ts": `import { size, type Unit } from "./a.ts";
const text = \`
const size = 2;\`;
/** Not Unit. */
  async function hides(size: number) { return { text: size }.text; }
const short = { size } as unknown as Unit;`,
  });
  assert.deepEqual(parts.map(({ name, needs }) => [name, ...needs].join(" ")), [
    "size",
    "Unit",
    "text",
    "hides",
    "short size Unit",
  ]);
  assert.match(parts[3].text, /^\/\*\* Not Unit/);
});

Deno.test("what cannot go into one scope is refused", async () => {
  const a = "export const x = 1;";
  const user = 'import { x } from "./a.ts"; export const y = x;';
  await assert.rejects(takeApart({ "a.ts": a, "b.ts": a }), /two embedded files declare "x"/);
  await assert.rejects(takeApart({ "a.ts": a, "b.ts": user }, ["b.ts"]), /"x" is imported/);
  await assert.rejects(takeApart({ "a.ts": "let x, y;" }), /must declare one name/);
});
