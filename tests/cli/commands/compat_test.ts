import { assert } from "../../support/assert.ts";
import { corpus } from "../../support/corpus.ts";
import { testWith } from "../../support/environment.ts";
import { folderWith, jsonLines } from "../../support/files.ts";
import { module, submodule } from "../../support/models.ts";
import { cli } from "../../support/process.ts";

async function compat(cwd: string, args: string, stdin?: string) {
  const { code, out, err } = await cli(["compat", "--json", ...args.split(" ")], { cwd, stdin });
  const rows = out ? jsonLines(out) : [];
  return { code, err, rows, found: rows.map(({ code, path, file }) => `${code} ${path ?? file}`) };
}

const leaf = (name: string, rest = "") => `leaf ${name} { type string; ${rest} }`;
const dated = (year: number) => `revision ${year}-01-01;`;
const USER = "import t { prefix t; } include s;";
const types = (year: number, max: number) =>
  module(`${dated(year)} typedef n { type int8 { range 0..${max}; } }`, "t");
const user = (year: number) => module(`${USER} ${dated(year)} leaf n { type t:n; }`);

Deno.test("compat gives each revision in one folder the imports of its date", async () => {
  const cwd = folderWith({
    "m@2020-01-01.yang": user(2020),
    "m@2022-01-01.yang": user(2022),
    "t-first.yang": types(2019, 9),
    "t-second.yang": types(2021, 5),
    "t-third.yang": types(2023, 1),
    "s@2020-01-01.yang": submodule(dated(2020) + leaf("a")),
    "s@2022-01-01.yang": submodule(dated(2022)),
  });
  const { code, rows, found, err } = await compat(cwd, "m@2020-01-01.yang m@2022-01-01.yang");
  assert.deepEqual([code, found], [1, ["removed /m:a", "narrowed /m:n"]]);
  assert.deepEqual(
    [rows[1].old, rows[1].new, rows[1].oldPlace, rows[1].newPlace.file],
    ["0..9", "0..5", { file: "t-first.yang", line: 2, column: 46 }, "t-second.yang"],
  );
  assert.match(err, /t 2019-01-01 and 2021-01-01/);
  assert.equal((await compat(cwd, "-p . - m@2020-01-01.yang", user(2020))).code, 0);
  const borrowed = await compat(cwd, "--exclude s@2020* m@2020-01-01.yang m@2022-01-01.yang");
  assert.deepEqual(borrowed.found, ["module-not-found s@2022-01-01.yang", "narrowed /m:n"]);
});

Deno.test("compat takes nothing from the other release, and no unread file for a removal", async () => {
  const cwd = folderWith({
    "old/m.yang": module("import t { prefix t; } leaf n { type t:n; }"),
    "old/u.yang": module(leaf("u"), "u"),
    "old/v.yang": module(leaf("v"), "v"),
    "new/m.yang": module("import t { prefix t; } leaf n { type t:n; }"),
    "new/t.yang": types(2020, 1),
    "new/u.yang": "<html></html>",
    "empty/README": "",
  });
  const { code, found, err } = await compat(cwd, "-p . old new");
  assert.deepEqual([code, found], [1, [
    "module-not-found old/m.yang",
    "not-yang new/u.yang",
    "removed module v",
  ]]);
  assert.match(err, /only in part/);
  assert.deepEqual((await compat(cwd, "--exclude m.yang old empty")).found, ["not-yang empty"]);
});

Deno.test("compat warns of a file that is left out only where the sides differ in it", async () => {
  const files = (folder: string, body: string) => ({
    [`${folder}/a.yang`]: module(leaf("a")),
    [`${folder}/b.yang`]: module(body),
  });
  const cwd = folderWith({ ...files("old", ""), ...files("same", ""), ...files("new", leaf("b")) });
  assert.deepEqual((await compat(cwd, "old same")).found, []);
  assert.deepEqual((await compat(cwd, "old new")).found, [
    "duplicate-module old/b.yang",
    "duplicate-module new/b.yang",
  ]);
});

Deno.test("compat compares two platforms of one release", async () => {
  const hello = (...modules: string[]) =>
    `<hello xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><capabilities>${
      modules.map((each) => `<capability>urn:${each[0]}?module=${each}</capability>`).join("")
    }</capabilities></hello>`;
  const cwd = folderWith({
    "r/m.yang": module(`feature f; ${leaf("a", "if-feature f;")} ${leaf("b")}`),
    "r/d.yang": module("import m { prefix m; } deviation /m:b { deviate not-supported; }", "d"),
    "bare/m.yang": module(`feature f; ${leaf("a", "if-feature f;")} ${leaf("b")}`),
    "big.xml": hello("m&amp;features=f"),
    "small.xml": hello("m&amp;deviations=d", "d"),
  });
  const down = await compat(cwd, "--old-library big.xml --new-library small.xml r r");
  assert.deepEqual([down.code, down.found], [1, ["removed /m:a", "removed /m:b"]]);
  assert.equal(down.rows[1].file, "r/d.yang");
  assert.deepEqual((await compat(cwd, "--library small.xml r bare")).found, [
    "module-not-found small.xml",
  ]);
  assert.equal((await compat(cwd, "--warn removed bare r")).code, 0);
  assert.equal((await compat(cwd, "--warn removed --deny-warnings bare r")).code, 1);
  for (const wrong of ["r", "r r/m.yang", "-F m:g r r", "r absent"]) {
    assert.equal((await compat(cwd, wrong)).code, 2, wrong);
  }
});

testWith(["shared"], "a corpus is compatible with itself", async () => {
  for (const name of ["ietf", "openconfig"]) {
    const { code, found, err } = await compat(corpus(name), ". .");
    assert.deepEqual([code, found], [0, []]);
    assert.match(err, /\d{3} modules compared; nothing added/);
  }
});

testWith(["shared"], "the IETF's revisions break what they are known to", async () => {
  const ROUTE = "/ietf-routing:routing-state/ribs/rib/routes/route/next-hop";
  const rows: [string, string, string, string[]][] = [
    ["ietf-ip", "2014-06-16", "2018-02-22", []],
    ["ietf-netconf-acm", "2012-02-22", "2018-02-14", []],
    ["ietf-bfd-types", "2021-10-21", "2022-09-22", [
      "narrowed grouping ietf-bfd-types:client-cfg-parms/local-multiplier",
    ]],
    [
      "ietf-yang-types",
      "2013-07-15",
      "2025-12-22",
      ["object-identifier", "object-identifier-128", "date-and-time"].map((name) =>
        `narrowed typedef ietf-yang-types:${name}`
      ),
    ],
    ["ietf-routing", "2016-11-04", "2018-03-13", [
      "obsoleted /ietf-routing:routing-state",
      `changed ${ROUTE}/outgoing-interface`,
      `changed ${ROUTE}/next-hop-list/next-hop/outgoing-interface`,
      "new-mandatory /ietf-routing:routing/ribs/rib/address-family",
    ]],
  ];
  for (const [name, old, fresh, expected] of rows) {
    const { found } = await compat(corpus("ietf"), `${name}@${old}.yang ${name}@${fresh}.yang`);
    assert.deepEqual(found, expected);
  }
});
