import { validate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { codes, schemaOf, valid } from "../support/data.ts";

Deno.test("the parameters of a protocol are passed over only inside its envelope", () => {
  const schema = schemaOf("leaf n { type int8; }");
  assert.equal(codes(schema, { datastore: { "m:n": 1000 } }), "unknown-node");
  assert.equal(codes(schema, "<target/>"), "unknown-node");
  const edit = `<rpc><edit-config><target><running/></target>
    <config><n xmlns="urn:m">1</n></config></edit-config></rpc>`;
  assert.deepEqual(valid(schema, edit, { type: "edit" }).toJSON(), { "m:n": 1 });
});

Deno.test("deep and truncated documents are refused", () => {
  const schema = schemaOf("anyxml xml; list l { key k; leaf k { type string; } }");
  let deep = {};
  for (let i = 0; i < 100_000; i++) deep = { a: deep };
  assert.equal(codes(schema, { "m:xml": deep }), "limit");
  assert.match(codes(schema, '{"data":'.repeat(100_000)), /limit/);
  assert.equal(codes(schema, `<xml xmlns="urn:m">${"<a>".repeat(100_000)}`), "limit");
  for (
    const whole of [
      '{"m:l":[{"k":"a\\u00e9é","@k":{"ietf-netconf:operation":"merge"}}],"m:xml":[true,-1.5e3]}',
      '<l xmlns="urn:m"><!-- c --><k>a&amp;<![CDATA[é]]></k></l>',
    ]
  ) {
    assert.equal(codes(schema, whole, { type: "edit" }), "");
    for (let end = 1; end < whole.length; end++) {
      assert.match(codes(schema, whole.slice(0, end), { type: "edit" }), /json|xml/, `at ${end}`);
    }
  }
});

Deno.test("without a type, an XML envelope says what a document is", () => {
  const schema = schemaOf(
    `container c { leaf a { type int8; mandatory true; } leaf b { type int8; } }
    rpc go; notification gone;`,
  );
  const inRpc = (body: string) =>
    `<?xml version="1.0"?>\n<rpc xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">\n ${body}</rpc>`;
  const data = '<c xmlns="urn:m"><b>1</b></c>';
  const edit = inRpc(
    `<edit-config><target><running/></target><config>${data}</config></edit-config>`,
  );
  const notification = `<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">
    <eventTime>2026-01-01T00:00:00Z</eventTime><gone xmlns="urn:m"/></notification>`;
  const documents = [edit, inRpc('<go xmlns="urn:m"/>'), notification, data, "<rpc"];
  assert.deepEqual(documents.map((each) => codes(schema, each)), [
    "",
    "",
    "",
    "missing-node",
    "xml",
  ]);
  assert.equal(codes(schema, edit, { type: "config" }), "missing-node");
  assert.match(validate(schema, edit, { type: "rpc" }).diagnostics[0].message, /the type "edit"/);
});
