import { compileSchema, validate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { codes, messages, NC, schemaOf, valid } from "../support/data.ts";
import { module, utf8 } from "../support/models.ts";

const simple = schemaOf(
  "container c { leaf n { type uint8; default 3; } leaf s { type string; } }",
);

Deno.test("what is not JSON, text or bytes is no document", () => {
  const others = [
    Promise.resolve({}),
    new Response("{}"),
    new Blob([]),
    new Map(),
    new Set(),
    () => {},
  ];
  for (
    const other of [...others, { "m:c": new Map() }, { "m:c": { n: 1n } }, { "m:c": { n: NaN } }]
  ) {
    assert.equal(codes(simple, other), "json");
  }
  assert.match(messages(simple, Promise.resolve({})), /await it/);
  const bytes = utf8('{"m:c":{"n":300}}');
  for (const view of [bytes.buffer, new DataView(bytes.buffer)]) {
    assert.equal(codes(simple, view), "invalid-value");
  }
  assert.equal(codes(simple, { "m:c": { n: undefined } }), "");
  assert.equal(codes(simple, valid(simple, { "m:c": { n: 1 } })), "");
});

Deno.test("nothing is not called valid without a word", () => {
  for (const text of ["", " \n"]) assert.equal(codes(simple, text), "json");
  assert.equal(codes(simple, "", { file: "none.xml" }), "unchecked?");
  assert.equal(codes(simple, '<?xml version="1.0"?><!-- c -->'), "unchecked?");
  assert.equal(codes(simple, { "o:c": {} }, { ignoreUnknown: true }), "unchecked?");
  assert.equal(codes(simple, { "o:c": {}, "m:c": {} }, { ignoreUnknown: true }), "");
});

Deno.test("ignoring the unknown excuses only what the models lack", () => {
  const options = { ignoreUnknown: true };
  const note = { "ietf-netconf:operation": "merge" };
  assert.equal(codes(simple, { "m:c": { "@n": note } }, options), "unknown-annotation");
  assert.equal(codes(simple, { "m:c": { other: 1, "@other": note } }, options), "");
  assert.equal(
    codes(simple, '<c xmlns="urn:m" operation="delete"/>', options),
    "unknown-annotation",
  );
});

Deno.test("a node that is tagged as a default must be one (RFC 6243 §4.5.2, §6)", () => {
  const tagged = (leaf: string, type: "edit" | "get" = "edit") =>
    codes(
      simple,
      `<c xmlns="urn:m" xmlns:nc="${NC}" xmlns:w="urn:ietf:params:xml:ns:netconf:default:1.0">${leaf}</c>`,
      { type },
    );
  assert.equal(tagged('<n w:default=" 1 ">03</n><s w:default="0">a</s>'), "");
  assert.equal(tagged('<n w:default="true">4</n>'), "invalid-value");
  assert.equal(tagged('<s w:default="1">a</s>'), "invalid-value");
  assert.equal(tagged('<n w:default="1" nc:operation="delete">3</n>'), "invalid-value");
  assert.equal(tagged('<n w:default="true">4</n>', "get"), "bad-annotation?");
});

Deno.test("a union's member is settled before anything reads it", () => {
  const schema = schemaOf(`identity a; identity b { base a; }
    typedef who { type union { type leafref { path "/names"; } type identityref { base a; } } }
    leaf check { type int8; must "derived-from(../who, 'a')"; }
    leaf-list all { type who; } leaf who { type who; } leaf-list names { type string; }`);
  assert.equal(codes(schema, { "m:check": 1, "m:who": "b" }), "");
  assert.equal(codes(schema, { "m:check": 1, "m:who": "b", "m:names": ["b"] }), "must");
  assert.equal(codes(schema, { "m:all": ["b", "m:b"] }), "duplicate-node");
  assert.equal(codes(schema, { "m:all": ["b", "m:b"], "m:names": ["b"] }), "");
});

Deno.test("a query that names no identity is refused, and one that names no node is warned of", () => {
  const schema = schemaOf(
    "identity a; identity b { base a; } identity twin; leaf x { type identityref { base a; } }",
    module("identity twin;", "other").replace("prefix other", "prefix ot"),
  );
  const document = valid(schema, { "m:x": "b" });
  assert.equal(document.query("derived-from(x, 'a') and x = 'b'"), true);
  for (
    const [name, said] of [["m:c", /no identity/], ["twin", /"m:twin" or "other:twin"/], [
      "ot:twin",
      /write "other"/,
    ]] as const
  ) {
    assert.throws(() => document.query(`derived-from(x, '${name}')`), said);
  }
  const said: string[] = [];
  document.query("//x | /m:y", { onDiagnostic: ({ message }) => said.push(message) });
  assert.deepEqual(said, ['the query names "m:y", and the models have no such node']);
});

Deno.test("a yang-data or a structure is a document of its own", () => {
  const schema = compileSchema([
    module(`import ietf-restconf { prefix rc; } import ietf-yang-structure-ext { prefix sx; }
      leaf needed { type string; mandatory true; }
      rc:yang-data template { container ticket { leaf n { type uint8; must "/ticket/n > 1"; } } }
      sx:structure card { leaf n { type uint8; mandatory true; } }`),
    module("extension yang-data { argument name; }", "ietf-restconf"),
    module("extension structure { argument name; }", "ietf-yang-structure-ext"),
  ]);
  assert.equal(
    valid(schema, { "m:ticket": { n: 2 } }).format("xml"),
    '<ticket xmlns="urn:m">\n  <n>2</n>\n</ticket>\n',
  );
  assert.deepEqual(valid(schema, '<card xmlns="urn:m"><n>1</n></card>').toJSON(), {
    "m:card": { n: 1 },
  });
  assert.equal(codes(schema, { "m:ticket": { n: 1 } }), "must");
  assert.equal(codes(schema, { "m:card": {} }), "missing-node");
  assert.equal(codes(schema, { "m:card": { n: 1 }, "m:needed": "" }), "bad-shape");
  assert.equal(codes(schema, { "m:needed": "" }), "");
});

Deno.test("a message says which of its constraints it could not check", () => {
  const schema = schemaOf(`leaf-list names { type string; }
    rpc go { input { leaf to { type leafref { path "/names"; } } leaf n { type int8; must ". > 0"; } } }`);
  assert.equal(codes(schema, { "m:go": { to: "a" } }, { type: "rpc" }), "unchecked?");
  assert.equal(codes(schema, { "m:go": { n: 1 } }, { type: "rpc" }), "");
});

Deno.test("the deviation that removes a node is named", () => {
  const deviation = module(
    'import m { prefix m; } deviation "/m:n" { deviate not-supported; }',
    "slim",
  );
  const { diagnostics } = validate(schemaOf("leaf n { type int8; }", deviation), { "m:n": 1 });
  assert.match(diagnostics[0].message, /a deviation in "slim" removes it, at <input 2>:2/);
});
