import { assert } from "../support/assert.ts";
import { brief, module, rowOf, submodule, typedefs } from "../support/models.ts";

const dated = (date: string, type: string) =>
  module(`revision ${date}; typedef u { type ${type}; }`, "lib");

Deno.test("an import takes its date, or else the newest input, in any order", async () => {
  const [old, recent] = [dated("2020-01-01", "int8"), dated("2021-01-01", "int16")];
  for (const [date, base] of [["", "int16"], ["revision-date 2020-01-01;", "int8"]]) {
    const user = module(`import lib { prefix l; ${date} } typedef t { type l:u; }`);
    for (const order of [[user, old, recent], [old, user, recent], [recent, old, user]]) {
      assert.equal((await rowOf(order.join(""))).type.base, base);
    }
  }
  const user = module("import lib { prefix l; } typedef t { type l:u; }");
  assert.equal((await rowOf(user + old, { resolve: () => recent })).type.base, "int8");
  assert.deepEqual((await typedefs(user, { resolve: () => recent })).names, ["t"]);
});

Deno.test("a missing import faults only the typedefs that need it", async () => {
  const text = module(
    "import gone { prefix g; }\ntypedef a { type g:x; } typedef b { type a; } typedef c { type int8; }",
  );
  const { names, diagnostics } = await typedefs(text);
  assert.deepEqual(names, ["c"]);
  assert.deepEqual(brief(diagnostics), [
    "2:1 warning module-not-found",
    "3:13 error module-not-found",
  ]);
  assert.match(diagnostics[1].message, /"gone" was not found.*"resolve"/);
});

Deno.test("submodules share their module's names, but have their own prefixes", async () => {
  const parts = [
    module(
      "include s1; include s2; import lib { prefix x; } typedef t { type a; } typedef top { type x:u; }",
    ),
    submodule("include s2; typedef a { type x:b; }", "s1", "m", "x"),
    submodule("include s1; typedef b { type top; }", "s2"),
    dated("2020-01-01", "int8"),
  ];
  for (const order of [parts, [...parts].reverse()]) {
    assert.equal((await rowOf(order.join(""))).type.base, "int8");
    const { events } = await typedefs(order.join(""));
    assert.deepEqual(events.map((each) => `${each.module}:${each.name}`).sort(), [
      "lib:u",
      "m:a",
      "m:b",
      "m:t",
      "m:top",
    ]);
  }
});

Deno.test("two revisions of a module each get their own view of a shared submodule", async () => {
  const revision = (date: string, type: string) =>
    module(`include s; revision ${date}; typedef u { type ${type}; }`);
  const text = revision("2020-01-01", "int8") + revision("2021-01-01", "int16") +
    submodule("typedef t { type u; }");
  const found = (await typedefs(text)).events.filter(({ name }) => name === "t");
  assert.deepEqual(found.map(({ revision, type }) => `${revision} ${type.base}`), [
    "2020-01-01 int8",
    "2021-01-01 int16",
  ]);
});

Deno.test("a module that comes twice counts once", async () => {
  const text = module("typedef t { type int8; }");
  const { names, diagnostics } = await typedefs([text, text, text]);
  assert.deepEqual([names, ...brief(diagnostics)], [
    ["t"],
    "4:1 warning duplicate-module",
    "7:1 warning duplicate-module",
  ]);
});
