import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { directoryResolver, parseFile, registerModelFile } from "../../fs.ts";
import { CodeGenerator, formatValue, valueToJson, YangError, YangLibrary } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/environment.ts";
import { folderWith, testdata } from "../support/files.ts";
import { generate, module } from "../support/models.ts";
import { importCode } from "../support/process.ts";

const netdev = () => new YangLibrary().registerModel("netdev", testdata("netdev.yang"));

function codeOf(call: () => unknown) {
  try {
    call();
  } catch (error) {
    assert.ok(error instanceof YangError, String(error));
    return error.code;
  }
}

Deno.test("each type decodes, and goes back to canonical JSON and text", () => {
  const cases: [string, unknown, string, unknown, unknown?][] = [
    ["port-number", 443, "uint16", 443],
    ["port-number", -0, "uint16", 0, 0],
    ["octet-count", "+018446744073709551615", "uint64", 2n ** 64n - 1n, "18446744073709551615"],
    ["power", "-03.500", "decimal64", "-3.5", "-3.5"],
    ["power", "-0", "decimal64", "0.0", "0.0"],
    ["admin-state", "up", "enumeration", "up"],
    [
      "interface-flags",
      " read-only\tloopback up",
      "bits",
      ["up", "loopback", "read-only"],
      "up loopback read-only",
    ],
    ["interface-flags", "", "bits", []],
    ["host-name", "a-1", "string", "a-1"],
    ["secret", "/+8=", "binary", new Uint8Array([255, 239])],
    ["enabled", false, "boolean", false],
    ["marker", [null], "empty", null],
    ["kind", "fast-ethernet", "identityref", "netdev:fast-ethernet", "netdev:fast-ethernet"],
    ["pointer", "/netdev:vlans/vlan[id='1']", "instance-identifier", "/netdev:vlans/vlan[id='1']"],
    ["vlan-ref", 7, "uint16", 7],
    ["limit", "5", "int64", 5n],
    ["limit", 5, "uint16", 5],
    ["limit", "unlimited", "enumeration", "unlimited"],
    ["limit", "other", "string", "other"],
  ];
  const library = netdev();
  for (const [typedef, json, kind, value, canonical = json] of cases) {
    const parsed = library.parseAs("netdev", typedef, json, { strict: true });
    assert.deepEqual(parsed, { kind, value });
    assert.deepEqual(valueToJson(parsed), canonical);
    assert.equal(formatValue(parsed), kind === "empty" ? "" : String(canonical));
  }
});

Deno.test("each rule refuses, and is named", () => {
  const cases: [string, unknown[], string][] = [
    ["port-number", ["1", 1.5, null, NaN, [1]], "type"],
    ["low-vlan-id", [0, 100, 201], "range"],
    ["octet-count", ["-1", "18446744073709551616", "9".repeat(99)], "range"],
    ["octet-count", ["", " 1", "0x1", "1.0", "+", 2 ** 53], "type"],
    ["power", ["1.234", "1.", ".5", "1e1", 0.001], "fraction-digits"],
    ["power", ["8.26", "-40.01"], "range"],
    ["steady-state", ["testing", "Up", "constructor"], "enum"],
    ["interface-flags", ["down", "up up", ["up", 1]], "bits"],
    ["host-name", ["", "a".repeat(13)], "length"],
    ["host-name", ["A", "xmla", "😀".repeat(12)], "pattern"],
    ["host-name", ["a\0", "\ud800", "\uffff", "\u{1fffe}"], "character"],
    ["secret", ["AAA", "AA=A", "A===", "AA\nAA"], "base64"],
    ["secret", ["AA==", "AAAAAAA="], "length"],
    ["marker", [null, [], [null, null], ""], "type"],
    ["kind", ["link-kind", "nd:ethernet", "other:ethernet"], "identity"],
    ["pointer", ["", "/a", "/m:a[", "/m:a[0]", "/m:a[1][2]"], "instance-identifier"],
    ["vlan-ref", [4095], "range"],
    ["limit", ["-1"], "union"],
  ];
  const library = netdev();
  for (const [typedef, values, rule] of cases) {
    for (const json of values) {
      const result = library.safeParseAs("netdev", typedef, json);
      assert.equal(!result.ok && result.issues[0].rule, rule, `${typedef} ${json}`);
    }
  }
  assert.throws(
    () => library.parseAs("netdev", "vlan-id", 0),
    /vlan-id \(0\).*1\.\.4094.*VLANs run from/,
  );
});

