import { assert } from "../support/assert.ts";
import { exists, ROOT } from "../support/environment.ts";
import { folderWith, jsonLines, list, read, testdata, write } from "../support/files.ts";
import { module, submodule } from "../support/models.ts";
import { CLI, cli, cliOut, DENO, run } from "../support/process.ts";

const TYPEDEF = "typedef t { type int8; }";
const MODELS = ["netdev.yang", "netdev-optics.yang"].map((name) => `${ROOT}/testdata/${name}`);
const shell = (script: string, cwd: string) =>
  run("sh", ["-c", `yt() { ${DENO} ${CLI.join(" ")} "$@"; }; ${script}`], { cwd });

Deno.test("help has examples, and the version is the package's", async () => {
  assert.match(await cliOut(["--help"]), /Commands:[^]*validate[^]*Examples:/);
  assert.match(
    await cliOut(["gen", "-h"]),
    /--lang ts\|rust\|json-schema[^]*Examples:\n {2}yangtype gen /,
  );
  const version = await cliOut(["--version"]);
  for (const file of ["deno.json", "package.json"]) {
    assert.equal(version, `yangtype ${JSON.parse(read(`${ROOT}/${file}`)).version}\n`);
  }
});

Deno.test("a wrong call or an I/O failure gets one line and status 2", async () => {
  const cwd = folderWith({
    "m.yang": module(`feature fast; ${TYPEDEF}`),
    "d.json": "{}",
    "file": "",
  });
  const cases: [string, RegExp][] = [
    ["", /give a command/],
    ["chek m.yang", /did you mean "check"/],
    ["gen", /no model/],
    ["gen --langs ts m.yang", /did you mean "--lang"/],
    ["gen --lang go m.yang", /takes ts, rust, json-schema/],
    ["gen m.yang -o", /needs a value/],
    ["gen --check m.yang", /needs -o/],
    ["gen --map t m.yang", /bad --map/],
    ["gen -F m:fats m.yang", /did you mean "fast"/],
    ["gen -o file/out m.yang", /file\/out.*not a folder/],
    ["check -p nowhere m.yang", /cannot read nowhere/],
    ["typedefs --json absent.yang m.yang", /cannot read absent.yang: there is no such file/],
    ["validate m.yang", /no DATA/],
    ["validate --xpath 1+ m.yang d.json", /bad XPath/],
  ];
  for (const [line, message] of cases) {
    const { code, err } = await cli(line.split(" ").filter(Boolean), { cwd });
    assert.equal(code, 2, line);
    assert.match(err, /^yangtype: [^\n]*\n$/);
    assert.match(err, message);
  }
});

Deno.test("reading needs no write permission, and a missing permission gets one line", async () => {
  const cwd = folderWith({ "m.yang": module(TYPEDEF) });
  const withFlags = (flags: string[], ...args: string[]) =>
    run(DENO, ["run", "--no-prompt", ...flags, CLI[2], ...args, "m.yang"], { cwd });
  assert.equal((await withFlags(["-R"], "gen")).code, 0);
  assert.equal((await withFlags(["--allow-read=."], "check")).code, 0);
  assert.match((await withFlags([], "check")).err, /^yangtype: cannot read m.yang: .* with -R\n$/);
  assert.match(
    (await withFlags(["-R"], "gen", "-o", "out")).err,
    /^yangtype: cannot write out: .* with -W\n$/,
  );
});

Deno.test("a diagnostic has its place, an excerpt and a caret, or is a line of JSON", async () => {
  const cwd = folderWith({
    "dir/m.yang": module("  typedef t { type strnig; }"),
    "w.yang": module('leaf a { type int8; must "../b"; }'),
  });
  const message = 'unknown type "strnig"; did you mean "string"?';
  const text = await cli(["check", "./dir"], { cwd });
  assert.deepEqual([text.code, text.out, text.err.split("\n")], [1, "", [
    `./dir/m.yang:2:15: error[unknown-name]: ${message}`,
    "  2 |   typedef t { type strnig; }",
    "    |               ^",
    "yangtype: 1 module checked, 1 error",
    "",
  ]]);
  const json = await cli(["check", "--json", "-"], { stdin: read(`${cwd}/dir/m.yang`) });
  assert.deepEqual([json.err, ...jsonLines(json.out)], ["", {
    file: "<stdin>",
    line: 2,
    column: 15,
    severity: "error",
    code: "unknown-name",
    message,
  }]);
  assert.deepEqual([
    (await cli(["check", "w.yang"], { cwd })).code,
    (await cli(["check", "--deny-warnings", "w.yang"], { cwd })).code,
  ], [0, 1]);
});

