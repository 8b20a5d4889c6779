import { assert } from "../../support/assert.ts";
import { exists, ROOT } from "../../support/environment.ts";
import { folderWith, list, read, write } from "../../support/files.ts";
import { module, submodule } from "../../support/models.ts";
import { CLI, cli, cliOut, DENO } from "../../support/process.ts";

const TYPEDEF = "typedef t { type int8; }";
const MODELS = ["netdev.yang", "netdev-optics.yang"].map((name) => `${ROOT}/testdata/${name}`);

Deno.test("gen writes a file for each input module, and for each import that it uses", async () => {
  const cwd = folderWith({
    "in/all.yang": module("include s; import used { prefix u; } import unused { prefix x; }") +
      module("revision 2020-01-01;", "r") + module("revision 2021-01-01;", "r") + module("", "R") +
      module("", "_runtime") +
      module(TYPEDEF, '"../out"').replace(/urn:.*;/, 'urn:o"; prefix o;'),
    "in/s.yang": submodule("import used { prefix u; } typedef inner { type u:t; }"),
    "lib/used.yang": module(TYPEDEF, "used"),
    "lib/unused.yang": module(TYPEDEF, "unused"),
  });
  const { code, err } = await cli(["gen", "-o", "gen/ts", "-p", "lib", "in/all.yang"], { cwd });
  assert.equal(code, 1);
  assert.match(
    err,
    /error\[bad-argument\][^]*\nyangtype: 6 modules, 1 typedef, 7 files written to gen\/ts, 1 error\n$/,
  );
  assert.deepEqual(list(`${cwd}/gen`), ["ts"]);
  assert.deepEqual(list(`${cwd}/gen/ts`), [
    "R@2.ts",
    "_runtime.ts",
    "_runtime@2.ts",
    "m.ts",
    "r.ts",
    "r@2020-01-01.ts",
    "used.ts",
  ]);
  assert.match(read(`${cwd}/gen/ts/m.ts`), /from "\.\/used\.ts";[^]*export type Inner /);
});

Deno.test("gen leaves alone what is unchanged, what has failed and what is not its own", async () => {
  const cwd = folderWith({ "in/a.yang": module(TYPEDEF, "a"), "in/b.yang": module(TYPEDEF, "b") });
  const gen = (...flags: string[]) => cli(["gen", "-o", "out", ...flags, "in"], { cwd });
  assert.deepEqual([(await gen("--check")).code, exists(`${cwd}/out`)], [1, false]);
  await gen();
  const [before, { ino }] = [read(`${cwd}/out/b.ts`), Deno.statSync(`${cwd}/out/a.ts`)];
  assert.equal((await gen("--check")).code, 0);

  for (const body of ["typedef t {", "typedef u { type int8; } typedef t { type nope; }"]) {
    write(`${cwd}/in/b.yang`, module(body, "b"));
    const { code, err } = await gen();
    assert.deepEqual([code, read(`${cwd}/out/b.ts`), Deno.statSync(`${cwd}/out/a.ts`).ino], [
      1,
      before,
      ino,
    ]);
    assert.match(err, /0 files written to out, 2 unchanged, 1 kept/);
  }
  Deno.removeSync(`${cwd}/out/b.ts`);
  await gen();
  assert.match(read(`${cwd}/out/b.ts`), /INCOMPLETE[^]*export type U /);

  write(`${cwd}/in/b.yang`, module(TYPEDEF, "b"));
  write(`${cwd}/out/a.ts`, "mine");
  assert.match((await gen("--check")).err, /out\/b.ts is stale/);
  const { code, err } = await gen();
  assert.deepEqual([code, read(`${cwd}/out/a.ts`), read(`${cwd}/out/b.ts`)], [2, "mine", before]);
  assert.match(err, /refusing to overwrite out\/a.ts/);
  assert.deepEqual(list(`${cwd}/out`), ["_runtime.ts", "a.ts", "b.ts"]);
});

Deno.test("--map reaches each target", async () => {
  const spec = "timestamp=Map<string, Date>,from=../d.ts,decode=a,encode=b";
  assert.match(
    await cliOut(["gen", "--map", spec, MODELS[0]]),
    /import \* as dModule from "..\/d.ts"[^]*Timestamp = Map<string, Date>;/,
  );
  const { out, err } = await cli([
    "gen",
    "--lang",
    "rust",
    "--map",
    "net:power=f32",
    "--map",
    "x=y",
    MODELS[1],
  ]);
  assert.match(out, /SafePower\(pub f32\)/);
  assert.match(err, /^--map: warning\[unused-mapping\]: the mapping for "x"/);
});

Deno.test("--watch generates again after each change, and survives a broken edit", async () => {
  const cwd = folderWith({ "in/m.yang": module(TYPEDEF) });
  const child = new Deno.Command(DENO, {
    args: [...CLI, "gen", "--watch", "-o", "out", "in"],
    cwd,
    stderr: "piped",
  }).spawn();
  const reader = child.stderr.pipeThrough(new TextDecoderStream()).getReader();
  const deadline = setTimeout(() => child.kill(), 60_000);
  const until = async (words: string) => {
    for (let text = ""; !text.includes(words);) {
      text += (await reader.read()).value ?? assert.fail(`no "${words}" in ${text}`);
    }
  };
  try {
    await until("watching");
    write(`${cwd}/in/m.yang`, "module m {");
    await until("kept");
    write(`${cwd}/in/m.yang`, module("typedef later { type int8; }"));
    await until("1 file written");
    assert.match(read(`${cwd}/out/m.ts`), /Later/);
  } finally {
    clearTimeout(deadline);
    child.kill();
    await reader.cancel();
    await child.status;
  }
});

Deno.test("a fault that only the search for a leafref's target finds costs no output", async () => {
  const stdin = `<module name="m" xmlns="urn:ietf:params:xml:ns:yang:yin:1">
    <namespace uri="urn:m"/><prefix value="m"/>
    <typedef name="r"><type name="leafref"><path value="/n"/></type></typedef>
    <leaf name="n"><type name="int8"/>stray</leaf></module>`;
  const { code, out, err } = await cli(["gen", "-"], { stdin });
  assert.match(err, /warning\[syntax\]: the text "stray"/);
  assert.match(out, /export type RJson = number;/);
  assert.equal(code, 0);
});