Deno.test("the lenient forms lose no digit, and strict turns them off", () => {
  const library = netdev().registerModel(
    "fine",
    "typedef t { type decimal64 { fraction-digits 18; } }",
  );
  const cases: [string, unknown, unknown][] = [
    ["octet-count", 2 ** 53 - 1, 2n ** 53n - 1n],
    ["power", 1.1, "1.1"],
    ["interface-flags", ["loopback", "up"], ["up", "loopback"]],
    ["limit", 70000, 70000n],
  ];
  for (const [typedef, json, value] of cases) {
    assert.deepEqual(library.parseAs("netdev", typedef, json).value, value);
    assert.equal(library.safeParseAs("netdev", typedef, json, { strict: true }).ok, false);
  }
  // 1.000000000000000001 is a value of this type too, and is the same double.
  assert.equal(library.safeParseAs("fine", "t", 1).ok, false);
});

Deno.test("a parsed object has the fields that were given", () => {
  const object = netdev().parse("netdev", { "admin-state": "up", "octet-count": 5 });
  assert.deepEqual([object.size, object.has("power"), object.get("power")], [2, false, undefined]);
  assert.equal(object.require("admin-state").value, "up");
  assert.equal(codeOf(() => object.require("power")), "field-absent");
  assert.deepEqual([...object].map(([name, { kind }]) => `${name} ${kind}`), [
    "admin-state enumeration",
    "octet-count uint64",
  ]);
  assert.equal(JSON.stringify(object), '{"admin-state":"up","octet-count":"5"}');
});

Deno.test("errors are told apart by code, and safeParse returns them all", () => {
  const library = netdev();
  assert.equal(codeOf(() => library.parse("other", {})), "model-not-found");
  assert.equal(codeOf(() => library.typedefNames("other")), "model-not-found");
  for (const json of [null, [], "x", new Map()]) {
    assert.equal(codeOf(() => library.parse("netdev", json)), "not-an-object");
  }
  assert.equal(codeOf(() => library.parse("netdev", { nope: 1 })), "typedef-not-found");
  assert.equal(codeOf(() => library.parse("netdev", { power: true })), "invalid-value");
  for (const text of ["typedef t {", "typedef t { type nope; }"]) {
    assert.equal(codeOf(() => library.registerModel("netdev", text)), "faulty-model");
  }
  const result = library.safeParse("netdev", { "vlan-id": 0, powr: "1", enabled: true });
  assert.deepEqual(
    !result.ok && result.issues.map(({ code, key, errorAppTag }) => [code, key, errorAppTag]),
    [
      ["invalid-value", "vlan-id", "bad-vlan"],
      ["typedef-not-found", "powr", undefined],
    ],
  );
  assert.equal(library.safeParse("other", {}).ok, false);
});

Deno.test("__proto__ is only a key", () => {
  const json = JSON.parse('{ "__proto__": 1 }');
  assert.equal(codeOf(() => netdev().parse("netdev", json)), "typedef-not-found");
  const object = new YangLibrary().registerModel("__proto__", testdata("hostile.yang")).parse(
    "__proto__",
    json,
  );
  assert.deepEqual(Object.entries(object.toJSON()), [["__proto__", 1]]);
});

Deno.test("models are replaced by name, and import each other in any order", () => {
  const library = new YangLibrary().registerModel("optics", testdata("netdev-optics.yang"));
  assert.equal(codeOf(() => library.parseAs("optics", "safe-power", "0")), "faulty-model");
  library.registerModel("netdev", testdata("netdev.yang"));
  assert.equal(library.parseAs("optics", "safe-power", "0").value, "0.0");
  assert.equal(library.parseAs("netdev", "kind", "netdev-optics:fibre").kind, "identityref");
  library.registerModel(
    "optics",
    module("typedef t { type int8; } container c { typedef u { type int8; } }"),
  );
  assert.deepEqual([library.modelNames(), library.typedefNames("optics")], [["optics", "netdev"], [
    "t",
    "u",
  ]]);
  assert.equal(
    codeOf(() => library.parseAs("netdev", "kind", "netdev-optics:fibre")),
    "invalid-value",
  );

  library.registerModel("twin", module("typedef t { type boolean; }"));
  assert.deepEqual([
    library.parseAs("optics", "t", 1).kind,
    library.parseAs("twin", "t", true).kind,
  ], ["int8", "boolean"]);
});

