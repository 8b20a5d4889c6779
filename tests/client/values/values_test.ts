import type { Diagnostic } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { schemaOf } from "../../support/data.ts";
import { module } from "../../support/models.ts";
import { bare, reply, scripted } from "../../support/scripted_device.ts";

const schema = schemaOf(
  `identity base; identity one { base base; }
  container c {
    leaf i8 { type int8; } leaf u32 { type uint32; } leaf i64 { type int64; } leaf u64 { type uint64; }
    leaf dec { type decimal64 { fraction-digits 2; } } leaf str { type string; }
    leaf flag { type boolean; } leaf none { type empty; } leaf bin { type binary; }
    leaf pick { type enumeration { enum up; } } leaf set { type bits { bit a; bit b; } }
    leaf id { type identityref { base base; } }
    leaf where { type instance-identifier; } leaf ref { type leafref { path "../u64"; } }
    leaf-list mixed { type union { type int8; type uint64; type boolean; type empty;
      type bits { bit a; } type string { pattern "x.*"; } type binary; } }
    leaf __proto__ { type string; } leaf constructor { type string; } leaf then { type string; }
    leaf seen { type uint8; config false; }
    anydata any; anyxml raw;
    list e { key k; leaf k { type uint8; } leaf v { type uint8; mandatory true; } }
  }`,
  module(
    `import m { prefix m; } augment /m:c { leaf str { type int8; } leaf own { type int8; } }`,
    "n",
  ),
);

const LEAVES: [name: string, value: unknown, json: unknown][] = [
  ["i8", -128, -128],
  ["u32", 0, 0],
  ["i64", -(2n ** 63n), "-9223372036854775808"],
  ["u64", 2n ** 64n - 1n, "18446744073709551615"],
  ["dec", "1.5", "1.5"],
  ["str", ' <a&"b>\r\n😀 ', ' <a&"b>\r\n😀 '],
  ["str", "", ""],
  ["flag", false, false],
  ["none", null, [null]],
  ["bin", Uint8Array.of(0, 255), "AP8="],
  ["pick", "up", "up"],
  ["set", ["a", "b"], "a b"],
  ["set", [], ""],
  ["id", "m:one", "m:one"],
  ["where", "/m:c/e[k='1']", "/m:c/e[k='1']"],
  ["ref", 5n, "5"],
  ["mixed", [1, 300n, true, null, ["a"], "xy", Uint8Array.of(1)], [
    1,
    "300",
    true,
    [null],
    "a",
    "xy",
    "AQ==",
  ]],
  ["__proto__", "p", "p"],
  ["constructor", "c", "c"],
  ["then", "t", "t"],
];

for (const encoding of ["json", "xml"] as const) {
  Deno.test(`every type of leaf goes out and comes back, in ${encoding}`, async () => {
    for (const [name, value, json] of LEAVES) {
      let stored = "";
      const { device, root } = scripted(schema, ({ body }) => {
        stored = body ?? stored;
        return body ? bare() : reply(stored);
      }, { encoding });
      await device.merge(root.c, { [name]: value });
      if (encoding === "json") assert.deepEqual(JSON.parse(stored), { "m:c": { [name]: json } });
      assert.deepEqual(await device.get(root.c), { [name]: value });
      if (name === "mixed") continue;
      await device.replace(root.c[name], value);
      assert.deepEqual(await device.get(root.c[name]), value);
    }
  });
}

Deno.test("a member has its module only where a sibling has its name", async () => {
  const wire = { "m:c": { str: "a", "n:str": 1, "n:own": 2 } };
  const { device, root, json } = scripted(schema, [reply(wire), bare()]);
  const value = await device.get(root.c);
  assert.deepEqual(value, { str: "a", "n:str": 1, own: 2 });
  await device.replace(root.c, value);
  assert.deepEqual(json(), wire);
});

Deno.test("nothing is sent for an invalid value", async () => {
  const { device, root, sent } = scripted(schema);
  const values = [
    ...[{ i8: 128 }, { i8: "1" }, { i8: 1.5 }, { i8: NaN }, { u64: -1n }, { u64: 2 ** 60 }],
    ...[{ str: 5n }, { str: Uint8Array.of(1) }, { str: null }, { str: "\0" }, { str: "\ud800" }],
    ...[{ none: true }, { pick: "down" }, { set: ["c"] }, { id: "m:base" }, { dec: "1.234" }],
    ...[{ seen: 1 }, { strr: "" }, { "m:str": "" }, { e: { k: 1 } }, { e: [{ v: 1 }] }],
    ...[{ e: [{ k: 1, v: 1 }, { k: 1, v: 1 }] }, { mixed: [undefined] }, { any: { n: 1n } }],
    ...[{ "@": { "ietf-netconf:operation": "delete" } }, new Map(), [], "{}", null, undefined],
  ];
  for (const value of values) {
    for (const write of ["merge", "replace", "create"] as const) {
      await assert.rejects(
        device[write](root.c, value),
        { code: "invalid-change" },
        Deno.inspect(value),
      );
    }
  }
  await assert.rejects(device.merge(root, '{"m:c":{}}'), { code: "invalid-change" });
  await assert.rejects(device.merge(root.c, { strr: "" }), /did you mean "str"/);
  await assert.rejects(device.create(root.c.e({ k: 1 }), {}), /"v"/);
  await assert.rejects(device.merge(root.c.e({ k: 1 }), { k: 2 }), /in the path/);
  await assert.rejects(device.plan(root.c, { i8: 128 }), { code: "invalid-change" });
  await assert.rejects(device.apply([{ operation: "merge", path: "/m:c/i8", value: 128 }]), {
    code: "invalid-change",
  });
  for (const path of [root.c.seen, root.c.e.v, root.c.e(), root.c.e({ k: 1 }).k]) {
    await assert.rejects(device.remove(path), { code: "invalid-path" });
  }
  assert.deepEqual(sent, []);
});