Deno.test("diagnostics stop at the cap, and the rest are counted", async () => {
  const stdin = module(
    Array.from({ length: 1500 }, (_, i) => `typedef t${i} { type nope; }`).join("\n"),
  );
  const { out, err } = await cli(["check", "--json", "-"], { stdin });
  assert.equal(jsonLines(out).length, 1000);
  assert.match(err, /500 more errors not shown/);
});

Deno.test("typedefs prints a table", async () => {
  assert.deepEqual((await cliOut(["typedefs", MODELS[1]])).split("\n"), [
    "MODULE         TYPEDEF     TYPE",
    "netdev-optics  safe-power  decimal64 (-40.0..0.0, 2 fraction digits)",
    "",
  ]);
});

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

Deno.test("a closed pipe ends quietly, and a full disk gets one line", async () => {
  const cwd = folderWith({
    "m.yang": module(
      Array.from({ length: 5000 }, (_, i) => `typedef t${i} { type int8; }`).join(""),
    ),
  });
  assert.deepEqual(await shell("{ yt typedefs m.yang; echo $? >&2; } | head -c 6", cwd), {
    code: 0,
    out: "MODULE",
    err: "0\n",
  });
  if (!exists("/dev/full")) return;
  const { code, err } = await shell("yt gen m.yang > /dev/full", cwd);
  assert.deepEqual([code, err], [2, "yangtype: cannot write standard output: the disk is full\n"]);
});

Deno.test({
  name: "colour shows only on a terminal, and never under NO_COLOR",
  ignore: Deno.build.os !== "linux",
}, async () => {
  const cwd = folderWith({ "m.yang": module("leef a;") });
  const check = `${DENO} ${CLI.join(" ")} check m.yang`;
  const isColoured = async (script: string) =>
    (await shell(`unset NO_COLOR; export TERM=xterm; ${script}`, cwd)).out.includes("\x1b[");
  assert.equal(await isColoured(`script -qc "${check}" /dev/null`), true);
  assert.equal(await isColoured(`NO_COLOR=1 script -qc "${check}" /dev/null`), false);
  assert.equal(await isColoured(`${check} 2>&1`), false);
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

Deno.test("validate checks each document on its own, converts and queries", async () => {
  const good = testdata("links.json");
  const cwd = folderWith({ "good.json": good, "bad.JSON": good.replace("1500", "15") });
  const { code, out } = await cli([
    "validate",
    "--json",
    "-t",
    "config",
    ...MODELS,
    "bad.JSON",
    "good.json",
  ], { cwd });
  assert.deepEqual([
    code,
    ...jsonLines(out).map((d) =>
      `${d.file}:${d.line} ${d.path} ${d.errorAppTag} ${d.errorMessage}`
    ),
  ], [
    1,
    "bad.JSON:5 /netdev:links/link[name='eth0']/mtu must-violation The MTU is too small for IPv4.",
  ]);
  const xml = await cliOut(["validate", "-f", "xml", ...MODELS, "good.json"], { cwd });
  assert.deepEqual(
    JSON.parse(await cliOut(["validate", "-f", "json", ...MODELS, "-"], { stdin: xml })),
    JSON.parse(good),
  );
  const query = (xpath: string) =>
    cliOut(["validate", "--xpath", xpath, ...MODELS, "good.json"], { cwd });
  assert.equal(
    await query("//netdev:link[dhcp]/state"),
    "/netdev:links/link[name='eth0']/state = up\n",
  );
  assert.equal(await query("count(//link) div 4"), "0.5\n");
  assert.match(
    (await cli(["validate", "-F", "netdev-optics:", ...MODELS, "good.json"], { cwd })).err,
    /"channel".*feature/,
  );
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
