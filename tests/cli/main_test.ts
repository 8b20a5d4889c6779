import { assert } from "../support/assert.ts";
import { exists, ROOT } from "../support/environment.ts";
import { folderWith, jsonLines, read } from "../support/files.ts";
import { module } from "../support/models.ts";
import { CLI, cli, cliOut, DENO, run } from "../support/process.ts";

const TYPEDEF = "typedef t { type int8; }";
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
