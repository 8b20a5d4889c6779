import { inlinedName, inlinedRuntime } from "../../lib/emit/ts/runtime.ts";
import { DECLARATIONS } from "../../lib/emit/ts/runtime_text.ts";
import {
  CodeGenerator,
  compileSchema,
  type Diagnostic,
  emit,
  parseTypedefs,
  TypeRegistry,
} from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { folderWith, testdata } from "../support/files.ts";
import { generate, module } from "../support/models.ts";
import { importCode, importFile, tsc } from "../support/process.ts";

const NETDEV = testdata("netdev.yang");
const OPTICS = testdata("netdev-optics.yang");
const exportsOf = (code: string) =>
  [...code.matchAll(/^export const (\w+)/gm)].map((match) => match[1]);
const filesOf = (files: { path: string; text: string }[]) =>
  Object.fromEntries(files.map(({ path, text }) => [path, text]));

Deno.test("each part of the runtime stands alone, with nothing unused", async () => {
  const parts = DECLARATIONS.filter(({ text }) => /^export (function|type)/m.test(text)).map(
    ({ name, text }) => {
      const kind = /^export type/m.test(text) ? "type " : "";
      return [
        `${kind.trim()}${name}.ts`,
        `${inlinedRuntime([name])}\nexport ${kind}{ ${inlinedName(name)} };\n`,
      ];
    },
  );
  assert.ok(parts.length > 20);
  await tsc(folderWith(Object.fromEntries(parts)));
});

Deno.test("a codec has the documented members", async () => {
  const { VlanId, AdminState, SteadyState, InterfaceFlags, Limit, Marker, Secret, YangValueError } =
    await importCode(generate(NETDEV));
  assert.equal(VlanId.yangName, "netdev:vlan-id");
  assert.deepEqual([1, 2].map(VlanId.parse), [1, 2]);
  assert.deepEqual(VlanId.safeParse(0), {
    ok: false,
    issues: [{ code: "range", message: "VLANs run from 1 to 4094.", errorAppTag: "bad-vlan" }],
  });
  assert.throws(
    () => VlanId.parse(0),
    (error) =>
      error instanceof YangValueError && /vlan-id \(0\): must be in the range/.test(`${error}`),
  );
  assert.deepEqual([VlanId.fromString("+010"), VlanId.format(10)], [10, "10"]);
  assert.throws(() => VlanId.fromString("0x10"), /integer/);
  assert.throws(() => VlanId.toJson(5000), /range/);
  assert.deepEqual([AdminState.values, SteadyState.values], [{ up: 1, down: 2, testing: 10 }, {
    up: 1,
    down: 2,
  }]);
  assert.deepEqual(InterfaceFlags.parse("up"), { up: true, loopback: false, "read-only": false });
  assert.equal(InterfaceFlags.toJson({ loopback: true, up: true }), "up loopback");
  assert.throws(() => InterfaceFlags.toJson({ upp: true }), /only the bits/);
  assert.deepEqual([5n, 5, "unlimited"].map(Limit.toJson), ["5", 5, "unlimited"]);
  assert.deepEqual([Marker.fromString(""), Marker.toJson(null), Secret.format(new Uint8Array(2))], [
    null,
    [null],
    "AAA=",
  ]);
  const standard = VlanId["~standard"];
  assert.deepEqual([standard.version, standard.validate(1), standard.validate(0).issues.length], [
    1,
    { value: 1 },
    1,
  ]);
});

