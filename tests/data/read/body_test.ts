import { Reporter } from "../../../lib/diagnostics/reporter.ts";
import { inputOf } from "../../../lib/documents/input.ts";
import { DocumentReader } from "../../../lib/documents/read_document.ts";
import { compiledOf } from "../../../lib/schema/schema.ts";
import type { ValidateOptions } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { codes, messages, schemaOf, valid } from "../../support/data.ts";

const schema = schemaOf(`container c {
  list port {
    key id; leaf id { type uint8; } leaf kind { type string; mandatory true; }
    leaf mtu { type uint16; } container timers { leaf hold { type uint8; } }
  }
}`);

Deno.test("children that would not do as the whole node are valid, with a warning", () => {
  const at = "/c/port=1";
  assert.equal(codes(schema, { mtu: 9 }, { at }), "unchecked?");
  assert.match(messages(schema, { mtu: 9 }, { at }), /mandatory "kind" is missing/);
  assert.equal(codes(schema, { mtu: 9, kind: "a" }, { at }), "");
  assert.equal(codes(schema, { mtu: 9 }, { at, type: "get" }), "");
  assert.equal(codes(schema, { "m:timers": { hold: 1 } }, { at }), "");
});

Deno.test("what a datastore lacks on the way to a message or a body must meet its conditions", () => {
  const schema = schemaOf(`leaf on { type empty; }
    container c { when "../on"; action go; notification gone; leaf x { type int8; } }
    list l { when "../on"; key k; leaf k { type int8; } leaf x { type int8; } }`);
  const documents: [object, ValidateOptions][] = [
    [{ "m:c": { go: {} } }, { type: "rpc" }],
    [{ "m:c": { gone: {} } }, { type: "notif", prune: true }],
    [{ "m:input": {} }, { at: "/c/go" }],
    [{ "m:x": 1 }, { at: "/c/x", type: "config" }],
    [{ "m:x": 1 }, { at: "/l=1/x", type: "config" }],
  ];
  for (const [document, options] of documents) {
    const against = (datastore: object) => codes(schema, document, { ...options, datastore });
    assert.equal(against({}), "when");
    assert.equal(against({ "m:c": {} }), "when");
    assert.equal(against({ "m:on": [null] }), "");
  }
});

Deno.test("the datastore says which defaults of a message are in effect", () => {
  const schema = schemaOf(`leaf on { type empty; } rpc go { input {
    container np { leaf a { when /on; type int8; default 1; } }
    leaf b { when "not(/on)"; type int8; default 2; } } }`);
  const cases = [[{ "m:on": [null] }, { np: { a: 1 } }, 1], [{}, { b: 2 }, 2]] as const;
  for (const [datastore, input, sum] of cases) {
    const document = valid(schema, { "m:go": {} }, { type: "rpc", datastore });
    assert.equal(document.query("sum(//a | //b)"), sum);
    assert.deepEqual(JSON.parse(document.format("json", { defaults: "all" })), { "m:go": input });
  }
});

Deno.test("a patch needs its resource", () => {
  const edit = { "edit-id": "1", operation: "merge", target: "/kind", value: { "m:kind": "b" } };
  const patch = { "ietf-yang-patch:yang-patch": { "patch-id": "p", edit: [edit] } };
  const datastore = { "m:c": { port: [{ id: 1, kind: "a" }] } };
  assert.equal(codes(schema, patch, { at: "/c/port=1", datastore }), "");
  assert.equal(codes(schema, patch, { at: "/c/port=2", datastore }), "data-missing");
  const empty = { "ietf-yang-patch:yang-patch": { "patch-id": "p" } };
  assert.equal(codes(schema, empty, { at: "/c", datastore: {} }), "");
});

Deno.test("a merge deletes nothing", () => {
  const port = { id: 1, kind: "a" };
  const inputs = [port, { ...port, "@": { "ietf-netconf:operation": "delete" } }]
    .map((entry) => inputOf("part.json", { "m:c": { port: [entry] } }));
  const reporter = new Reporter();
  const merged = new DocumentReader(compiledOf(schema)).merge(inputs, {}, reporter);
  assert.deepEqual(merged?.toJSON(), { "m:c": { port: [port] } });
  assert.match(reporter.sorted()[0].message, /"delete" means nothing here/);
});

Deno.test("a merge keeps the repeats in a leaf-list of state", () => {
  const state = compiledOf(schemaOf("leaf-list s { config false; type int8; }"));
  const merged = (...lists: number[][]) => {
    const inputs = lists.map((list) => inputOf("part.json", { "m:s": list }));
    return new DocumentReader(state).merge(inputs, {}, new Reporter())?.toJSON()["m:s"];
  };
  assert.deepEqual(merged([], [2, 2]), [2, 2]);
  assert.deepEqual(merged([1, 1, 2], [1, 2, 2, 3]), [1, 1, 2, 2, 3]);
});
