import { assert } from "../../support/assert.ts";
import { folderWith, jsonLines } from "../../support/files.ts";
import { module } from "../../support/models.ts";
import { cli, cliOut } from "../../support/process.ts";

const TYPEDEF = "typedef t { type int8; }";

Deno.test("imports are found among the inputs, beside them, under -p and in YANG_MODPATH", async () => {
  const lib = (date: string, type: string) =>
    module(`revision ${date}-01-01; typedef u { type ${type}; }`, "lib");
  const user = module("import lib { prefix l; } typedef t { type l:u; }");
  const cwd = folderWith({
    "alone/m.yang": user,
    "near/m.yang": user,
    "near/lib.yang": lib("2020", "int8"),
    "far/a/lib.yang": lib("2022", "int32"),
    "far/b/lib@2021-01-01.yang": lib("2021", "int16"),
    "é x/Other Name.YANG": lib("2019", "int64"),
  });
  const baseOf = async (args: string[], env = {}) =>
    jsonLines(await cliOut(["typedefs", "--json", ...args], { cwd, env }))[0].type.base;
  assert.equal(await baseOf(["near/m.yang", "far/b"]), "int16");
  assert.equal(await baseOf(["-p", "far", "near/m.yang"]), "int8");
  assert.equal(await baseOf(["-p", "far", "alone"]), "int32");
  assert.equal(await baseOf(["alone"], { YANG_MODPATH: "nowhere:é x" }), "int64");
  assert.match((await cli(["gen", "alone"], { cwd })).err, /"lib" was not found.*-p DIR/);
});

Deno.test("links, loops and copies count once, and an empty folder is named", async () => {
  const cwd = folderWith({
    "in/m@2026-01-01.yang": module(TYPEDEF),
    "in/copy/m.yang": module(TYPEDEF),
    "none/a.txt": "",
  });
  Deno.symlinkSync("m@2026-01-01.yang", `${cwd}/in/m.yang`);
  Deno.symlinkSync("..", `${cwd}/in/copy/up`);
  Deno.symlinkSync("loop.yang", `${cwd}/in/loop.yang`);
  const { code, out, err } = await cli(["typedefs", "--json", "in", "in/m.yang", "in"], { cwd });
  assert.deepEqual([code, jsonLines(out).length, err], [
    0,
    1,
    "yangtype: the link in/loop.yang leads nowhere\n",
  ]);
  assert.match(
    (await cli(["gen", "none"], { cwd })).err,
    /^none: error\[not-yang\]: this folder holds no/,
  );
});