Deno.test("types are branded, and a derived type fits its base", async () => {
  const use = `import * as n from "./netdev.ts";
    import { SafePower } from "./netdev-optics.ts";
    import { SomeWords, type Words } from "./hostile.ts";
    export const fits: [n.VlanId, n.VlanId, n.Power, n.AdminState, n.AdminState, n.Limit, n.Limit, Words, number, n.Kind] = [
      n.LowVlanId.parse(1), n.VlanRef.parse(1), SafePower.parse("0"), n.SteadyState.parse("up"), "down",
      n.PortNumber.parse(1), "unlimited", SomeWords.parse(""), n.VlanId.parse(1), "netdev-optics:fibre",
    ];
    export const wire: [n.VlanIdJson, n.OctetCountJson, n.MarkerJson] = [1, "1", [null]];
    // @ts-expect-error
    export const a: n.PortNumber = n.VlanId.parse(1);
    // @ts-expect-error
    export const b: n.LowVlanId = n.VlanId.parse(1);
    // @ts-expect-error
    export const c: n.VlanId = 1;
    // @ts-expect-error
    export const d: n.SteadyState = "testing";`;
  const all = NETDEV + OPTICS + testdata("hostile.yang");
  const files = filesOf(new CodeGenerator().generateFiles(parseTypedefs(all)));
  assert.match(files["netdev-optics.ts"], /derive\(netdevModule\.Power, /);
  await tsc(folderWith({ ...files, "use.ts": use, "single.ts": generate(all) }), {
    noEmit: false,
    emitDeclarationOnly: true,
    declaration: true,
  });
});

Deno.test("names are unique, and do not depend on the order of the input", () => {
  assert.deepEqual(exportsOf(generate(testdata("hostile.yang"))), [
    "AB_3",
    "AB",
    "AB_2",
    "ABJson_2",
    "MapType",
    "DataType",
    "Codec",
    "Refusal",
    "Box",
    "Self",
    "Unnamed",
    "_9",
    "Proto",
    "Signs",
    "Words",
    "SomeWords",
    "Mixed",
    "Text",
    "OneLocal",
    "TwoLocal",
  ]);
  const parts = [
    module("revision 2020-01-01; typedef t { type int8; } typedef only { type int8; }", "a"),
    module("revision 2021-01-01; typedef t { type int8; }", "a"),
    module("typedef t { type int8; }", "b"),
  ];
  assert.deepEqual(exportsOf(generate(parts.join(""))), [
    "AT",
    "T_20200101",
    "Only_20200101",
    "BT",
  ]);
  assert.equal(generate(parts.join("")), generate(parts.reverse().join("")));
});

Deno.test("a model's text stays text", async () => {
  const code = generate(testdata("hostile.yang"));
  const { Signs, Words, MapType } = await importCode(code);
  assert.equal("ran" in globalThis, false);
  assert.doesNotMatch(code, /<\/script|\u202e|```|[^\\]@(deprecated|ts-)/);
  assert.deepEqual(Object.entries(Signs.values).slice(-2), [["__proto__", 16], [
    "constructor",
    17,
  ]]);
  assert.equal(Words.format(Words.parse("valueOf __proto__")), "__proto__ valueOf");
  assert.equal(MapType.parse('`{x}"'), '`{x}"');
});

Deno.test("documentation becomes JSDoc", () => {
  const code = generate(
    "typedef t { type int8; units s; default 1; status deprecated; description 'a\n\nb'; reference r; }",
  );
  assert.ok(
    code.includes(
      "/**\n * a\n *\n * b\n *\n * @units s\n * @default 1\n * @see r\n * @deprecated\n */\nexport type T =",
    ),
  );
});

Deno.test("a mapping converts after the YANG rules, and derived types follow it", async () => {
  const dates = `export function toDate(text: string): Date {
      if (Number.isNaN(Date.parse(text))) throw new Error("no such day");
      return new Date(text);
    }
    export const fromDate = (date: Date): string => date.toISOString();
    export type Quad = \`\${number}.\${number}.\${number}.\${number}\`;`;
  const registry = new TypeRegistry()
    .register("nd:timestamp", {
      type: "Date",
      from: "./dates.ts",
      decode: "toDate",
      encode: "fromDate",
    })
    .register("ip-address", { type: "Quad", from: "./dates.ts" });
  const user = module(
    `import netdev { prefix n; } typedef recent { type n:timestamp { pattern '2.*'; } }
    typedef when { type union { type n:timestamp; type enumeration { enum never; } } }`,
  );
  const use = `import { Gateway, Recent, When } from "./types.ts";
    export const values: [Date, Date | "never", import("./dates.ts").Quad] = [Recent.parse(0), When.parse(0), Gateway.parse(0)];
    export const json = Recent.toJson(new Date());`;
  const folder = folderWith({
    "types.ts": generate(NETDEV + user, {}, registry),
    "dates.ts": dates,
    "use.ts": use,
  });
  await tsc(folder);
  const { Recent, When } = await importFile(`${folder}/types.ts`);
  assert.deepEqual(Recent.parse("2026-01-02T03:04:05Z"), new Date(Date.UTC(2026, 0, 2, 3, 4, 5)));
  const codes = ["1999-01-02T03:04:05Z", "2026-01-02", "2026-99-02T03:04:05Z"].map((json) =>
    Recent.safeParse(json).issues[0].code
  );
  assert.deepEqual(codes, ["pattern", "pattern", "conversion"]);
  assert.deepEqual([new Date(0), "never"].map(When.toJson), ["1970-01-01T00:00:00.000Z", "never"]);
  assert.throws(() => Recent.toJson(new Date(0)), /pattern/);

  const dishonest = generate(NETDEV, {}, new TypeRegistry().register("timestamp", "Date"));
  await assert.rejects(
    tsc(folderWith({ "types.ts": dishonest })),
    /'Date' does not satisfy the constraint 'string'/,
  );
});

Deno.test("the most exact key wins, and one that matches nothing draws a warning", () => {
  const keys = ["netdev:power", "nd:power", "net:power", "power"];
  keys.forEach((winner, index) => {
    const registry = keys.slice(index).reverse().reduce(
      (all, key) => all.register(key, key.replace(":", "_")),
      new TypeRegistry(),
    );
    assert.ok(
      generate(NETDEV + OPTICS, { lang: "rust" }, registry).includes(
        `SafePower(pub ${winner.replace(":", "_")});`,
      ),
    );
  });
  const found: Diagnostic[] = [];
  generate(
    NETDEV,
    { onDiagnostic: (each) => found.push(each) },
    new TypeRegistry().register("powr", "string"),
  );
  assert.deepEqual(found.map(({ severity, message }) => [severity, message]), [
    ["warning", 'the mapping for "powr" matches no typedef; did you mean "power"?'],
  ]);
  assert.throws(() => new TypeRegistry().register("a", { type: "A", decode: "f" }), /both/);
});

Deno.test("generate takes a choice of typedefs, and an emitter a stream", async () => {
  const chosen = parseTypedefs(NETDEV).filter(({ name }) => name === "gateway");
  assert.deepEqual(exportsOf(new CodeGenerator().generate(chosen)), ["Gateway", "IpAddress"]);
  assert.throws(() => new CodeGenerator().generate([{ ...chosen[0] }]), TypeError);
  const files = await emit(
    new Response(OPTICS).body!,
    new CodeGenerator().emitter({ split: true }),
    { resolve: () => NETDEV },
  );
  assert.deepEqual(files.map(({ path }) => path), ["_runtime.ts", "netdev.ts", "netdev-optics.ts"]);
});

const dataFiles = (...models: string[]) =>
  filesOf(new CodeGenerator().generateFiles(compileSchema(models)));

Deno.test("data types have the shape of RFC 7951", async () => {
  const link = (members: string) =>
    `{ "netdev:links": { link: [{ name: "a", kind: "ethernet", ${members} }] } }`;
  const wrong = [
    link("mtuu: 1"),
    link('mtu: "1"'),
    link('dhcp: [null], address: ""'),
    link('gateway: ""'),
    link("counters: {}"),
    link("optics: {}"),
    link("").replace('"ethernet"', '"link-kind"'),
    link("").replace('name: "a",', ""),
  ];
  const use = `import type * as n from "./netdev.ts";
    export const config: n.ConfigData = ${testdata("links.json")};
    export const data: n.Data = ${link('counters: { received: "1" }')};
    export const messages: [n.PingInput, n.PingOutput, n.LinkResetOutput, n.LinkDownNotification] =
      [{ host: "a" }, {}, { at: "" }, { name: "a" }];
    ${
    wrong.map((text, i) => `// @ts-expect-error\nexport const wrong${i}: n.ConfigData = ${text};`)
      .join("\n")
  }`;
  const single = new CodeGenerator().generate(
    compileSchema([NETDEV, OPTICS, testdata("hostile.yang")]),
  );
  await tsc(folderWith({ ...dataFiles(NETDEV, OPTICS), "use.ts": use, "single.ts": single }));
});

Deno.test("a member that is named like a method of every object can be left out", async () => {
  const model = module(`container c { leaf constructor { type string; }
    choice h { leaf valueOf { type int8; } leaf b { type int8; } } }`);
  const use = `import type { C } from "./m.ts";
    export const right: C[] = [{}, { b: 1 }, { constructor: "x", valueOf: 1 }];
    // @ts-expect-error
    export const wrong: C = { b: 1, valueOf: 1 };`;
  await tsc(folderWith({ ...dataFiles(model), "use.ts": use }));
});

Deno.test("a data codec gives the path of each issue", async () => {
  const { Data, ConfigData, PingInput } = await importFile(
    `${folderWith(dataFiles(NETDEV, OPTICS))}/netdev.ts`,
  );
  const document = JSON.parse(testdata("links.json"));
  assert.equal(Data.parse(document), document);
  const link = [
    { name: "a", kind: "ethernet", vlan: [1, 0, 1], "@vlan": [], counters: {} },
    { name: "a", dhcp: [null], gateway: "1.1.1.1" },
    { kind: "fibre", gateway: "1.1.1.1" },
    { name: "d", kind: "loopback", "netdev-optics:optics": { power: 0 } },
  ];
  const { issues } = ConfigData.safeParse({
    "netdev:links": { link },
    "netdev:vlans": { vlan: {} },
  });
  assert.deepEqual(
    issues.map(({ code, path }: { code: string; path: string[] }) =>
      `${code} ${path.slice(1).join("/")}`
    ),
    [
      "max-elements link",
      "range link/0/vlan/1",
      "duplicate link/0/vlan/2",
      "unknown link/0/counters",
      "required link/1/kind",
      "choice link/1/gateway",
      "duplicate link/1",
      "identity link/2/kind",
      "required link/2/name",
      "required link/2/address",
      "type link/3/netdev-optics:optics/power",
      "type vlan",
    ],
  );
  assert.throws(() => PingInput.parse({}), /\/host is required/);
});

Deno.test("a shape that repeats is emitted once", () => {
  const uses = ["a", "b", "c"].map((name) => `container ${name} { uses g; }`).join("");
  const code =
    dataFiles(module(`grouping g { container inner { leaf x { type int8; } } } ${uses}`))["m.ts"];
  assert.deepEqual([...code.matchAll(/^export interface (\w+)/gm)].map((match) => match[1]), [
    "AInner",
    "A",
    "Data",
  ]);
});

Deno.test("a union writes a value by its own member, whatever the mappings take", async () => {
  const registry = new TypeRegistry()
    .register("seconds", { type: "Date", from: "./dates.ts", decode: "toDate", encode: "fromDate" })
    .register("name", { type: "URL", from: "./dates.ts", decode: "toUrl", encode: "fromUrl" });
  const text = module(
    `typedef seconds { type uint32; } typedef name { type string { length 5..99; } }
    typedef u { type union { type bits { bit a; } type name; type seconds; type boolean;
      type enumeration { enum "7"; } } }`,
  );
  const folder = folderWith({
    "types.ts": generate(text, {}, registry),
    "dates.ts": `export const toDate = (n) => new Date(n * 1000), fromDate = (date) => +date / 1000;
      export const toUrl = (text) => new URL(text), fromUrl = (url) => "urn:" + String(url).replace("urn:", "");`,
  });
  const { U } = await importFile(`${folder}/types.ts`);
  const values = ["a", "urn:x", 5, false, "7"];
  assert.deepEqual(values.map((json) => U.toJson(U.parse(json))), values);
});

Deno.test("a typedef whose leafref leads back to it is reported, in every language", () => {
  for (
    const type of ['leafref { path "/c/a"; }', 'union { type int8; type leafref { path "/c/a"; } }']
  ) {
    const text = module(`typedef a { type ${type} } container c { leaf a { type a; } }`);
    for (const lang of ["ts", "rust", "json-schema"] as const) {
      const codes: string[] = [];
      const onDiagnostic = ({ code }: Diagnostic) => codes.push(code);
      assert.match(generate(text, { lang, onDiagnostic }), /(const|struct|enum) A\b|"a": /);
      assert.deepEqual(codes, ["cycle"]);
    }
  }
});

Deno.test("a list with no entries selects no case", async () => {
  const schema = compileSchema(module(`choice c { mandatory true;
    leaf-list a { type int8; } leaf b { type empty; } }`));
  const { Data } = await importCode(new CodeGenerator().generate(schema));
  const documents = [{ "m:a": [], "m:b": [null] }, { "m:a": [] }, { "m:a": [1], "m:b": [null] }];
  assert.deepEqual(documents.map((each) => Data.safeParse(each).ok), [true, false, false]);
});

Deno.test("a required identityref without identities draws a warning", () => {
  const warnings = (more: string) => {
    const codes: string[] = [];
    const text = module(
      `identity a; ${more} leaf x { type identityref { base a; } mandatory true; }`,
    );
    new CodeGenerator().generate(
      compileSchema(text, { onDiagnostic: ({ code }) => codes.push(code) }),
    );
    return codes;
  };
  assert.deepEqual([warnings(""), warnings("identity b { base a; }")], [["no-identities"], []]);
});

Deno.test("a call with the wrong kind of argument says what is wanted", async () => {
  assert.throws(() => new CodeGenerator({ lang: "rust" }), /takes a TypeRegistry/);
  assert.throws(() => new CodeGenerator().generate(NETDEV), /parseTypedefs or compileSchema/);
  await assert.rejects(
    emit(new Response(NETDEV), new CodeGenerator().emitter()),
    /response's body/,
  );
});
