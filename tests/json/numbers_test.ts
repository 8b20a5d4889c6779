import { survivesAsDouble } from "../../lib/json/numbers.ts";
import { assert } from "../support/assert.ts";

Deno.test("a number survives as a double only if it keeps every digit", () => {
  const kept = ["0", "-0.0", "1.50", "15e-1", "1E21", "0.1", "9007199254740992"];
  const lost = ["9007199254740993", "1e400", "1e-400", "0.10000000000000000001"];
  assert.deepEqual([...kept, ...lost].filter(survivesAsDouble), kept);
});
