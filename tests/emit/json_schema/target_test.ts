import { Ajv2020 } from "ajv/dist/2020.js";
import { base64Pattern } from "../../../lib/emit/json_schema/numerals.ts";
import { CodeGenerator, compileSchema, TypeRegistry } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { testdata } from "../../support/files.ts";
import { generate } from "../../support/models.ts";

Deno.test("base64's pattern counts bytes", () => {
  const pattern = new RegExp(base64Pattern([["1", "1"], ["5", "9"]]), "u");
  const allowed = Array.from({ length: 12 }, (_, n) => n).filter((n) =>
    pattern.test(btoa("x".repeat(n)))
  );
  assert.deepEqual(allowed, [1, 5, 6, 7, 8, 9]);
});

Deno.test("annotations, references and mappings are kept", () => {
  const registry = new TypeRegistry().register("timestamp", '{"format":"date-time"}').register(
    "secret",
    "keys.json#/key",
  );
  const { $defs } = JSON.parse(
    generate(testdata("netdev.yang"), { lang: "json-schema" }, registry),
  );
  assert.deepEqual($defs["port-number"], {
    description: "A TCP or UDP port.",
    type: "integer",
    minimum: 0,
    maximum: 65535,
  });
  assert.deepEqual([$defs.gateway, $defs["vlan-ref"]], [{ $ref: "#/$defs/ip-address" }, {
    $ref: "#/$defs/vlan-id",
  }]);
  assert.deepEqual([$defs["low-vlan-id"].default, $defs["low-vlan-id"].anyOf.length], [1, 2]);
  assert.deepEqual([$defs.timestamp, $defs.secret], [{ format: "date-time" }, {
    $ref: "keys.json#/key",
  }]);
  const old = JSON.parse(
    generate("typedef t { type boolean; status obsolete; }", { lang: "json-schema" }),
  );
  assert.deepEqual(old.$defs.t, { deprecated: true, type: "boolean" });
});

Deno.test("a module's file validates its documents", () => {
  const schema = compileSchema(["netdev.yang", "netdev-optics.yang", "hostile.yang"].map(testdata));
  const files = new CodeGenerator(undefined, { lang: "json-schema" }).generateFiles(schema);
  const ajv = new Ajv2020({
    strictTypes: true,
    schemas: files.map(({ text }) => JSON.parse(text)),
  });
  assert.ok(ajv.validate("netdev.schema.json", JSON.parse(testdata("links.json"))));
  const accepts = (members: object, id = "") =>
    ajv.validate(`netdev.schema.json${id}`, {
      "netdev:links": { link: [{ name: "a", kind: "ethernet", ...members }] },
    });
  for (const members of [{}, { counters: {} }, { "@": {} }, { address: "1.1.1.1" }]) {
    assert.ok(accepts(members));
  }
  const wrong = [
    { mtuu: 1 },
    { kind: undefined },
    { vlan: [1, 1] },
    { gateway: "1.1.1.1" },
    { dhcp: [null], address: "1.1.1.1" },
    { "netdev-optics:optics": { power: "1" } },
  ];
  for (const members of wrong) assert.equal(accepts(members), false, JSON.stringify(members));
  assert.equal(accepts({ counters: {} }, "#/$defs/ConfigData"), false);
  assert.equal(ajv.validate("hostile.schema.json", { "hostile:two": { x: 1 } }), false);
});
