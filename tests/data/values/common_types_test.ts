import { compileSchema, YangLibrary } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { codes, messages, valid } from "../../support/data.ts";
import { module } from "../../support/models.ts";

/** Modules with the IETF's names. Their meaning does not hang on their patterns. */
function standIn(name: string, typedefs: string, revision = "2013-07-15") {
  const body = typedefs.split(" ").map((each) => `typedef ${each} { type string; }`).join("\n");
  return module(`revision ${revision};\n${body}`, name);
}

const INET = standIn("ietf-inet-types", "ipv6-address ipv4-prefix ipv6-prefix domain-name");
const yangTypes = (revision?: string) =>
  standIn("ietf-yang-types", "mac-address uuid hex-string date-and-time xpath1.0", revision);
const OTHER = module("identity kind; container box { leaf size { type uint8; } }", "o");

function schemaWith(body: string, revision?: string) {
  const imports = "import ietf-inet-types { prefix inet; } import ietf-yang-types { prefix yang; }";
  return compileSchema([module(`${imports}\n${body}`), INET, yangTypes(revision), OTHER]);
}

Deno.test("addresses, names and hex strings are printed and compared in their canonical form", () => {
  for (
    const [type, written, canonical] of [
      ["inet:ipv6-address", "FE80:0:0:0:0:0:0:00A%Eth1", "fe80::a%Eth1"],
      ["inet:ipv6-address", "1:0:0:2:0:0:0:3", "1:0:0:2::3"],
      ["inet:ipv6-address", "1:0:0:2:0:0:3:4", "1::2:0:0:3:4"],
      ["inet:ipv6-address", "1::3:4:5:6:7:8", "1:0:3:4:5:6:7:8"],
      ["inet:ipv6-address", "0:0:0:0:0:0:0:0", "::"],
      ["inet:ipv6-address", "::FFFF:c633:6401", "::ffff:198.51.100.1"],
      ["inet:ipv6-prefix", "FD00:0::/08", "fd00::/8"],
      ["inet:domain-name", "Core.Example.NET", "core.example.net"],
      ["yang:mac-address", "00:00:5E:00:53:0A", "00:00:5e:00:53:0a"],
      ["yang:hex-string", "AB:cd", "ab:cd"],
      ["yang:uuid", "AAAAAAAA-0000-4000-8000-00000000000F", "aaaaaaaa-0000-4000-8000-00000000000f"],
    ]
  ) {
    const schema = schemaWith(`typedef mine { type ${type}; }
      list l { key k; leaf k { type union { type int8; type mine; } } }
      leaf to { type leafref { path "/l/k"; } } leaf at { type instance-identifier; }`);
    const document = { "m:l": [{ k: written }], "m:to": canonical, "m:at": `/m:l[k='${written}']` };
    assert.deepEqual(valid(schema, document).toJSON(), {
      "m:l": [{ k: canonical }],
      "m:to": canonical,
      "m:at": `/m:l[k='${canonical}']`,
    });
    assert.equal(codes(schema, { "m:l": [{ k: written }, { k: canonical }] }), "duplicate-node");
  }
  const schema = schemaWith("leaf a { type inet:ipv6-address; }");
  assert.equal(codes(schema, { "m:a": "1:2:3:4:5:6:7::8" }), "invalid-value");
});

Deno.test("a prefix loses its host bits, with a warning", () => {
  const schema = schemaWith("leaf a { type inet:ipv4-prefix; } leaf b { type inet:ipv6-prefix; }");
  const hosts = { "m:a": "203.0.113.200/25", "m:b": "2001:db8:ffff::1/33" };
  assert.equal(codes(schema, hosts), "lossy?,lossy?");
  assert.deepEqual(valid(schema, hosts).toJSON(), {
    "m:a": "203.0.113.128/25",
    "m:b": "2001:db8:8000::/33",
  });
  assert.equal(codes(schema, { "m:a": "0.0.0.0/0", "m:b": "2001:DB8::/32" }), "");
});

Deno.test("a pattern that forbids the canonical form keeps the text, and not the comparison", () => {
  const schema = schemaWith(`leaf a { type yang:hex-string { pattern '[0-9A-F:]*'; } }
    leaf b { type yang:hex-string; must ". = ../a"; }`);
  assert.deepEqual(valid(schema, { "m:a": "AB", "m:b": "AB" }).toJSON(), {
    "m:a": "AB",
    "m:b": "ab",
  });
});

