import { applyChanges, diff, formatChanges } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { config, MODEL, normal, randomConfig, schema } from "../../support/changes.ts";
import { schemaOf, valid } from "../../support/data.ts";
import { folderWith } from "../../support/files.ts";
import { Random } from "../../support/instances_values.ts";
import { cli } from "../../support/process.ts";

for (const way of ["objects", "JSON", "edit-config", "yang-patch", "gnmi"] as const) {
  Deno.test(`applying diff(a, b) to a gives b, through ${way}`, () => {
    const random = new Random(12);
    for (let round = 0; round < 150; round++) {
      // No attribute can name an entry whose key has both kinds of quote.
      const [a, b] = [0, 1].map(() => randomConfig(random)).map((each) =>
        way === "edit-config" ? valid(schema, each.format("json").replaceAll(`'\\"`, "q")) : each
      );
      const [before, changes] = [normal(a), diff(a, b)];
      const result = way === "objects"
        ? applyChanges(a, changes)
        : way === "JSON"
        ? applyChanges(a, JSON.parse(JSON.stringify(changes)))
        : valid(schema, formatChanges(changes, way), { type: "edit", datastore: a });
      assert.equal(normal(result), normal(b));
      assert.equal(normal(a), before);
      assert.deepEqual(diff(b, valid(schema, result.format("xml"))), []);
    }
  });
}

Deno.test("changes are minimal, and read well", () => {
  const rule = (name: string, more = {}) => ({ name, id: 1, ...more });
  const a = config({ tag: [..."abcd"], set: [1, 2], rule: [rule("a", { note: "x" }), rule("b")] });
  const b = config({
    tag: [..."bcda"],
    set: [2, 1],
    rule: [rule("a", { note: "y" }), rule("c", { via: { hop: 1 } })],
  });
  assert.deepEqual(formatChanges(diff(a, b)).split("\n"), [
    "- /m:c/rule[name='b'][id='1']",
    "> /m:c/tag[.='a'] (now after [.='d'])",
    `~ /m:c/rule[name='a'][id='1']/note: "x" -> "y"`,
    "+ /m:c/rule[name='c'][id='1']",
    "+     via",
    "+       hop: 1",
    "",
  ]);
});

Deno.test("no message deletes a container that held only state", () => {
  const changes = diff(valid(schema, { "m:c": { stats: { hits: 1 } } }), valid(schema, {}));
  assert.throws(() => formatChanges(changes, "gnmi"), { code: "lossy" });
  assert.equal(formatChanges(changes, "gnmi", { onDiagnostic() {} }), "{}\n");
});

Deno.test("diff has the statuses of diff(1), and with --at touches nothing else", async () => {
  const cwd = folderWith({
    "m.yang": MODEL,
    "a.json": '{"m:c":{"on":true,"tag":["x","y"]}}',
    "a.xml": '<c xmlns="urn:m"><tag>x</tag><tag>y</tag><on>true</on></c>',
    "body.json": '{"m:on":false}',
    "none.json": "{}",
    "bad.json": '{"m:c":{"on":1}}',
  });
  const run = (args: string) => cli(["diff", "m.yang", ...args.split(" ")], { cwd });
  await Promise.all(([
    ["a.json a.xml", 0, ""],
    ["a.json bad.json", 2, ""],
    ["--at /c/on a.json none.json", 1, "- /m:c/on: true\n"],
    ["--at /c/on -n a.json body.json", 1, "~ /m:c/on: true -> false\n"],
    ["--at /c/tag=x -f gnmi none.json a.json", 1, "{}\n"],
  ] as const).map(async ([args, status, text]) => {
    const { code, out, err } = await run(args);
    assert.deepEqual([code, out], [status, text], `${args}\n${out}${err}`);
    assert.equal(err.includes("lossy"), args.includes("gnmi"));
  }));
});

Deno.test("a union's string is not its number, unless XML or a path hides which it is", () => {
  const unions = schemaOf(`typedef u { type union { type uint8; type string; } }
    leaf one { type u; } leaf-list many { type u; } list e { key k; leaf k { type u; } }
    leaf-list seen { config false; type u; }`);
  const all = (value: unknown) => ({ "m:one": value, "m:many": [value], "m:seen": [value] });
  const [text, number] = [valid(unions, all("5")), valid(unions, all(5))];
  const changes = diff(text, number);
  assert.match(formatChanges(changes), /^~ .m:one: "5" -> 5\n~ .m:many\[.='5'\]: "5" -> 5\n/);
  assert.deepEqual(applyChanges(text, changes).toJSON(), all(5));
  assert.deepEqual(applyChanges(text, structuredClone(changes)).toJSON(), all(5));
  for (const format of ["yang-patch", "gnmi"] as const) {
    const message = formatChanges(changes.slice(0, 2), format);
    const result = valid(unions, message, { datastore: { "m:one": "5", "m:many": ["5"] } });
    assert.deepEqual(result.toJSON(), { "m:one": 5, "m:many": [5] });
  }
  assert.throws(() => formatChanges(changes.slice(0, 1), "edit-config"), { code: "lossy" });
  assert.deepEqual(diff(text, valid(unions, text.format("xml"))), []);
  const [a, b] = ["5", 5].map((k) => valid(unions, { "m:e": [{ k }] }));
  assert.deepEqual(diff(a, b), []);
});

Deno.test("in anydata, a name is the same with the module that it would inherit", () => {
  const qualified = config({ blob: { "m:x": { "m:y": "1" } } });
  assert.deepEqual(diff(qualified, config({ blob: { x: { y: "1" } } })), []);
  assert.deepEqual(diff(qualified, valid(schema, qualified.format("xml"))), []);
  const [foreign, mixed] = ["y", "m:y"].map((name) => config({ blob: { "n:x": { [name]: "1" } } }));
  assert.equal(diff(foreign, mixed).length, 1);
});

Deno.test("diff refuses --at a key, which both sides would seem to have", async () => {
  const cwd = folderWith({
    "m.yang": 'module m { namespace "urn:m"; prefix m; list l { key k; leaf k { type int8; } } }',
    "a.json": '{"m:l":[{"k":1}]}',
    "none.json": "{}",
  });
  const { code, err } = await cli(["diff", "--at", "/l=1/k", "m.yang", "a.json", "none.json"], {
    cwd,
  });
  assert.deepEqual([code, /names a key/.test(err)], [2, true]);
});
