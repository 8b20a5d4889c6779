import { formatPath } from "../../../lib/data/path/format.ts";
import { parsePath } from "../../../lib/data/path/resolve.ts";
import { DocumentReader } from "../../../lib/documents/read_document.ts";
import { compiledOf } from "../../../lib/schema/schema.ts";
import { validate } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { config, schema } from "../../support/changes.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";
import { Random } from "../../support/instances_values.ts";

Deno.test("each spelling gives back any key, or refuses it by name", () => {
  const model = schemaOf('list l { key "a b"; leaf a { type string; } leaf b { type string; } }');
  const { root } = new DocumentReader(compiledOf(model)).schema;
  const random = new Random(3);
  const pieces = [..."''\"\"[]\\/,=%*?#:. \t\r\nnué😀", "u0041", "%41", "/data"];
  const text = () => Array.from({ length: random.below(4) }, () => random.pick(pieces)).join("");
  for (let round = 0; round < 3000; round++) {
    const keys = [text(), text()];
    const path = parsePath(root, `/l=${keys.map(encodeURIComponent)}`);
    const refused = {
      restconf: -1,
      xpath: keys.findIndex((key) => key.includes("'") && key.includes('"')),
      gnmi: keys.indexOf("*"),
    };
    for (const spelling of ["restconf", "xpath", "gnmi"] as const) {
      const again = () => parsePath(root, formatPath(path, spelling));
      const name = "ab"[refused[spelling]];
      if (name) assert.throws(again, new RegExp(`cannot hold the key "${name}"`));
      else assert.deepEqual(again()[0].values.map(([, { value }]) => value), keys);
    }
  }
});

Deno.test("a bad path names its cause and the nearest right name", () => {
  for (
    const [at, message] of Object.entries({
      "/c/rlue": /did you mean "rule"/,
      "/x:c": /did you mean "m:c"/,
      "/c/rule=a": /a value for each of "name", "id"/,
      "/c/rule[nam=a]": /"nam" is no key of "rule", which has "name"/,
      "/c/rule=a,300": /"300" is invalid for "id"/,
      "/c/rule[name=a]/note": /needs its key "id"/,
      "/c/tag=%": /"%25"/,
      "/c/rule[name": /malformed/,
      "/c/tag[.='a' or .='b']": /malformed/,
      "/c/rule[name='a'][id=1]": /malformed/,
      "/c/tag=a?b=c": /"%3F"/,
    })
  ) assert.throws(() => validate(schema, {}, { at }), { code: "invalid-path", message });
});

Deno.test("a URL's query is no part of its path", () => {
  for (const at of ["/c/extra?depth=1", "https://192.0.2.1/restconf/data/m:c/extra?unhide=all"]) {
    assert.deepEqual(valid(schema, "1", { at, type: "get" }).toJSON(), { "m:c": { extra: 1 } });
  }
});

const RULE = "/c/rule=a,1";
const inRule = (more: object) => ({ rule: [{ name: "a", id: 1, ...more }] });
const xml = (name: string, content: string) => `<${name} xmlns="urn:m">${content}</${name}>`;

Deno.test("a body at a path has many forms, with a datastore or without", () => {
  const note = inRule({ note: "x" });
  for (
    const [at, body, c] of [
      [RULE, '{"m:rule":[{"name":"a","id":1,"note":"x"}]}', note],
      [RULE, xml("rule", "<name>a</name><id>1</id><note>x</note>"), note],
      [RULE, '{"note":"x"}', note],
      [RULE, xml("note", "x"), note],
      [`${RULE}/note`, '"x"', note],
      [`${RULE}/note`, '{"m:note":"x"}', note],
      ["/c/rule", '[{"name":"a","id":1,"note":"x"}]', note],
      ["/c/set", xml("set", "1") + xml("set", "2"), { set: [1, 2] }],
      [`${RULE}/reset`, '{"m:input":{"after":1}}', inRule({ reset: { after: 1 } })],
      [`${RULE}/reset`, xml("output", "<done>true</done>"), inRule({ reset: { done: true } })],
      [`${RULE}/hit`, '{"m:hit":{"by":1}}', inRule({ hit: { by: 1 } })],
    ] as const
  ) {
    for (const datastore of [undefined, config({ set: [1], ...inRule({}) })]) {
      const type = /reset|hit/.test(at) ? undefined : "config";
      assert.deepEqual(valid(schema, body, { at, type, datastore }).toJSON(), { "m:c": c }, body);
    }
  }
});

Deno.test("a body is judged where it stands", () => {
  const datastore = config(inRule({}));
  assert.equal(codes(schema, { "m:rule": [{ name: "b" }] }, { at: RULE }), "invalid-value");
  assert.equal(codes(schema, { "m:input": {} }, { at: "/ping" }), "missing-node");
  assert.equal(codes(schema, {}, { at: "/c/rule=b,1/reset", datastore }), "data-missing");
  assert.ok(!validate(schema, { by: 1 }, { at: `${RULE}/hit`, datastore }).ok);
  assert.equal(codes(schema, "1", { at: "/c/extra", type: "config" }), "unchecked?");
  assert.ok(!validate(schema, "1", { at: "/c/extra", type: "config", datastore }).ok);
});
