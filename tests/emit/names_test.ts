import { noteReader, noteWriter } from "../../lib/emit/alias_notes.ts";
import { CodeGenerator, compileSchema, type Diagnostic, parseTypedefs } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { folderWith, testdata } from "../support/files.ts";
import { module } from "../support/models.ts";
import { CLASHES, codecsOf, generated, longEnum } from "../support/names.ts";
import { importCode, tsc } from "../support/process.ts";

const COUNT = "grouping count { leaf n { type uint8; } }";

Deno.test("every released name means what it did", () => {
  const released = codecsOf(testdata("released.ts.txt"));
  const { text } = generated(CLASHES);
  assert.ok(Object.keys(released).length > 10);
  for (const [name, of] of Object.entries(released)) assert.equal(codecsOf(text)[name], of, name);
  assert.match(text, /^export type ModeValue =\n {2}\| "mode-0"/m);

  const definitions = (json: string) => Object.entries<{ title?: string }>(JSON.parse(json).$defs);
  const now = new Map(definitions(generated(CLASHES, { lang: "json-schema" }).text));
  for (const [name, { title }] of definitions(testdata("released.schema.json.txt"))) {
    assert.ok(now.has(name) && (!title || now.get(name)!.title === title), name);
  }

  const items = (code: string) =>
    new Set(code.match(/^pub (struct|enum) \w+|Self::\w+ => "[^"]*"|\("[\w-]+", self\.\w+\)/gm));
  const rust = items(generated(CLASHES, { lang: "rust" }).text);
  const old = items(testdata("released.rs.txt"));
  assert.deepEqual([old.size, [...old].filter((item) => !rust.has(item))], [8, []]);
});

Deno.test("every container and list entry has an export, and a shape is declared once", async () => {
  const model = module(`${COUNT}
    container rx { uses count; }
    container tx { uses count; leaf up { type boolean; config false; } }
    container queues { list queue { config false; uses count; } }
    choice c { container left { uses count; } }
    rpc clear { input { container of { uses count; } } output { container of { uses count; } } }`);
  const { text } = generated(model);
  const code = await importCode(text);
  const aliases = ["Left", "TxConfigOnly"];
  for (const name of aliases) assert.equal(code[name], code.Rx, name);
  for (const name of ["Queue", "ClearInputOf", "ClearOutputOf"]) {
    assert.deepEqual([{ n: 1 }, { n: "x" }].map((doc) => code[name].safeParse(doc).ok), [
      true,
      false,
    ]);
  }
  assert.equal(code.RxConfigOnly, undefined);
  const use = 'import { Left } from "./m.ts";\nexport const left: Left = Left.parse({ n: 1 });\n';
  await tsc(folderWith({ "m.ts": text, "use.ts": use }));

  const { $defs } = JSON.parse(generated(model, { lang: "json-schema" }).text);
  for (const name of aliases) assert.equal($defs[name].$ref, "#/$defs/Rx");
});

Deno.test("the note of an alias leads back to its path", () => {
  const paths = ["/m:a/b/c/d", "/m:a/b/c", "/m:a/b/c", "/m:a/b/e/f", "/m:g", "/m:g/n:h"];
  const [write, read] = [noteWriter(), noteReader()];
  const notes = paths.map((path) => write({ path, isConfigOnly: false } as never));
  assert.deepEqual(notes, ["/m:a/b/c/d", "..", ".", "../e/f", "/m:g", "n:h"]);
  assert.deepEqual(notes.map(read), paths);
});

Deno.test("aliases end, with a warning, where groupings multiply beyond reason", () => {
  const long = "x".repeat(2000);
  const groupings = Array.from(
    { length: 12 },
    (_, i) =>
      `grouping g${
        i + 1
      } { container a${long} { uses g${i}; } container b${long} { uses g${i}; } }`,
  );
  const warnings: Diagnostic[] = [];
  const model = module(`grouping g0 { leaf n { type uint8; } } ${groupings.join(" ")} uses g12;`);
  const schema = compileSchema(model, { onDiagnostic: (each) => warnings.push(each) });
  assert.ok(new CodeGenerator().generate(schema).length < 70e6);
  assert.match(warnings[0].message, /repeat so often that only the first \d+/);
});

const TREE = module(`${COUNT}
  typedef used { type uint8; } typedef unused { type uint8; }
  container first { leaf speed { type ${longEnum("first")} } }
  container a {
    container b { leaf speed { type ${longEnum("b")} } leaf u { type used; } }
    list l { key k; leaf k { type string; } leaf other { type string; }
      leaf due { type string; mandatory true; }
      choice how { mandatory true; container in { uses count; } leaf out { type unused; } }
    }
  }
  container a-b { leaf z { type string; } }
  rpc ping { input { uses count; } output { leaf z { type string; } } }`);

Deno.test("paths keep their subtrees and what those need, under the names of the whole", async () => {
  const { text } = generated(TREE, { paths: ["/a/b"] });
  assert.deepEqual(codecsOf(text), { Used: "m:used", AB_2: "m:a/b", A: "m:a", Data: "m:" });
  assert.equal(codecsOf(generated(TREE).text).AB_2, "m:a/b");
  assert.deepEqual(text.match(/(?<=export type )Speed\w+/g), ["SpeedValue_2"]);

  const { AL } = await importCode(generated(TREE, { paths: ["/m:a/l[k='x']/in"] }).text);
  const entries = [{ in: { n: 1 } }, {}, { other: "" }, { due: undefined }, { out: 1 }]
    .map((more) => JSON.parse(JSON.stringify({ k: "x", due: "", ...more })));
  assert.deepEqual(entries.map((each) => AL.safeParse(each).ok), [true, false, false, false, true]);
  const optional = generated(TREE.replace("how { mandatory true;", "how {"), {
    paths: ["/a/l/in"],
  });
  assert.doesNotMatch(optional.text, /Unused/);

  const ping = await importCode(generated(TREE, { paths: ["/ping"] }).text);
  assert.deepEqual(Object.keys(ping), ["PingInput", "PingOutput", "YangValueError"]);
  assert.throws(() => generated(TREE, { paths: ["/a/c"] }), { code: "invalid-path" });
  assert.throws(() =>
    new CodeGenerator(undefined, { paths: ["/a"] }).generate(parseTypedefs(TREE))
  );
});

Deno.test("a cut pins only its own names, and a wider one keeps them", () => {
  const narrow = generated(TREE, { paths: ["/a/b"], names: true });
  assert.doesNotMatch(narrow.names, /first|unused/);
  assert.equal(generated(TREE, { names: narrow.names }).text, generated(TREE).text);
});
