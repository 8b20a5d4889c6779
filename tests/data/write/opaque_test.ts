import { assert } from "../../support/assert.ts";
import { schemaOf, valid } from "../../support/data.ts";

Deno.test("anyxml is written as well-formed XML, with the prefixes that it uses", () => {
  const schema = schemaOf("anyxml xml;");
  const xml = valid(schema, { "m:xml": { a: "\0" } }).format("xml", { onDiagnostic() {} });
  assert.deepEqual(valid(schema, xml).toJSON(), { "m:xml": { a: "\ufffd" } });
  const text = '<xml xmlns="urn:m" xmlns:p="urn:p">p:name</xml>\n';
  assert.equal(valid(schema, text).format("xml"), text);
});
