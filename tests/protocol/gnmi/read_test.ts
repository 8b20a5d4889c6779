import { assert } from "../../support/assert.ts";
import { codes, messages, schemaOf, valid } from "../../support/data.ts";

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

const routes = schemaOf(`list vrf { key name; leaf name { type string; }
  list route { key "to via"; leaf to { type string; } leaf via { type string; } leaf cost { type uint8; } }
  leaf-list tag { type string; } }`);
const route = (to: string, via: string, more = {}) => ({ to, via, ...more });
const VRFS = [
  { name: "a", route: [route("x", "1", { cost: 1 }), route("x", "2")], tag: ["t"] },
  { name: "b", route: [route("y", "1", { cost: 2 })] },
];

Deno.test("a deletion takes all that its wildcards match, and no more", () => {
  const [any, all] = [{ name: "vrf", key: { name: "*" } }, { name: "vrf" }];
  for (
    const [elem, expected] of [
      [[any, { name: "route", key: { to: "*", via: "1" } }], [{
        ...VRFS[0],
        route: [route("x", "2")],
      }, { name: "b" }]],
      [[all, { name: "tag" }], [{ name: "a", route: VRFS[0].route }, VRFS[1]]],
      [[all, { name: "route", key: { to: "y" } }, { name: "cost" }], [VRFS[0], {
        name: "b",
        route: [route("y", "1")],
      }]],
      [[all, { name: "route", key: { to: "z" } }], VRFS],
    ] as const
  ) {
    const request = { delete: [{ elem }] };
    const wanted = { "m:vrf": expected };
    assert.deepEqual(valid(routes, request, { datastore: { "m:vrf": VRFS } }).toJSON(), wanted);
    assert.equal(codes(routes, request, { type: "edit" }), "lossy?");
    const stream = [plain([], JSON.stringify({ vrf: VRFS })), { timestamp: "2", ...request }];
    assert.deepEqual(valid(routes, saved(...stream)).toJSON(), wanted);
  }
  assert.equal(codes(routes, notification(update(["vrf", "tag"], { stringVal: "t" }))), "bad-path");
  assert.equal(
    codes(routes, { timestamp: "1", delete: [{ elem: [{ name: "..." }] }] }),
    "bad-path",
  );
});

function saved(...notifications: object[]) {
  return notifications.map((update) => JSON.stringify({ update }, null, 2)).join("\n");
}

Deno.test("the responses of a subscription add up to one document", () => {
  const name = update(["port", "name"], { stringVal: "a" });
  const auto = update(["port", "auto"], { boolVal: true });
  const fixed = update(["port", "fixed"], { uintVal: 1 });
  const text = `{"syncResponse":true}${saved(notification(name, auto), notification(fixed))}`;
  assert.deepEqual(valid(schema, text).toJSON(), { "m:port": { name: "a", fixed: 1 } });
  const atomic = saved(notification(name), { ...notification(auto), atomic: true });
  assert.deepEqual(valid(schema, atomic).toJSON(), { "m:port": { auto: true } });
  const datastore = { "m:port": { name: "a" } };
  const edited = valid(schema, { atomic: true, update: [auto] }, { datastore });
  assert.deepEqual(edited.toJSON(), { "m:port": { name: "a", auto: true } });
  assert.equal(
    codes(schema, saved(notification(auto, fixed), notification(auto))),
    "several-cases",
  );
  const wrong = notification(update(["port", "fixed"], { uintVal: 256 }));
  assert.equal(codes(schema, saved(wrong, notification(fixed))), "invalid-value");
  assert.equal(codes(schema, `${saved(notification(name))}{"replace":[]}`), "bad-shape");
});

Deno.test("what is easily taken for a notification says so", () => {
  assert.equal(codes(schema, { delete: [{ elem: [{ name: "port" }] }] }), "unchecked?");
  assert.match(
    messages(schema, '{"source":"r1","updates":[]}{"source":"r1"}'),
    /^this.*protojson$/,
  );
});
