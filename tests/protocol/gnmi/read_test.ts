import { assert } from "../../support/assert.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";

const schema = schemaOf(
  `identity kind; identity copper { base kind; }
  container port {
    leaf name { type string; } leaf octets { type uint64; } leaf kind { type identityref { base kind; } }
    leaf-list levels { type decimal64 { fraction-digits 1; } }
    choice speed { leaf auto { type boolean; } leaf fixed { type uint8; } }
  }`,
  'module x { namespace "urn:x"; prefix x; import m { prefix m; } augment /m:port { leaf more { type int64; } } }',
);

const update = (path: string[], val: object) => ({
  path: { elem: path.map((name) => ({ name })) },
  val,
});
const notification = (...updates: object[]) => ({ timestamp: "1", update: updates });
const plain = (path: string[], text: string) => notification(update(path, { jsonVal: btoa(text) }));

Deno.test("plain JSON needs no modules, and no quotes around numbers", () => {
  const inside = '{"octets":18446744073709551615,"kind":"copper","levels":[1.5],"more":-2}';
  const port = {
    octets: "18446744073709551615",
    kind: "m:copper",
    levels: ["1.5"],
    "x:more": "-2",
  };
  const named = `{"port":${inside}}`;
  for (const message of [plain(["port"], inside), plain(["port"], named), plain([], named)]) {
    assert.deepEqual(valid(schema, message).toJSON(), { "m:port": port });
  }
  const strict = notification(update(["port"], { jsonIetfVal: btoa('{"octets":1}') }));
  assert.equal(codes(schema, strict), "invalid-value");
});

Deno.test("what is wrong in plain JSON stays wrong", () => {
  for (
    const [text, expected] of [
      ['{"octets":-1}', "invalid-value"],
      ['{"name":5}', "invalid-value"],
      ['{"nam":"a"}', "unknown-node"],
      ['{"name":"a","name":"b"}', "duplicate-node"],
      ["{} {}", "bad-shape"],
    ]
  ) assert.equal(codes(schema, plain(["port"], text)), expected, text);
});

Deno.test("a notification cannot hold two cases, though a request may go from one to another", () => {
  const both = [
    update(["port", "auto"], { boolVal: true }),
    update(["port", "fixed"], { uintVal: 1 }),
  ];
  assert.equal(codes(schema, notification(...both)), "several-cases");
  const result = valid(schema, { update: both }, { datastore: {} });
  assert.deepEqual(result.toJSON(), { "m:port": { fixed: 1 } });
});

Deno.test("the fields around the data are checked", () => {
  const name = update(["port", "name"], { stringVal: "a" });
  const from = (target: string) => ({ prefix: { target }, update: [name] });
  for (
    const [message, expected] of [
      [{ timestamp: 1.7e18, prefix: null, update: [{ ...name, duplicates: 2 }] }, ""],
      [{ timestamp: "noon", update: [name] }, "bad-shape"],
      [{ syncResponse: 1 }, "bad-shape"],
      [notification({ ...name, pth: {} }), "bad-shape"],
      [{ notification: [from("a"), from("a")] }, ""],
      [{ notification: [from("a"), from("b")] }, "lossy?"],
    ] as const
  ) assert.equal(codes(schema, message), expected, JSON.stringify(message));
});
