import { assert } from "../../support/assert.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";

Deno.test("JSON to XML to JSON keeps white space and markup", () => {
  const schema = schemaOf(`leaf-list u { type union { type int8; type string; } }
    leaf n { type int8; } leaf b { type binary; }`);
  const json = {
    "m:u": [" 7", "7\n", "", " ", "\r\n\t", "<a>&amp;]]>'\"", "\u2028\u0085\u202e😀", 7],
  };
  assert.deepEqual(valid(schema, valid(schema, json).format("xml")).toJSON(), json);
  assert.deepEqual(valid(schema, '<n xmlns="urn:m">\n 7\n</n>').toJSON(), { "m:n": 7 });
  assert.equal(codes(schema, '<n xmlns="urn:m">\u00a07</n>'), "invalid-value");
  assert.deepEqual(valid(schema, '<b xmlns="urn:m">\n YW\n Jj\n</b>').toJSON(), { "m:b": "YWJj" });
  const spaced = `<b xmlns="urn:m">YW${" ".repeat(500_000)}Jj</b>`;
  assert.equal(codes(schema, spaced), "invalid-value");
});
