import { assert } from "../../support/assert.ts";
import { folderWith, list, read, write } from "../../support/files.ts";
import { module } from "../../support/models.ts";
import { cli } from "../../support/process.ts";

const BASE = module("container c { leaf a { type int8; } }");
const other = (body: string) => module(`import m { prefix m; } ${body}`, "o");
const times = (text: string, part: string) => text.split(part).length - 1;

Deno.test("validate shows each cause once: as an error where it bears, else as a warning", async () => {
  const cwd = folderWith({
    "m.yang": module(`import gone { prefix g; } leaf a { type g:t; } leaf b { type g:t; }
      leaf c { type nope; } leaf d { type int8; }`),
    "a.json": '{"m:a":1}',
    "b.json": '{"m:b":1}',
    "d.json": '{"m:d":1}',
  });
  const sound = await cli(["validate", "m.yang", "d.json"], { cwd });
  assert.equal(sound.code, 0);
  assert.match(sound.err, /warning\[unknown-name\][^]*1 of 1 document valid, 2 warnings/);
  const { code, err } = await cli(["validate", "m.yang", "d.json", "a.json", "b.json"], { cwd });
  assert.deepEqual([code, times(err, '"gone" was not found')], [1, 1]);
  assert.match(err, /error\[module-not-found\][^]*bears on b.json too[^]*1 of 3 documents valid/);
});

Deno.test("a faulty default that only the output meets is shown", async () => {
  const cwd = folderWith({
    "m.yang": module("container c { leaf a { type int8; } leaf b { type int8; default 300; } }"),
    "d.json": '{"m:c":{"a":1}}',
  });
  const { err } = await cli("validate -t get -f json -d all m.yang d.json".split(" "), { cwd });
  assert.match(err, /warning\[bad-default\]/);
});

Deno.test("--warn makes the faults of a code warnings, in models and in data", async () => {
  const cwd = folderWith({
    "m.yang": module('leaf a { type int8; must ". > 5"; } leaf b { type int8; must "1 +"; }'),
    "d.json": '{"m:a":1,"m:b":2}',
  });
  const run = (line: string) => cli(line.split(" "), { cwd });
  assert.equal((await run("check --warn xpath m.yang")).code, 0);
  assert.equal((await run("validate --warn must m.yang d.json")).code, 1);
  const { code, out, err } = await run("validate --warn must --warn xpath -f json m.yang d.json");
  assert.deepEqual([code, JSON.parse(out), times(err, "warning[")], [0, { "m:a": 1, "m:b": 2 }, 2]);
  assert.match((await run("check --warn xpth m.yang")).err, /did you mean "xpath"/);
});

Deno.test("a file that another module's fault weakens is marked, and replaces no sound one", async () => {
  const faults = [
    "import gone { prefix g; } augment /m:c { leaf x { type g:t; } leaf y { type g:t; } }",
    "augment /m:c { uses no; }",
    "augment /m:c/m:no { leaf x { type int8; } }",
    "augment /m:c { leaf x { type int8; }",
    "deviation /m:c/a { deviate not-supported; }",
  ];
  await Promise.all(faults.map(async (fault) => {
    const cwd = folderWith({ "in/m.yang": BASE, "in/o.yang": other(fault) });
    const { code, err } = await cli(["gen", "--data", "-o", "out", "in"], { cwd });
    assert.equal(code, 1, fault);
    assert.match(err, /, 1 error\n$/, fault);
    assert.match(read(`${cwd}/out/m.ts`), /^.*INCOMPLETE/, fault);
  }));
  const cwd = folderWith({
    "in/m.yang": BASE,
    "in/o.yang": other("augment /m:c/m:a { description d; }"),
  });
  assert.equal((await cli(["gen", "--data", "-o", "out", "in"], { cwd })).code, 0);
  const sound = read(`${cwd}/out/m.ts`);
  assert.doesNotMatch(sound, /INCOMPLETE/);
  write(`${cwd}/in/o.yang`, other(faults[0]));
  assert.equal((await cli(["gen", "--data", "-o", "out", "in"], { cwd })).code, 1);
  assert.equal(read(`${cwd}/out/m.ts`), sound);
});

Deno.test("a typedef that an import's fault weakens marks its file", async () => {
  const identities = "typedef t { type identityref { base i:b; } }";
  const cases = [
    ["typedef t { type i:u; }", 'typedef u { type string { length 1 pattern "a"; } }'],
    ["typedef t { type leafref { path /i:x; } }", "leaf x { type nope; }"],
    [identities, "identity b; identity c { base no:b; }"],
    [identities, "identity b; include gone;"],
    [
      `import i { prefix old; revision-date 2001-01-01; } identity c { base old:b; } ${identities}`,
      "identity b;",
    ],
  ];
  await Promise.all(cases.map(async ([own, imported]) => {
    const cwd = folderWith({
      "m.yang": module(`import i { prefix i; } ${own}`),
      "i.yang": module(imported, "i"),
    });
    await cli(["gen", "-o", "out", "m.yang"], { cwd });
    assert.match(read(`${cwd}/out/m.ts`), /^.*INCOMPLETE/, imported);
  }));
});

Deno.test("an import's fault is an error where it costs an input its augment", async () => {
  await Promise.all(["container c { uses no; }", "contianer c;"].map(async (imported) => {
    const cwd = folderWith({
      "m.yang": module(imported),
      "o.yang": other("augment /m:c/m:d { leaf x { type int8; } }"),
    });
    const { code, err } = await cli(["gen", "--data", "-o", "out", "o.yang"], { cwd });
    assert.deepEqual([code, times(err, "error["), times(err, "warning[")], [1, 1, 0], err);
  }));
});

Deno.test("a surplus brace leaves the typedefs, in a file that is marked", async () => {
  const { code, out } = await cli(["gen", "-"], { stdin: module("typedef t { type int8; } }") });
  assert.equal(code, 1);
  assert.match(out, /^.*INCOMPLETE[^]*export type T /);
});

Deno.test("a schema past the limit is refused by every command, with nothing made of it", async () => {
  const doubling = Array.from(
    { length: 19 },
    (_, i) => `grouping g${i + 1} { container a { uses g${i}; } container b { uses g${i}; } }`,
  );
  // No one use is past the limit.
  const uses = Array.from({ length: 40 }, (_, i) => `container c${i} { uses g19; }`);
  const cwd = folderWith({
    "m.yang": module(`leaf ok { type int8; } grouping g0; ${doubling.join("")} ${uses.join("")}`),
    "d.json": '{"m:ok":1}',
  });
  for (const line of ["check", "print", "gen --data -o out", "validate -t edit -f json d.json"]) {
    const { code, out, err } = await cli([...line.split(" "), "m.yang"], { cwd });
    assert.deepEqual([code, out, times(err, "error[limit]")], [1, "", 1], line);
  }
  assert.deepEqual(list(cwd), ["d.json", "m.yang"]);
});

Deno.test("a revision that is left out is named", async () => {
  const revised = (date: string) => module(`revision ${date}; leaf a { type int8; }`);
  const cwd = folderWith({
    "in/old.yang": revised("2020-01-01"),
    "in/new.yang": revised("2021-01-01"),
    "d.json": "{}",
  });
  const { code, err } = await cli(["validate", "in", "d.json"], { cwd });
  assert.equal(code, 0);
  assert.match(err, /warning\[revision-left-out\]: m@2020-01-01 .* m@2021-01-01/);
});
