import { CompiledSchema } from "../../lib/schema/compile.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/environment.ts";
import { list, testdata } from "../support/files.ts";
import { compile, dump, judge, workspaceOf } from "../support/lazy.ts";
import { module, submodule } from "../support/models.ts";

const MODELS = [
  module(`include s; import t { prefix t; }
    container c { leaf a { type t:small; } leaf r { type leafref { path /t:names/t:name; } } }
    container needs { container deep { leaf must-have { type int8; mandatory true; } } }
    container gone { leaf must-have { type int8; mandatory true; } }
    list l { key k; leaf k { type int8; } leaf v { type int8; } }
    rpc go { input { uses t:g; } }`),
  submodule(`grouping h { container d { leaf n { type int8; default 3; } } } uses h;
    choice ch { container one { presence p; leaf x { type int8; must "/d/n = ."; } } }`),
  module("import m { prefix m; } augment /m:c { leaf b { type boolean; } }", "adds"),
  module(
    `import m { prefix m; } deviation /m:gone { deviate not-supported; }
    deviation /m:l/m:v { deviate replace { type string; } }`,
    "changes",
  ),
  module("container idle { leaf x { type int8; } }", "idle"),
];
const IMPORTS = {
  t: module(
    `typedef small { type int8 { range 1..5; } } grouping g { leaf p { type small; } }
    container names { leaf-list name { type string; } }`,
    "t",
  ),
};

Deno.test("a lazy schema is the whole one, once all of it is reached", () => {
  const own = list(`${ROOT}/testdata`).filter((name) => name.endsWith(".yang")).map(testdata);
  for (const models of [MODELS, own]) {
    const whole = dump(compile(models, false, IMPORTS));
    assert.ok(whole.length > 25);
    assert.deepEqual(dump(compile(models, true, IMPORTS)), whole);
  }
});

Deno.test("a lazy schema gives each verdict from a fresh start", () => {
  const needs = { "m:needs": { deep: { "must-have": 1 } } };
  const cases = [
    ["config", {}, "missing-node"],
    ["config", needs, ""],
    ["config", { ...needs, "m:one": { x: 3 } }, ""],
    ["config", { ...needs, "m:one": { x: 4 } }, "must"],
    ["config", { ...needs, "m:c": { r: "a" } }, "instance-required"],
    ["config", { ...needs, "m:c": { r: "a" }, "t:names": { name: ["a"] } }, ""],
    ["edit", { "t:names": { name: ["a"] } }, ""],
    ["edit", { "m:c": { a: 6 } }, "invalid-value"],
    ["edit", { "m:c": { "adds:b": true }, "m:l": [{ k: 1, v: "text" }] }, ""],
    ["edit", { "m:gone": {} }, "unknown-node"],
    ["rpc", { "m:go": { p: 6 } }, "invalid-value"],
  ] as const;
  for (const [type, document, codes] of cases) {
    const { diagnostics } = judge(compile(MODELS, true, IMPORTS), document, { type });
    assert.equal(diagnostics.map(({ code }) => code).join(), codes, JSON.stringify(document));
  }
});

Deno.test("an edit reads the bodies of just the modules that it reaches", () => {
  const models = [
    ...MODELS.slice(2),
    module("container c; list l { leaf v { type int8; } } container gone;"),
  ];
  const readFor = (document: object) => {
    const schema = compile(models, true);
    assert.ok(judge(schema, document, { type: "edit" }).ok);
    const read = schema.workspace.set.modules.filter(({ main }) => main.whole);
    return read.map(({ name }) => name).filter((name) => !name.startsWith("filler"));
  };
  assert.deepEqual(readFor({ "idle:idle": { x: 1 } }), ["idle"]);
  assert.deepEqual(readFor({ "m:c": { "adds:b": true } }), ["adds", "m"]);
});

Deno.test("a module that is only for imports adds no data, augments or deviations", () => {
  for (const lazy of [false, true]) {
    const workspace = workspaceOf(MODELS, lazy, IMPORTS);
    for (const name of ["adds", "changes", "idle"]) {
      workspace.set.namesakes(name)[0].module!.isImportOnly = true;
    }
    const schema = new CompiledSchema(workspace, { lazy });
    const documents = [{ "m:c": { "adds:b": true } }, { "idle:idle": {} }, { "m:gone": {} }];
    assert.deepEqual(documents.map((each) => judge(schema, each, { type: "edit" }).ok), [
      false,
      false,
      true,
    ]);
  }
});

Deno.test("a grouping bomb in an outline is refused when it is reached", () => {
  const doubling = Array.from(
    { length: 40 },
    (_, i) => `grouping g${i + 1} { container a { uses g${i}; } container b { uses g${i}; } }`,
  );
  const schema = compile(
    [module(`grouping g0; ${doubling.join("")} container c { uses g40; }`)],
    true,
  );
  const { diagnostics } = judge(schema, {}, { type: "config" });
  assert.deepEqual(diagnostics.map(({ code }) => code), ["limit"]);
});