Deno.test("a value of the wrong kind is told the client's form, and not JSON's", async () => {
  const { device, root } = scripted(schema);
  for (
    const [value, message] of [
      [{ none: true }, /"none": must be null\n/],
      [{ ref: 1.5 }, /"ref": must be a bigint\n/],
      [{ bin: 1 }, /"bin": must be a Uint8Array\n/],
      [{ set: 1 }, /"set": must be an array of names\n/],
      [{ dec: 1.5 }, /"dec": must be a decimal number, as a string\n/],
      [{ u64: -1n }, /"u64": must be in the range 0\.\./],
      [{ mixed: [1.5] }, /a bigint; .* null; .* names; or must be a string; .* Uint8Array\n/],
    ] as const
  ) await assert.rejects(device.merge(root.c, value), { message });
  assert.throws(() => root.c.e({ k: "1" }), /"k": must be an integer, as a number$/);
});

Deno.test("a reply's unknown nodes are warnings, and its invalid values errors", async () => {
  const odd = { "m:c": { i8: 1, extra: 1, "o:x": {} } };
  const bad = { "m:c": { i8: 999, u32: 1, e: [{ k: "x", v: 1 }, { k: 2 }, { v: 3 }], any: 5 } };
  const { device, root } = scripted(schema, [odd, odd, bad, bad, bad].map((each) => reply(each)));
  const heard: string[] = [];
  const onDiagnostic = ({ severity, code }: Diagnostic) => heard.push(`${severity} ${code}`);
  assert.deepEqual(await device.get(root.c), { i8: 1 });
  assert.deepEqual(await device.get(root.c, { onDiagnostic }), { i8: 1 });
  assert.deepEqual(heard.splice(0), ["warning unknown-node", "warning unknown-node"]);
  await assert.rejects(device.get(root.c), { code: "invalid-reply" });
  assert.deepEqual(await device.get(root.c, { onDiagnostic }), { u32: 1, e: [{ k: 2 }] });
  assert.deepEqual(
    heard,
    ["invalid-value", "invalid-value", "missing-key", "bad-shape"].map((each) => `error ${each}`),
  );
  await assert.rejects(device.plan(root.c, {}, { onDiagnostic }), { code: "invalid-reply" });
});

Deno.test("anydata is plain JSON, and no number of it is rounded in silence", async () => {
  const value = { any: { "x:a": [{ b: 1.5 }], c: [null] }, raw: [1, "two", null] };
  const huge = '{"m:any": {"n": 18446744073709551615}}';
  const { device, root, json } = scripted(schema, [
    bare(),
    reply({ "m:c": value }),
    reply(huge),
    reply(huge),
  ]);
  await device.merge(root.c, value);
  assert.deepEqual(json(), { "m:c": value });
  assert.deepEqual(await device.get(root.c), value);
  await assert.rejects(device.get(root.c.any), /cannot hold the number "18446744073709551615"/);
  const heard: string[] = [];
  await device.get(root.c.any, { onDiagnostic: ({ code }) => heard.push(code) });
  assert.deepEqual(heard, ["lossy"]);
});

Deno.test("anydata that XML cannot hold is not sent", async () => {
  const { device, root, sent } = scripted(schema, undefined, { encoding: "xml" });
  await assert.rejects(device.merge(root.c.any, { "absent:a": 1 }), { code: "lossy" });
  assert.deepEqual(sent, []);
});

Deno.test("a long list, which is packed, decodes as a short one does", async () => {
  const model = schemaOf(`list e { key k; leaf k { type uint16; }
    leaf __proto__ { type string; } leaf u { type union { type uint8; type uint64; } }
    leaf-list tag { type string; } container on { presence "on"; }
    list in { key "a b"; leaf a { type uint8; } leaf b { type uint8; }
      container deep { leaf none { type empty; } } } }`);
  const entry = (k: number) =>
    `<e xmlns="urn:m"><k>${k}</k><tag>é</tag><in><a>1</a><b>2</b><deep><none/></deep></in>` +
    `<u>${k}</u><on/><in><a>2</a></in><tag>t${k}</tag><__proto__>p</__proto__></e>`;
  const keys = Array.from({ length: 300 }, (_, k) => k);
  const { device, root } = scripted(model, [reply(keys.map(entry).join(""))]);
  assert.deepEqual(
    await device.get(root.e, { onDiagnostic() {} }),
    keys.map((k) => ({
      k,
      tag: ["é", `t${k}`],
      in: [{ a: 1, b: 2, deep: { none: null } }],
      u: k < 256 ? k : BigInt(k),
      on: {},
      ["__proto__"]: "p",
    })),
  );
});
