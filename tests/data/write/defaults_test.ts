import { assert } from "../../support/assert.ts";
import { schemaOf, valid } from "../../support/data.ts";
import { module } from "../../support/models.ts";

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
