import { CodeGenerator, type Diagnostic, emit, parseTypedefs } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { folderWith, testdata } from "../../support/files.ts";
import { generate, module } from "../../support/models.ts";
import { importCode, tsc } from "../../support/process.ts";

const NETDEV = testdata("netdev.yang");
const OPTICS = testdata("netdev-optics.yang");
const exportsOf = (code: string) =>
  [...code.matchAll(/^export const (\w+)/gm)].map((match) => match[1]);
const filesOf = (files: { path: string; text: string }[]) =>
  Object.fromEntries(files.map(({ path, text }) => [path, text]));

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

Deno.test("a call with the wrong kind of argument says what is wanted", async () => {
  assert.throws(() => new CodeGenerator({ lang: "rust" }), /takes a TypeRegistry/);
  assert.throws(() => new CodeGenerator().generate(NETDEV), /parseTypedefs or compileSchema/);
  await assert.rejects(
    emit(new Response(NETDEV), new CodeGenerator().emitter()),
    /response's body/,
  );
});
