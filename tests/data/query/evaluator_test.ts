import { entries, entriesModel, REFERENCES } from "../../../bench/references.ts";
import { compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";
import { module } from "../../support/models.ts";

Deno.test("a long chain of conditions is an error, not an overflow", () => {
  const schema = schemaOf(`list l { key k; leaf k { type int32; }
    leaf x { when "/l[k = current()/../k + 1]/x"; type int8; } }`);
  const l = Array.from({ length: 5000 }, (_, k) => ({ k, x: 1 }));
  assert.match(codes(schema, { "m:l": l }, { prune: true }), /^xpath/);
});

Deno.test("a default in a union passes a leafref that has no instance", () => {
  const schema = schemaOf(`leaf-list names { type string; }
    leaf x { type union { type leafref { path "../names"; } type enumeration { enum all; } }
      default all; }`);
  assert.equal(valid(schema, {}).query("enum-value(x)"), 0);
});

Deno.test("what lies beside each entry is not kept for all of them", () => {
  const schema = schemaOf(`list l { key k; must "count(preceding-sibling::l) = k";
    leaf k { type int32; } }`);
  const before = Deno.memoryUsage().heapUsed;
  const document = valid(schema, { "m:l": Array.from({ length: 10_000 }, (_, k) => ({ k })) });
  assert.ok(Deno.memoryUsage().heapUsed - before < 200e6);
  assert.equal(document.query("count(l)"), 10_000);
});

const SIZE = 5000;
const LONG_LIST = entries(SIZE);
const longListWith = (leaf: string) => compileSchema(entriesModel(leaf));

Deno.test("references between the entries of a long list hold", () => {
  for (const leaf of REFERENCES) {
    assert.equal(codes(longListWith(leaf), { "m:c": { l: LONG_LIST } }), "", leaf);
  }
});

Deno.test("references through the list above an action hold", () => {
  const schema = schemaOf(`list o { key n; leaf n { type int8; } action a { input {
    list l { key k; leaf k { type int32; } leaf x { type leafref { path "/o/a/l/k"; } } } } } }`);
  const request = { "m:o": [{ n: 1, a: { l: LONG_LIST.map(({ k, x }) => ({ k, x })) } }] };
  const document = valid(schema, request, { type: "rpc" });
  assert.equal(document.query("count(/o/a/l)"), SIZE);
});

Deno.test("a long list takes queries, instance identifiers and stray annotations", () => {
  const schema = longListWith("type int32;");
  const document = valid(schema, { "m:c": { l: LONG_LIST } });
  for (const axis of ["following", "preceding", "following-sibling", "preceding-sibling"]) {
    assert.equal(document.query(`count(//l/${axis}::l)`), SIZE - 1);
  }
  assert.equal(document.query("count(c/l[/c/l[1]/k = k])"), 1);

  const l = LONG_LIST.map((entry) => ({ ...entry, x: `/m:c/l[k='${entry.k}']/inner[n='0']` }));
  const referring = longListWith("type instance-identifier;");
  assert.match(codes(referring, { "m:c": { l } }), /^instance-req/);

  const strays = Object.fromEntries(LONG_LIST.map(({ k }) => [`@a${k}`, {}]));
  const annotated = { "m:c": { l: LONG_LIST, ...strays } };
  assert.match(codes(schema, annotated), /^unknown-annotation/);
});

const extensions = (name: string, extension: string) =>
  module(`extension ${extension} { argument name; }`, name);

Deno.test("a path in a structure starts with its name, or at its children", () => {
  for (const top of ["/s", ""]) {
    const schema = schemaOf(
      `import ietf-yang-structure-ext { prefix sx; }
      sx:structure s { must "${top}/a < 5"; leaf a { type int8; }
        leaf b { type leafref { path ${top}/a; } } }`,
      extensions("ietf-yang-structure-ext", "structure"),
    );
    assert.equal(codes(schema, { "m:s": { a: 1, b: 1 } }), "");
    assert.equal(codes(schema, { "m:s": { a: 7, b: 1 } }), "must,instance-required");
  }
});

Deno.test("an identity equals a leaf that holds its name as a string", () => {
  const schema = schemaOf(`identity kind; identity red { base kind; }
    leaf id { type identityref { base kind; } } leaf text { type string; must ". = ../id"; }`);
  assert.equal(codes(schema, { "m:id": "red", "m:text": "m:red" }), "");
  assert.equal(valid(schema, { "m:id": "red", "m:text": "m:red" }).query("text = 'red'"), false);
  assert.equal(codes(schema, { "m:id": "red", "m:text": "m:kind" }), "must");
});
