import { assert } from "../../support/assert.ts";
import { ROOT } from "../../support/environment.ts";
import { cliOut } from "../../support/process.ts";
const MODELS = ["netdev.yang", "netdev-optics.yang"].map((name) => `${ROOT}/testdata/${name}`);

Deno.test("typedefs prints a table", async () => {
  assert.deepEqual((await cliOut(["typedefs", MODELS[1]])).split("\n"), [
    "MODULE         TYPEDEF     TYPE",
    "netdev-optics  safe-power  decimal64 (-40.0..0.0, 2 fraction digits)",
    "",
  ]);
});
