import { tableOf } from "../../lib/text/name_table.ts";
import { encodeText } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

Deno.test("a name is found by exactly its bytes", () => {
  const table = tableOf(["leaf", "leaf-list", "key", "head-one-tail"]);
  const find = (name: string) =>
    table.get(new DataView(encodeText(` ${name}-list`).buffer), 1, 1 + name.length);
  for (const name of ["leaf", "leaf-list", "key"]) assert.equal(find(name), name);
  for (const name of ["lea", "leaf-", "keys", "head-two-tail"]) assert.equal(find(name), undefined);
});