Deno.test("imports come through resolve, or from beside a file", () => {
  const asked: unknown[] = [];
  const resolve = (
    ...args: unknown[]
  ) => (asked.push(args), new TextEncoder().encode(testdata("netdev.yang")));
  const folder = folderWith({ "deep/er/x.YANG": testdata("netdev.yang") });
  const libraries = [resolve, directoryResolver(folder)].map((each) =>
    new YangLibrary({ resolve: each }).registerModel("m", testdata("netdev-optics.yang"))
  );
  const fromFile = new YangLibrary();
  registerModelFile(fromFile, "m", new URL("../../testdata/netdev-optics.yang", import.meta.url));
  for (const library of [...libraries, fromFile]) {
    assert.deepEqual(
      ["-40", "0.01"].map((json) => library.safeParseAs("m", "safe-power", json).ok),
      [true, false],
    );
  }
  assert.deepEqual(asked, [["netdev", undefined]]);
  assert.match(
    new CodeGenerator().generate(parseFile(`${ROOT}/testdata/netdev-optics.yang`)),
    /derive\(Power, /,
  );
});

Deno.test("the library, the generated code and the JSON Schema agree, and values are stable", async () => {
  const numeral = fc.tuple(
    fc.constantFrom("", "", "+", "-", "0"),
    fc.oneof(fc.nat(50), fc.bigInt(0n, 2n ** 65n)),
    fc.constantFrom("", "", ".0", ".25", ".260", ".001", "."),
  )
    .map((parts) => parts.join(""));
  const words = fc.array(
    fc.constantFrom(
      "up",
      "down",
      "loopback",
      "fn",
      "a-b",
      "x",
      "+",
      "xml",
      "unlimited",
      "ethernet",
    ),
    { maxLength: 3 },
  );
  const json = fc.oneof(
    numeral,
    fc.integer({ min: -2, max: 5000 }),
    fc.double({ min: -50, max: 50, noNaN: true }),
    words,
    words.map((each) => each.join(" ")),
    fc.base64String({ maxLength: 8 }),
    fc.constantFrom(
      [null],
      null,
      true,
      {},
      "1.2.3.4",
      "/m:a[b='c']",
      "/a",
      "netdev:loopback",
      "a\x07",
    ),
  );
  let valid = 0;
  for (const file of ["netdev.yang", "hostile.yang"]) {
    const text = testdata(file);
    const library = new YangLibrary().registerModel("m", text);
    const codecs = Object.values(await importCode(generate(text))) as Record<
      string,
      CallableFunction
    >[];
    const ajv = new Ajv2020().addSchema(JSON.parse(generate(text, { lang: "json-schema" })), "s");
    for (const name of library.typedefNames("m").filter((each) => !each.endsWith("local"))) {
      const codec = codecs.find(({ yangName }) => String(yangName).endsWith(`:${name}`))!;
      fc.assert(
        fc.property(json, fc.boolean(), (value, strict) => {
          const [ours, generated] = [
            library.safeParseAs("m", name, value, { strict }),
            codec.safeParse(value, { strict }),
          ];
          assert.equal(generated.ok, ours.ok, name);
          if (strict && name !== "__proto__") {
            assert.equal(ajv.validate(`s#/$defs/${name}`, value), ours.ok, name);
          }
          if (!ours.ok) return;
          valid++;
          const canonical = valueToJson(ours.value);
          assert.deepEqual(codec.toJson(generated.value), canonical);
          assert.equal(codec.format(generated.value), formatValue(ours.value));
          assert.deepEqual(library.parseAs("m", name, canonical, { strict: true }), ours.value);
          assert.deepEqual(codec.parse(canonical, { strict: true }), generated.value);
        }),
        { seed: 7951, numRuns: 400 },
      );
    }
  }
  assert.ok(valid > 1000, `${valid} valid`);
});
