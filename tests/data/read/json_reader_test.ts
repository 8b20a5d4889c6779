// The finer rules of instance data and XPath, each on a small model.

import { assert } from "../../support/assert.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";

Deno.test("a JSON number is an integer only if it is one exactly", () => {
  const schema = schemaOf("leaf n { type int8; }");
  const verdict = (number: string) => codes(schema, `{"m:n":${number}}`);
  for (const number of ["1e1", "1.5e1", "100e-2", "-0"]) assert.equal(verdict(number), "");
  for (const number of ["1e-400", "1.00000000000000000001e0", "1e400"]) {
    assert.equal(verdict(number), "invalid-value", number);
  }
  const long = `1.${"0".repeat(20)}${"1".repeat(500_000)}e0`;
  assert.equal(verdict(long), "invalid-value");
});

Deno.test("anydata holds what a model could describe (RFC 7951 §5.5)", () => {
  const schema = schemaOf("anydata any; anyxml xml;");
  const fine = { "o:a": [{ e: [null], s: [1, 2], "@s": [null, { "o:x": 1 }] }] };
  assert.deepEqual(valid(schema, { "m:any": fine }).toJSON(), { "m:any": fine });
  for (const content of [{ a: null }, { "a b": 1 }, { a: [1, {}] }, { a: [{ b: [[1]] }] }]) {
    assert.equal(codes(schema, { "m:any": content }), "bad-shape", JSON.stringify(content));
    assert.equal(codes(schema, { "m:xml": content }), "");
  }
});
