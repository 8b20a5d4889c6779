import { directoryResolver, parseFile } from "../../fs.ts";
import { assert } from "../support/assert.ts";
import { folderWith, jsonLines, list } from "../support/files.ts";
import { check, module } from "../support/models.ts";
import { assertPatient } from "../support/non_blocking.ts";
import { CLI, cli, DENO, run, succeed } from "../support/process.ts";

const USER = module("import lib { prefix l; } typedef t { type l:u; }");
const lib = (type: string, year = 2020) =>
  module(`revision ${year}-01-01; typedef u { type ${type}; }`, "lib");

async function rows(cwd: string, ...args: string[]) {
  const { out, err, code } = await cli(["typedefs", "--json", ...args], { cwd });
  return { rows: jsonLines(out).map((row) => `${row.module} ${row.type.base}`).join(), err, code };
}

Deno.test("a nearer place wins whatever its file is called, and a named pipe is passed over", async () => {
  const cwd = folderWith({ "a/m.yang": USER, "a/x.yang": lib("int8"), "b/lib.yang": lib("int16") });
  await succeed("mkfifo", ["a/pipe.yang"], { cwd });
  assert.equal((await rows(cwd, "-p", "b", "a/m.yang")).rows, "m int8");
});

Deno.test("the search says where it could not look", async () => {
  const cwd = folderWith({ "a/m.yang": USER, "b/lib.yang": lib("int8") });
  const withoutEnv = (...args: string[]) =>
    run(DENO, ["run", "--no-prompt", "-R", CLI[2], "typedefs", ...args], { cwd });
  assert.match((await withoutEnv("-p", "b", "a")).err, /^yangtype: YANG_MODPATH .* -E\n$/);
  assert.equal((await withoutEnv("a", "b")).err, "");
  const { err } = await cli(["typedefs", "a"], { cwd, env: { YANG_MODPATH: "gone:b" } });
  assert.match(err, /^yangtype: in the search for imports, cannot read gone/);
  const [fault] = check(USER, { resolve: directoryResolver(`${cwd}/gone`) });
  assert.match(fault.message, /cannot read .*gone: there is no such/);
});

Deno.test("--exclude leaves files out of the inputs and the search", async () => {
  const one = (name: string) => module("typedef t { type string; }", name);
  const cwd = folderWith({
    "in/m.yang": USER,
    "in/x1.yang": one("x1"),
    "in/old/y.yang": one("y"),
    "far/new/lib.yang": lib("int16", 2021),
    "far/lib.yang": lib("int8"),
  });
  const cases = [
    ["x?.yang", "m int16,y string"],
    ["old/", "m int16,x1 string"],
    ["{old,x[0-9].*}", "m int16"],
    ["./in/**/[!m]*.yang", "m int16"],
    [`${Deno.realPathSync(cwd)}/far/new`, "m int8,y string,x1 string"],
  ];
  for (const [glob, wanted] of cases) {
    const found = await rows(cwd, "-p", "far", "--exclude", glob, "in");
    assert.deepEqual(found, { rows: wanted, err: "", code: 0 }, glob);
  }
  assert.equal((await rows(cwd, "--exclude=old", "in/old/y.yang", "in/x1.yang")).rows, "x1 string");
  assert.match((await rows(cwd, "--exclude=1.yang", "in/x1.yang")).err, /"1.yang" matches no/);
  assert.match((await rows(cwd, "--exclude=*.yang", "in")).err, /leaves no input/);
  assert.match((await rows(cwd, "--exclude={a", "in")).err, /"{a" is malformed/);
});

Deno.test("an option does not take the next option for its value", async () => {
  const cwd = folderWith({ "m.yang": module("typedef t { type string; }") });
  for (const next of ["-h", "-x", "-Fm:", "--data", "-"]) {
    const { code, err } = await cli(["gen", "-o", next, "m.yang"], { cwd });
    assert.equal(code, 2);
    assert.match(err, /-o (needs a value|takes a folder)/);
  }
  for (const args of [["-o=a"], ["-o", "-1"], ["--out=-p"]]) {
    await cli(["gen", ...args, "m.yang"], { cwd });
  }
  assert.deepEqual(list(cwd), ["-1", "-p", "a", "m.yang"]);
});

Deno.test("only a URL of a local file is read", async () => {
  const cwd = folderWith({ "a b%.yang": lib("int8") });
  for (const url of [`https://host.invalid${cwd}`, `file://host.invalid${cwd}`]) {
    for (const location of [url, new URL(url)]) {
      assert.throws(() => parseFile(location), /names no local file/);
      assert.throws(() => directoryResolver(location), /names no local file/);
    }
  }
  assert.equal(parseFile(new URL(`file://${cwd}/a b%.yang`)).length, 1);
  assert.equal(parseFile(`file://${cwd}/a%20b%25.yang`).length, 1);
  assert.match((await rows(cwd, "https://host.invalid/m.yang")).err, /it is a URL/);
});

Deno.test("non-blocking standard streams lose nothing", () => assertPatient([DENO, ...CLI]));
