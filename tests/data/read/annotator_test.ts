import { assert } from "../../support/assert.ts";
import { codes, NC, schemaOf, valid } from "../../support/data.ts";

const YANG = 'xmlns="urn:m" xmlns:y="urn:ietf:params:xml:ns:yang:1"';

Deno.test("an insert names its entry by valid keys or value (RFC 7950 §7.8.6, §8.3.1)", () => {
  const schema = schemaOf(`list l { key k; ordered-by user; leaf k { type int8; } }
    leaf-list s { ordered-by user; type int8; }`);
  const options = { type: "edit" } as const;
  const entry = (more: string) =>
    `<l ${YANG} xmlns:p="urn:m" y:insert="after" ${more}><k>1</k></l>`;
  const json = valid(schema, entry(`y:key="[p:k='+2']"`), options).toJSON();
  assert.deepEqual(json, {
    "m:l": [{ "@": { "yang:insert": "after", "yang:key": "[k='2']" }, k: 1 }],
  });
  const xml = valid(schema, json, options).format("xml");
  assert.match(xml, /xmlns:m="urn:m".*yang:key="\[m:k='2'\]"/);
  assert.equal(codes(schema, entry(""), options), "bad-annotation");
  assert.match(codes(schema, entry(`y:key="[k='x']"`), options), /^bad-annotation/);
  assert.match(codes(schema, entry(`y:value="1"`), options), /unknown-annotation/);
  assert.equal(codes(schema, `<s ${YANG} y:insert="before" y:value="2">1</s>`, options), "");
  assert.match(
    codes(schema, `<s ${YANG} y:insert="before" y:value="x">1</s>`, options),
    /^bad-ann/,
  );
});

Deno.test("an annotation comes once", () => {
  const schema = schemaOf("container c { leaf n { type int8; } anydata any; }");
  const one = '"ietf-netconf:operation":"merge"';
  for (
    const members of [
      `"n":1,"@n":{${one},${one}}`,
      `"n":1,"@n":{${one}},"@m:n":{${one}}`,
      `"any":{"@":{${one},${one}}}`,
      `"any":{"@":{${one}},"@":{}}`,
    ]
  ) {
    assert.equal(
      codes(schema, `{"m:c":{${members}}}`, { type: "edit" }),
      "duplicate-node",
      members,
    );
  }
});

Deno.test("an annotation that is a leafref has its target's type", () => {
  const schema = schemaOf(
    `import ietf-yang-metadata { prefix md; }
    md:annotation peer { type union { type boolean; type leafref { path /m:c/m:n; } } }
    container c { leaf n { type int8; } }`,
    `module ietf-yang-metadata { namespace "urn:md"; prefix md;
      extension annotation { argument name; } }`,
  );
  const annotated = (peer: unknown) => ({ "m:c": { "@": { "m:peer": peer }, n: 1 } });
  assert.equal(codes(schema, annotated("x")), "bad-annotation");
  assert.equal(codes(schema, annotated(300)), "bad-annotation");
  assert.deepEqual(valid(schema, valid(schema, annotated(1)).format("xml")).toJSON(), annotated(1));
});

Deno.test("an operation in what is not read as an edit draws a warning", () => {
  const schema = schemaOf("container c;");
  const xml = (operation: string) =>
    `<c xmlns="urn:m" xmlns:nc="${NC}" nc:operation="${operation}"/>`;
  assert.equal(codes(schema, xml("delete"), { type: "config" }), "bad-annotation?");
  assert.equal(codes(schema, xml("merge"), { type: "config" }), "");
  assert.equal(codes(schema, xml("delete"), { type: "edit" }), "");
});
