import { applyChanges, type Change, diff, formatChanges } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { schemaOf, valid } from "../support/data.ts";

const schema = schemaOf(`anydata blob; rpc go;
  container c {
    leaf name { type string; } leaf-list tag { type string; ordered-by user; }
    container stats { config false; leaf-list seen { type uint8; } list event { leaf n { type uint8; } } }
  }`);

const stored = (changes: Change[]) => JSON.parse(JSON.stringify(changes));
const tags = valid(schema, { "m:c": { tag: ["a", "b"] } });

Deno.test("stored changes to state apply, but not to a configuration", () => {
  const old = valid(schema, { "m:c": { stats: { seen: [1], event: [{ n: 1 }] } } });
  const wanted = { "m:c": { stats: { seen: [2, 2], event: [{ n: 3 }, { n: 3 }] } } };
  const changes = stored(diff(old, valid(schema, wanted)));
  assert.deepEqual(applyChanges(old, changes).toJSON(), wanted);
  const config = valid(schema, {}, { type: "config" });
  assert.throws(() => applyChanges(config, changes), /state-in-config/);
});

Deno.test("a change may be of a whole list, or of the root", () => {
  for (
    const [change, expected] of [
      [{ operation: "replace", path: "/c/tag", value: ["z"] }, { "m:c": { tag: ["z"] } }],
      [{ operation: "delete", path: "/c/tag" }, {}],
      [{ operation: "replace", path: "/", value: { "m:blob": {} } }, { "m:blob": {} }],
    ] as const
  ) assert.deepEqual(applyChanges(tags, [change]).toJSON(), expected);
});

Deno.test("a malformed change is refused in its own words", () => {
  for (
    const [change, expected] of [
      [{ operation: "merge", path: "/c/name" }, /merge of "\/c\/name".*needs a "value"/],
      [{ operation: "delete", path: "/c/name", value: "x" }, /takes no "value"/],
      [{ operation: "merge", path: "/c/name", value: "x", where: "first" }, /ordered by the user/],
      [{ operation: "create", path: "/c/tag=z", value: "z", point: "/c/tag=a" }, /"before" or/],
      [{ operation: "move", path: "/c/tag=a", where: "after", point: "/c/tag" }, /same list/],
      [{ operation: "merge", path: "/go", value: {} }, /in no datastore/],
      [{ operation: "remove", path: "/c/tag=a?b" }, /"%3F"/],
      [{ operation: "remove", path: "/c/tag[x:tag='a']" }, /no key of "tag"/],
    ] as const
  ) assert.throws(() => applyChanges(tags, [change]), expected);
});

Deno.test("a change whose value is not exact says so, and its copy is refused", () => {
  for (
    const text of ['{"m:blob":{"n":12345678901234567890}}', '<blob xmlns="urn:m"><a b="1"/></blob>']
  ) {
    const [old, fresh] = [valid(schema, {}), valid(schema, text)];
    const changes = diff(old, fresh);
    assert.match(changes[0].lossy!, /12345678901234567890|attribute/);
    assert.deepEqual(diff(applyChanges(old, changes), fresh), []);
    assert.throws(() => applyChanges(old, stored(changes)), { code: "invalid-change" });
  }
});

Deno.test("stored changes are shown with no models, and written as messages with them", () => {
  const changes = diff(
    valid(schema, { "m:c": { name: "x", tag: ["a", "b", "c"] } }),
    valid(schema, { "m:c": { name: "y", tag: ["d", "c", "b"] } }),
  );
  const copies = stored(changes);
  assert.deepEqual(
    formatChanges([...copies, { operation: "replace", path: "/c", value: {} }]).split("\n"),
    [
      `- /m:c/tag[.='a']: "a"`,
      '~ /m:c/name: "x" -> "y"',
      `+ /m:c/tag[.='d']: "d" (first)`,
      "> /m:c/tag[.='c'] (now after /m:c/tag[.='d'])",
      "~ /c: … -> {}",
      "",
    ],
  );
  for (const format of ["edit-config", "yang-patch"] as const) {
    assert.equal(formatChanges(copies, format, { schema }), formatChanges(changes, format));
    assert.throws(() => formatChanges(copies, format), /give "schema"/);
  }
});
