// Long lists are packed and indexed. Neither may show in a verdict, a value or a position.

import { diff, validate } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { codes, schemaOf, valid } from "../../support/data.ts";

const schema = schemaOf(`
  container c { list l { key "k j"; unique v;
    leaf k { type int32; } leaf j { type string; } leaf v { type union { type uint32; type string; } }
    leaf on { type boolean; mandatory true; } leaf flag { type empty; }
    container inner { leaf-list tag { type string; max-elements 2; } leaf big { type int32; } }
    choice how { leaf a { type int8; } leaf b { type int8; } } } }`);
const TEXTS = ["", "plain", "é", "\u0141", "x".repeat(255), "y".repeat(256)];
const LAST = 1499;

function list(last: object = {}) {
  const l = Array.from({ length: LAST + 1 }, (_, k) => ({
    k: k - 700,
    j: TEXTS[k % 6],
    v: k % 2 ? 4_000_000_000 + k : `v${k}`,
    on: k % 3 === 0,
    ...(k % 5 === 0 && { flag: [null] }),
    inner: { tag: ["p", "q"], big: -(2 ** 29) - 1 + k % 3 },
    ...(k === LAST && last),
  }));
  return { "m:c": { l } };
}

Deno.test("every value of a long list comes back, through either encoding", () => {
  const xml = valid(schema, list()).format("xml");
  assert.deepEqual(valid(schema, list()).toJSON(), list());
  assert.deepEqual(valid(schema, xml).toJSON(), list());
});

Deno.test("a fault in the last of many like entries is found, at its place", () => {
  const faults: [object, string][] = [
    [{ on: undefined }, "missing-node"],
    [{ j: undefined }, "missing-key"],
    [{ k: -700, j: "" }, "duplicate-node"],
    [{ v: "v1400" }, "not-unique"],
    [{ inner: { tag: ["p", "p"], big: 0 } }, "duplicate-node"],
    [{ inner: { tag: ["p", "q", "r"] } }, "too-many-elements"],
    [{ a: 1, b: 1 }, "several-cases"],
    [{ on: 1 }, "invalid-value"],
    [{ stray: 1 }, "unknown-node"],
  ];
  for (const [last, code] of faults) assert.equal(codes(schema, list(last)), code);
  const text = JSON.stringify(list({ a: 1, b: 2 }), null, 1);
  const [{ line, path }] = validate(schema, text).diagnostics;
  assert.match(text.split("\n")[line - 1], /"b": 2/);
  assert.equal(path, "/m:c/l[k='799'][j='" + TEXTS[5] + "']/b");
});

Deno.test("each entry of a faulty layout is reported", () => {
  const l = Array.from({ length: 500 }, (_, k) => ({ k, j: "" }));
  assert.equal(validate(schema, { "m:c": { l } }).diagnostics.length, 500);
});

Deno.test("a diff finds the one value that differs in a long list", () => {
  const changes = diff(valid(schema, list()), valid(schema, list({ on: true })));
  assert.equal(changes.length, 1);
  assert.match(changes[0].path, /k='799'.*\/on$/);
});
