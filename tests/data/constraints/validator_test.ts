import { assert } from "../../support/assert.ts";
import { messages, schemaOf } from "../../support/data.ts";

Deno.test("a false condition says so if it names no node", () => {
  const schema = schemaOf(`grouping g { leaf a { type int8; } }
    container c { leaf on { type boolean; } uses g { when "../on"; } leaf b { when "../on"; type int8; } }`);
  assert.match(messages(schema, { "m:c": { on: true, a: 1 } }), /is false; at <input>:\d+, .*"on"/);
  assert.match(messages(schema, { "m:c": { b: 1 } }), /when "..\/on" is false$/);
});
