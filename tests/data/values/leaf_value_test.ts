import { validate } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";

Deno.test("an instance identifier has one spelling in JSON (RFC 7951 §6.11)", () => {
  const schema = schemaOf(`leaf i { type instance-identifier { require-instance false; } }
    container c { list l { key k; leaf k { type int8; } }
      leaf-list set { type int8; } leaf-list bag { config false; type int8; } }`);
  for (const path of ["/m:c/l[k='1']/k", "/m:c/set[.='1']", "/m:c/bag[2]"]) {
    const xml = valid(schema, { "m:i": path }).format("xml");
    assert.deepEqual(valid(schema, xml).toJSON(), { "m:i": path });
  }
  for (const path of ["/m:c/m:l[k='1']", "/m:c/l[m:k='1']", "/m:c/set[1]", "/m:c/l"]) {
    assert.equal(codes(schema, { "m:i": path }), "invalid-value", path);
  }
});

Deno.test("a refused identity says how its prefix was read", () => {
  const schema = schemaOf(
    "identity a; identity b { base a; } leaf x { type identityref { base a; } }",
  );
  const message = (text: string) => validate(schema, text).diagnostics[0].message;
  assert.match(message('<x xmlns="urn:m">m:b</x>'), /no xmlns binds the prefix "m"/);
  assert.equal(codes(schema, '<x xmlns="urn:m">:b</x>'), "invalid-value");
  assert.match(message('{"m:x":"c"}'), /with no prefix, it is looked for in "m"/);
});

Deno.test("an error-path may name what no datastore has (RFC 8040 §3.6.3)", () => {
  const schema = schemaOf(
    "rpc reboot { input { leaf delay { type int8; } } }",
    `module ietf-restconf { namespace "urn:ietf:params:xml:ns:yang:ietf-restconf"; prefix rc;
      extension yang-data { argument name; }
      rc:yang-data errors { container errors { leaf error-path { type instance-identifier; } } } }`,
  );
  const errors = (path: string) => ({ "ietf-restconf:errors": { "error-path": path } });
  const xml = valid(schema, errors("/m:input/delay")).format("xml");
  assert.match(xml, /xmlns:m="urn:m">\/m:input\/m:delay</);
  assert.deepEqual(valid(schema, xml).toJSON(), errors("/m:input/delay"));
  assert.equal(codes(schema, errors("input + 1")), "invalid-value");
});

Deno.test("an instance identifier finds a key of any member of its union", () => {
  const schema = schemaOf(`leaf to { type instance-identifier; } leaf-list known { type int8; }
    list a { key k; leaf k { type union { type int8; type string; } } }
    list b { key k; leaf k { type union { type leafref { path /known; } type string; } } }`);
  const to = "/m:a[k='01']";
  for (const length of [0, 20]) {
    const others = Array.from({ length }, (_, index) => ({ k: index + 2 }));
    for (const k of ["01", 1]) {
      const document = { "m:to": to, "m:a": [...others, { k }] };
      assert.deepEqual(valid(schema, document).toJSON(), document);
      assert.deepEqual(valid(schema, document).query("deref(to)/k"), [
        { path: `/m:a[k='${k}']/k`, value: k },
      ]);
    }
    assert.equal(codes(schema, { "m:to": to, "m:a": [...others, { k: "1" }, { k: "001" }] }), "");
    assert.equal(
      codes(schema, { "m:to": to, "m:a": [...others, { k: "001" }] }),
      "instance-required",
    );
  }
  const xml = (text: string) =>
    `<to xmlns="urn:m" xmlns:p="urn:m">/p:b[p:k='${text}']</to><b xmlns="urn:m"><k>01</k></b>`;
  assert.equal(codes(schema, xml("01")), "");
  assert.equal(codes(schema, xml("1")), "instance-required");
});

Deno.test("an instance identifier in a reply leads into the output (RFC 7950 §6.4.1)", () => {
  const to = "leaf to { type instance-identifier; } leaf both { type int8; }";
  const schema = schemaOf(`rpc run {
    input { ${to} leaf asked { type int8; } } output { ${to} leaf told { type int8; } } }`);
  const type = "reply";
  for (const name of ["told", "both"]) {
    const reply = { "m:run": { to: `/m:run/${name}`, [name]: 1 } };
    const xml = valid(schema, reply, { type }).format("xml");
    assert.deepEqual(valid(schema, xml, { type }).toJSON(), reply);
    assert.equal(
      codes(schema, { "m:run": { to: `/m:run/${name}` } }, { type }),
      "instance-required",
    );
  }
  assert.equal(codes(schema, { "m:run": { to: "/m:run/asked" } }, { type }), "invalid-value");
  assert.equal(codes(schema, { "m:run": { to: "/m:run/asked", asked: 1 } }, { type: "rpc" }), "");
});

Deno.test("a position that no number holds exactly is refused, not rounded", () => {
  const schema = schemaOf(`list l { config false; leaf x { type int8; } }
    leaf to { type instance-identifier { require-instance false; } }`);
  assert.equal(codes(schema, { "m:to": `/m:l[${"9".repeat(22)}]` }), "invalid-value");
});
