import { suggest } from "../../lib/diagnostics/suggest.ts";
import { assert } from "../support/assert.ts";

Deno.test("the nearest name is suggested, and none that is far", () => {
  const names = ["leaf", "leaf-list", "container", "x"];
  const cases = { laef: "leaf", LEAF: "leaf", leaflist: "leaf-list", contianr: "container" };
  for (const [typed, meant] of Object.entries(cases)) {
    assert.equal(suggest(typed, names), `; did you mean "${meant}"?`);
  }
  assert.equal(suggest("poo", ["pool"]), '; did you mean "pool"?');
  for (const typed of ["list", "y", "leaf"]) assert.equal(suggest(typed, names), "");
});
