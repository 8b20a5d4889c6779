// The finer rules of instance data and XPath, each on a small model.

import { entries, entriesModel, REFERENCES } from "../../bench/references.ts";
import { compileSchema, validate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { codes, NC, schemaOf, valid } from "../support/data.ts";
import { module } from "../support/models.ts";

const YANG = 'xmlns="urn:m" xmlns:y="urn:ietf:params:xml:ns:yang:1"';

Deno.test("an empty non-presence container selects no case (RFC 7950 §7.5.1)", () => {
  const schema = schemaOf(`
    choice how { mandatory true;
      container a { container inner { leaf x { type int8; mandatory true; } } }
      leaf b { type int8; } }
    container c { when "../b = 2"; leaf y { type int8; default 1; } }`);
  assert.equal(codes(schema, { "m:a": { inner: {} } }), "missing-choice");
  assert.equal(codes(schema, { "m:a": { inner: { x: 1 } } }), "");
  assert.equal(valid(schema, { "m:b": 2, "m:c": {} }).query("number(c/y)"), 1);
  // It is still a node that is present, for the rules on all data trees (§8.1).
  assert.equal(codes(schema, { "m:b": 1, "m:c": {} }), "when");
  assert.match(codes(schema, { "m:a": {}, "m:b": 1 }), /several-cases/);
});

Deno.test("the default case is one case, however it is named (RFC 7950 §7.9.3)", () => {
  const leaf = (name: string) => `leaf ${name} { type int8; default 1; }`;
  const inEffect = (own: string, deviation = "") => {
    const other = `module o { yang-version 1.1; namespace "urn:o"; prefix o; import m { prefix m; }
      augment /m:how { case a { ${leaf("b")} } }
      ${deviation && `deviation /m:how { deviate add { ${deviation} } }`} }`;
    const document = valid(schemaOf(`choice how { ${own} ${leaf("a")} }`, other), {});
    return Object.keys(JSON.parse(document.format("json", { defaults: "all" }))).join();
  };
  assert.equal(inEffect("default a;"), "m:a");
  assert.equal(inEffect("default m:a;"), "m:a");
  assert.equal(inEffect("", "default a;"), "m:a");
  assert.equal(inEffect("", "default m:a;"), "m:a");
  assert.equal(inEffect("", "default o:a;"), "o:b");
  const schema = schemaOf(
    "choice how { default m:a; leaf a { type int8; default 1; must '. > 1'; } }",
  );
  assert.equal(codes(schema, {}), "must");
});

Deno.test("pruning a case takes its defaults out of effect", () => {
  const schema = schemaOf(`
    choice how { default b;
      case a { leaf x { when "../d = 2"; type int8; } leaf d { type int8; default 1; } }
      leaf b { type int8; default 3; } }`);
  assert.deepEqual(valid(schema, { "m:x": 1 }, { prune: true }).query("*"), [
    { path: "/m:b", value: 3 },
  ]);
});

Deno.test("defaults are those of the case in effect, and each comes once", () => {
  const schema = schemaOf(`choice how { default a;
    leaf-list a { type int8; default 1; }
    container b { leaf d { type int8; default 2; } leaf x { when "not(../../a)"; type int8; } }
    container c { leaf y { when "../../a = 2"; type int8; } } }`);
  const all = (document: object) =>
    JSON.parse(valid(schema, document, { prune: true }).format("json", { defaults: "all" }));
  assert.deepEqual(all({ "m:b": {} }), { "m:a": [1] });
  assert.deepEqual(all({ "m:b": { x: 1 } }), { "m:b": { d: 2, x: 1 } });
  assert.deepEqual(all({ "m:c": { y: 1 } }), { "m:a": [1] });
  const asking = schemaOf(`leaf first { when "../a"; type int8; }
    choice how { default a; leaf-list a { type int8; default 1; }
      leaf b { when "../c"; type int8; } }
    leaf c { when "../a = 2"; type int8; default 1; }`);
  assert.equal(valid(asking, { "m:first": 1, "m:b": 1 }, { prune: true }).query("count(a)"), 1);
});

Deno.test("to ask whether a container is there evaluates no condition inside it", () => {
  const c = "container c { leaf x { when /y; type int8; } leaf z { type int8; } }";
  for (const place of [c, `choice how { ${c} }`]) {
    const schema = schemaOf(`leaf y { when "not(/c)"; type int8; } ${place}`);
    const pruned = valid(schema, { "m:y": 1, "m:c": { x: 1, z: 1 } }, { prune: true });
    assert.deepEqual(pruned.toJSON(), { "m:c": { z: 1 } });
  }
});

Deno.test("a container that pruning empties selects no case", () => {
  const schemaWith = (rule: string) =>
    schemaOf(`leaf on { type empty; } leaf seen { type int8; must "../on or ../b"; }
      choice how { ${rule}
        container a { container inner { leaf x { when /on; type int8; } } }
        leaf b { type int8; default 3; } }`);
  const data = { "m:a": { inner: { x: 1 } } };
  assert.equal(codes(schemaWith("mandatory true;"), data, { prune: true }), "missing-choice");
  const off = { "m:on": [null], "@m:on": { "ietf-netconf:operation": "delete" } };
  const datastore = { ...data, "m:on": [null], "m:seen": 1 };
  const edited = valid(schemaWith("default b;"), off, { type: "edit", datastore });
  assert.deepEqual(JSON.parse(edited.format("json", { defaults: "all" })), {
    "m:seen": 1,
    "m:b": 3,
  });
});

Deno.test("what is in effect only by a condition that looks outside a body is not judged", () => {
  const schema = schemaOf(`leaf on { type empty; }
    container c { leaf x { type int8; must "not(../d)"; }
      leaf d { when /on; type int8; default 1; must "../x > 5"; }
      container np { when /on; leaf y { type int8; mandatory true; } } }
    rpc go { input { container np { when /on; leaf y { type int8; mandatory true; } } } }`);
  const [body, at] = [{ "m:c": { x: 1 } }, "/c"];
  assert.equal(codes(schema, body, { at }), "unchecked?");
  assert.deepEqual(
    JSON.parse(valid(schema, body, { at }).format("json", { defaults: "all" })),
    body,
  );
  assert.equal(codes(schema, body, { at, datastore: {}, type: "config" }), "");
  assert.equal(codes(schema, { "m:go": {} }, { type: "rpc" }), "unchecked?");
  const datastore = { "m:on": [null] };
  assert.equal(codes(schema, { "m:go": {} }, { type: "rpc", datastore }), "missing-node");
});

Deno.test("conditions that depend on each other draw a warning where they are needed", () => {
  const schema = schemaOf(`container c {
    leaf a { when "not(../b)"; type int8; default 1; } leaf b { when "not(../a)"; type int8; default 2; }
    leaf x { type int8; must "../a"; } }`);
  assert.equal(codes(schema, { "m:c": { x: 1 } }), "cycle?");
  assert.equal(codes(schema, { "m:c": { x: 1, a: 1 } }), "");
});

Deno.test("a long chain of conditions is an error, not an overflow", () => {
  const schema = schemaOf(`list l { key k; leaf k { type int32; }
    leaf x { when "/l[k = current()/../k + 1]/x"; type int8; } }`);
  const l = Array.from({ length: 5000 }, (_, k) => ({ k, x: 1 }));
  assert.match(codes(schema, { "m:l": l }, { prune: true }), /^xpath/);
});

Deno.test("a default in a union passes a leafref that has no instance", () => {
  const schema = schemaOf(`leaf-list names { type string; }
    leaf x { type union { type leafref { path "../names"; } type enumeration { enum all; } }
      default all; }`);
  assert.equal(valid(schema, {}).query("enum-value(x)"), 0);
});

Deno.test("JSON to XML to JSON keeps white space and markup", () => {
  const schema = schemaOf(`leaf-list u { type union { type int8; type string; } }
    leaf n { type int8; } leaf b { type binary; }`);
  const json = {
    "m:u": [" 7", "7\n", "", " ", "\r\n\t", "<a>&amp;]]>'\"", "\u2028\u0085\u202e😀", 7],
  };
  assert.deepEqual(valid(schema, valid(schema, json).format("xml")).toJSON(), json);
  assert.deepEqual(valid(schema, '<n xmlns="urn:m">\n 7\n</n>').toJSON(), { "m:n": 7 });
  assert.equal(codes(schema, '<n xmlns="urn:m">\u00a07</n>'), "invalid-value");
  assert.deepEqual(valid(schema, '<b xmlns="urn:m">\n YW\n Jj\n</b>').toJSON(), { "m:b": "YWJj" });
  const spaced = `<b xmlns="urn:m">YW${" ".repeat(500_000)}Jj</b>`;
  assert.equal(codes(schema, spaced), "invalid-value");
});

Deno.test("a JSON number is an integer only if it is one exactly", () => {
  const schema = schemaOf("leaf n { type int8; }");
  const verdict = (number: string) => codes(schema, `{"m:n":${number}}`);
  for (const number of ["1e1", "1.5e1", "100e-2", "-0"]) assert.equal(verdict(number), "");
  for (const number of ["1e-400", "1.00000000000000000001e0", "1e400"]) {
    assert.equal(verdict(number), "invalid-value", number);
  }
  const long = `1.${"0".repeat(20)}${"1".repeat(500_000)}e0`;
  assert.equal(verdict(long), "invalid-value");
});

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

Deno.test("the parameters of a protocol are passed over only inside its envelope", () => {
  const schema = schemaOf("leaf n { type int8; }");
  assert.equal(codes(schema, { datastore: { "m:n": 1000 } }), "unknown-node");
  assert.equal(codes(schema, "<target/>"), "unknown-node");
  const edit = `<rpc><edit-config><target><running/></target>
    <config><n xmlns="urn:m">1</n></config></edit-config></rpc>`;
  assert.deepEqual(valid(schema, edit, { type: "edit" }).toJSON(), { "m:n": 1 });
});

Deno.test("an insert names its entry by valid keys or value (RFC 7950 §7.8.6, §8.3.1)", () => {
  const schema = schemaOf(`list l { key k; ordered-by user; leaf k { type int8; } }
    leaf-list s { ordered-by user; type int8; }`);
  const options = { type: "edit" } as const;
  const entry = (more: string) =>
    `<l ${YANG} xmlns:p="urn:m" y:insert="after" ${more}><k>1</k></l>`;
  const json = valid(schema, entry(`y:key="[p:k='+2']"`), options).toJSON();
  assert.deepEqual(json, {
    "m:l": [{ "@": { "yang:insert": "after", "yang:key": "[k='2']" }, k: 1 }],
  });
  const xml = valid(schema, json, options).format("xml");
  assert.match(xml, /xmlns:m="urn:m".*yang:key="\[m:k='2'\]"/);
  assert.equal(codes(schema, entry(""), options), "bad-annotation");
  assert.match(codes(schema, entry(`y:key="[k='x']"`), options), /^bad-annotation/);
  assert.match(codes(schema, entry(`y:value="1"`), options), /unknown-annotation/);
  assert.equal(codes(schema, `<s ${YANG} y:insert="before" y:value="2">1</s>`, options), "");
  assert.match(
    codes(schema, `<s ${YANG} y:insert="before" y:value="x">1</s>`, options),
    /^bad-ann/,
  );
});

Deno.test("an annotation comes once", () => {
  const schema = schemaOf("container c { leaf n { type int8; } anydata any; }");
  const one = '"ietf-netconf:operation":"merge"';
  for (
    const members of [
      `"n":1,"@n":{${one},${one}}`,
      `"n":1,"@n":{${one}},"@m:n":{${one}}`,
      `"any":{"@":{${one},${one}}}`,
      `"any":{"@":{${one}},"@":{}}`,
    ]
  ) {
    assert.equal(
      codes(schema, `{"m:c":{${members}}}`, { type: "edit" }),
      "duplicate-node",
      members,
    );
  }
});

Deno.test("an annotation that is a leafref has its target's type", () => {
  const schema = schemaOf(
    `import ietf-yang-metadata { prefix md; }
    md:annotation peer { type union { type boolean; type leafref { path /m:c/m:n; } } }
    container c { leaf n { type int8; } }`,
    `module ietf-yang-metadata { namespace "urn:md"; prefix md;
      extension annotation { argument name; } }`,
  );
  const annotated = (peer: unknown) => ({ "m:c": { "@": { "m:peer": peer }, n: 1 } });
  assert.equal(codes(schema, annotated("x")), "bad-annotation");
  assert.equal(codes(schema, annotated(300)), "bad-annotation");
  assert.deepEqual(valid(schema, valid(schema, annotated(1)).format("xml")).toJSON(), annotated(1));
});

Deno.test("anydata holds what a model could describe (RFC 7951 §5.5)", () => {
  const schema = schemaOf("anydata any; anyxml xml;");
  const fine = { "o:a": [{ e: [null], s: [1, 2], "@s": [null, { "o:x": 1 }] }] };
  assert.deepEqual(valid(schema, { "m:any": fine }).toJSON(), { "m:any": fine });
  for (const content of [{ a: null }, { "a b": 1 }, { a: [1, {}] }, { a: [{ b: [[1]] }] }]) {
    assert.equal(codes(schema, { "m:any": content }), "bad-shape", JSON.stringify(content));
    assert.equal(codes(schema, { "m:xml": content }), "");
  }
});

Deno.test("anyxml is written as well-formed XML, with the prefixes that it uses", () => {
  const schema = schemaOf("anyxml xml;");
  const xml = valid(schema, { "m:xml": { a: "\0" } }).format("xml", { onDiagnostic() {} });
  assert.deepEqual(valid(schema, xml).toJSON(), { "m:xml": { a: "\ufffd" } });
  const text = '<xml xmlns="urn:m" xmlns:p="urn:p">p:name</xml>\n';
  assert.equal(valid(schema, text).format("xml"), text);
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

Deno.test("what lies beside each entry is not kept for all of them", () => {
  const schema = schemaOf(`list l { key k; must "count(preceding-sibling::l) = k";
    leaf k { type int32; } }`);
  const before = Deno.memoryUsage().heapUsed;
  const document = valid(schema, { "m:l": Array.from({ length: 10_000 }, (_, k) => ({ k })) });
  assert.ok(Deno.memoryUsage().heapUsed - before < 200e6);
  assert.equal(document.query("count(l)"), 10_000);
});

const SIZE = 5000;
const LONG_LIST = entries(SIZE);
const longListWith = (leaf: string) => compileSchema(entriesModel(leaf));

Deno.test("references between the entries of a long list hold", () => {
  for (const leaf of REFERENCES) {
    assert.equal(codes(longListWith(leaf), { "m:c": { l: LONG_LIST } }), "", leaf);
  }
});

Deno.test("references through the list above an action hold", () => {
  const schema = schemaOf(`list o { key n; leaf n { type int8; } action a { input {
    list l { key k; leaf k { type int32; } leaf x { type leafref { path "/o/a/l/k"; } } } } } }`);
  const request = { "m:o": [{ n: 1, a: { l: LONG_LIST.map(({ k, x }) => ({ k, x })) } }] };
  const document = valid(schema, request, { type: "rpc" });
  assert.equal(document.query("count(/o/a/l)"), SIZE);
});

Deno.test("a long list takes queries, instance identifiers and stray annotations", () => {
  const schema = longListWith("type int32;");
  const document = valid(schema, { "m:c": { l: LONG_LIST } });
  for (const axis of ["following", "preceding", "following-sibling", "preceding-sibling"]) {
    assert.equal(document.query(`count(//l/${axis}::l)`), SIZE - 1);
  }
  assert.equal(document.query("count(c/l[/c/l[1]/k = k])"), 1);

  const l = LONG_LIST.map((entry) => ({ ...entry, x: `/m:c/l[k='${entry.k}']/inner[n='0']` }));
  const referring = longListWith("type instance-identifier;");
  assert.match(codes(referring, { "m:c": { l } }), /^instance-req/);

  const strays = Object.fromEntries(LONG_LIST.map(({ k }) => [`@a${k}`, {}]));
  const annotated = { "m:c": { l: LONG_LIST, ...strays } };
  assert.match(codes(schema, annotated), /^unknown-annotation/);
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

Deno.test("a refused identity says how its prefix was read", () => {
  const schema = schemaOf(
    "identity a; identity b { base a; } leaf x { type identityref { base a; } }",
  );
  const message = (text: string) => validate(schema, text).diagnostics[0].message;
  assert.match(message('<x xmlns="urn:m">m:b</x>'), /no xmlns binds the prefix "m"/);
  assert.equal(codes(schema, '<x xmlns="urn:m">:b</x>'), "invalid-value");
  assert.match(message('{"m:x":"c"}'), /with no prefix, it is looked for in "m"/);
});

Deno.test("an operation in what is not read as an edit draws a warning", () => {
  const schema = schemaOf("container c;");
  const xml = (operation: string) =>
    `<c xmlns="urn:m" xmlns:nc="${NC}" nc:operation="${operation}"/>`;
  assert.equal(codes(schema, xml("delete"), { type: "config" }), "bad-annotation?");
  assert.equal(codes(schema, xml("merge"), { type: "config" }), "");
  assert.equal(codes(schema, xml("delete"), { type: "edit" }), "");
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

const extensions = (name: string, extension: string) =>
  module(`extension ${extension} { argument name; }`, name);

Deno.test("a default in a union is trimmed and tagged as the member that it turns out to be", () => {
  const schema = schemaOf(`leaf-list known { type int8; }
    leaf a { type union { type leafref { path ../known; } type string; } default 01; }`);
  const shown = (document: object, defaults: "trim" | "tagged") =>
    JSON.parse(valid(schema, document).format("json", { defaults }));
  assert.deepEqual(shown({ "m:a": "01" }, "trim"), {});
  assert.deepEqual(shown({ "m:a": "1" }, "trim"), { "m:a": "1" });
  assert.deepEqual(shown({ "m:a": 1, "m:known": [1] }, "trim"), { "m:known": [1] });
  assert.deepEqual(Object.keys(shown({}, "tagged")), ["m:a", "@m:a"]);
});

Deno.test("trimming keeps a container that has metadata", () => {
  const schema = schemaOf(
    `import ietf-yang-metadata { prefix md; } md:annotation note { type int8; }
    container c { container d { leaf a { type int8; default 1; } } }`,
    extensions("ietf-yang-metadata", "annotation"),
  );
  const note = { "m:note": 1 };
  const within = (d: object) => ({ "m:c": { d } });
  const trimmed = valid(schema, within({ "@": note, a: 1 })).format("json", { defaults: "trim" });
  assert.deepEqual(JSON.parse(trimmed), within({ "@": note }));
});

Deno.test("a path in a structure starts with its name, or at its children", () => {
  for (const top of ["/s", ""]) {
    const schema = schemaOf(
      `import ietf-yang-structure-ext { prefix sx; }
      sx:structure s { must "${top}/a < 5"; leaf a { type int8; }
        leaf b { type leafref { path ${top}/a; } } }`,
      extensions("ietf-yang-structure-ext", "structure"),
    );
    assert.equal(codes(schema, { "m:s": { a: 1, b: 1 } }), "");
    assert.equal(codes(schema, { "m:s": { a: 7, b: 1 } }), "must,instance-required");
  }
});

Deno.test("an identity equals a leaf that holds its name as a string", () => {
  const schema = schemaOf(`identity kind; identity red { base kind; }
    leaf id { type identityref { base kind; } } leaf text { type string; must ". = ../id"; }`);
  assert.equal(codes(schema, { "m:id": "red", "m:text": "m:red" }), "");
  assert.equal(valid(schema, { "m:id": "red", "m:text": "m:red" }).query("text = 'red'"), false);
  assert.equal(codes(schema, { "m:id": "red", "m:text": "m:kind" }), "must");
});