Deno.test("a date and time is an instant of the calendar, and keeps its zone", () => {
  const body = "leaf-list t { type yang:date-and-time; }";
  const schema = schemaWith(body);
  const verdict = (...times: string[]) => codes(schema, { "m:t": times });
  assert.equal(verdict("2028-02-29T00:00:00Z", "2016-12-31T15:59:60-08:00"), "");
  for (
    const time of [
      "2027-02-29T00:00:00Z",
      "2027-01-01T24:00:00Z",
      "2027-01-01T10:00:60Z",
      "٢٠٢٧-01-01T00:00:00Z",
    ]
  ) {
    assert.equal(verdict(time), "invalid-value", time);
  }
  const pair = ["2027-01-01T00:30:00.50+01:00", "2026-12-31T23:30:00.5Z"];
  assert.equal(verdict(...pair), "duplicate-node");
  assert.equal(verdict("2027-01-01T00:00:00-00:00", "2027-01-01T00:00:00+00:00"), "");
  // Since RFC 9911, "Z" leaves the local offset unknown.
  assert.equal(codes(schemaWith(body, "2025-12-22"), { "m:t": pair }), "");
  const document = valid(schema, { "m:t": [pair[0]] });
  assert.deepEqual(document.toJSON(), { "m:t": [pair[0]] });
  assert.equal(
    document.query(`t = '${pair[0]}' and t = '${pair[1]}' and not(t != '${pair[1]}')`),
    true,
  );
});

Deno.test("a string is compared as a value of a common type, and with no other leaf", () => {
  const schema = schemaWith(`list hop { key to; must "count(../hop[to = '::0']) = 0 or not(../on)";
      leaf to { type union { type inet:ipv6-address; type inet:ipv4-prefix; } }
      leaf note { type string; } }
    leaf on { type empty; }`);
  const instant = "2027-01-01T00:00:00";
  // The longer list is searched through an index.
  for (const length of [0, 20]) {
    const hop = [
      { to: "0::0", note: "::" },
      { to: "10.0.0.0/24", note: `${instant}+00:00` },
      ...Array.from({ length }, (_, index) => ({ to: `1::${index}`, note: "" })),
    ];
    assert.equal(codes(schema, { "m:hop": hop, "m:on": [null] }).split(",")[0], "must");
    const document = valid(schema, { "m:hop": hop });
    const finds = (leaf: string, text: string) => {
      const count = document.query(`count(hop[${leaf} = '${text}'])`);
      assert.equal(document.query(`hop/${leaf} = '${text}'`), count === 1);
      return count === 1;
    };
    assert.ok(finds("to", "::") && finds("to", "0:0::0") && finds("note", "::"));
    assert.ok(!finds("to", "10.0.0.256/24") && !finds("to", ""));
    assert.ok(!finds("note", "::0") && !finds("note", `${instant}Z`));
    assert.equal(document.query("hop[1]/to != '::0'"), false);
    assert.equal(document.query("hop/to != '::0'"), true);
  }
});

Deno.test("an XPath value keeps its meaning between XML and JSON", () => {
  const schema = schemaWith("leaf x { type yang:xpath1.0; }");
  const xml = (text: string) =>
    `<x xmlns="urn:m" xmlns:p="urn:o" xmlns:q="urn:m" xmlns:z="urn:z">${text}</x>`;
  for (
    const [prefixed, json] of [
      ["/p:box/p:size[. > 2 * 3]", "/o:box/size[. > 2 * 3]"],
      [
        "/p:box[p:size = /q:x and q:x]/p:* | //p:div div 2",
        "/o:box[size = /m:x and m:x]/o:* | //o:div div 2",
      ],
      [
        "derived-from(/p:box/child::p:size/@id, 'p:kind')",
        "derived-from(/o:box/child::size/@id, 'o:kind')",
      ],
      [
        "/p:box[p:size = 'p:text' or f(p:size) = $USER]",
        "/o:box[size = 'p:text' or f(size) = $USER]",
      ],
    ]
  ) {
    assert.deepEqual(valid(schema, xml(`\n ${prefixed} `)).toJSON(), { "m:x": json });
    const again = valid(schema, { "m:x": json }).format("xml");
    assert.deepEqual(valid(schema, again).toJSON(), { "m:x": json });
    assert.doesNotMatch(again, /[/[(]size/);
  }
  assert.equal(codes(schema, { "m:x": "/o:box[" }), "invalid-value");
  assert.match(messages(schema, xml("/none:box")), /nothing declares its prefix "none"/);

  const foreign = valid(schema, xml("/z:a/z:b"));
  assert.match(foreign.format("xml"), /xmlns:ns="urn:z">\/ns:a\/ns:b</);
  assert.throws(() => foreign.format("json"), /cannot hold the namespace "urn:z"/);
  assert.throws(() => valid(schema, { "m:x": "/z:a" }).format("xml"), /namespace of "z"/);
});

Deno.test("YangLibrary returns a common type as it was written", () => {
  const library = new YangLibrary().registerModel("inet", INET);
  assert.equal(library.parseAs("inet", "ipv6-address", "FE80:0::1").value, "FE80:0::1");
});
