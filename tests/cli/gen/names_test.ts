import { assert } from "../../support/assert.ts";
import { folderWith, list, read, write } from "../../support/files.ts";
import { module } from "../../support/models.ts";
import { cli } from "../../support/process.ts";

const speeds = (enums: string) => module(`typedef speed { type enumeration { ${enums} } }`);

Deno.test("gen --names makes its file, adds to it, and otherwise leaves it alone", async () => {
  const cwd = folderWith({ "m.yang": speeds("enum 25G;") });
  const gen = (...more: string[]) =>
    cli(["gen", "--names", "pins/n.json", "-o", "out", ...more, "m.yang"], { cwd });
  const path = `${cwd}/pins/n.json`;
  assert.match((await gen("--check")).err, /pins\/n.json is stale/);
  assert.deepEqual(list(cwd), ["m.yang"]);
  await gen("--lang", "rust");
  assert.match((await gen()).err, /names pinned in pins\/n.json/);
  assert.deepEqual(Object.keys(JSON.parse(read(path)).names), ["rust", "ts"]);

  const compact = JSON.stringify(JSON.parse(read(path)));
  write(path, compact);
  assert.deepEqual([(await gen("--check")).code, (await gen()).code, read(path)], [0, 0, compact]);
  write(`${cwd}/m.yang`, "module m {");
  assert.deepEqual([(await gen()).code, read(path)], [1, compact]);

  write(`${cwd}/m.yang`, speeds("enum 25G; enum 2.5G;"));
  assert.deepEqual([(await gen("--lang", "rust", "--check")).code, read(path)], [1, compact]);
  assert.doesNotMatch((await gen("--lang", "rust")).err, /warning/);
  assert.match(read(`${cwd}/out/m.rs`), /Self::_25G => "25G"/);

  write(path, '{ "names": {},\n  "version": 7 }');
  const { code, err } = await gen("-o", "other");
  assert.match(err, /pins\/n.json:2:14: error.*version 7/);
  assert.deepEqual([code, list(cwd), list(`${cwd}/pins`)], [1, ["m.yang", "out", "pins"], [
    "n.json",
  ]]);
});

Deno.test("gen -o warns of a name or a file that has moved", async () => {
  const cwd = folderWith({ "m.yang": speeds("enum 25G;"), "a.yang": module("", "a_b") });
  const gen = () => cli(["gen", "--lang", "rust", "-o", "out", "."], { cwd });
  await gen();
  write(`${cwd}/m.yang`, speeds("enum 25G; enum 2.5G;"));
  write(`${cwd}/b.yang`, module("", "a-b"));
  const { code, err } = await gen();
  assert.equal(code, 0);
  assert.match(err, /warning: out\/m.rs: Speed::_25G stood for the enum "25G", and now for/);
  assert.match(err, /warning: out\/a_b.rs: this file stood for the module a_b, and now for a-b/);
  assert.match(err, /--names FILE[^]*2 names moved/);
});

Deno.test("gen --data --path writes only the files that the subtrees need", async () => {
  const cwd = folderWith({
    "m.yang": module("import t { prefix t; } container a { leaf x { type t:t; } } container b;"),
    "t.yang": module("typedef t { type int8; } container c;", "t"),
    "n.yang": module("container d;", "n"),
  });
  const gen = (...args: string[]) => cli(["gen", ...args, "m.yang", "n.yang"], { cwd });
  await gen("--data", "-P", "/a", "-o", "out");
  assert.deepEqual(list(`${cwd}/out`), ["_runtime.ts", "m.ts", "t.ts"]);
  const wrong = [[["-P", "/a"], /--path is for --data/], [["--data", "-P", "/e"], /no node "e"/]];
  for (const [args, message] of wrong as [string[], RegExp][]) {
    const { code, err } = await gen(...args);
    assert.deepEqual([code, message.test(err)], [2, true], err);
  }
});
