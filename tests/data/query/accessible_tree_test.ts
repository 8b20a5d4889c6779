import { assert } from "../../support/assert.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";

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
