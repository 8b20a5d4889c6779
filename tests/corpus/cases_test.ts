import { assert } from "../support/assert.ts";
import { ROOT, SHARED, testWith } from "../support/environment.ts";
import { DENO, run } from "../support/process.ts";

testWith(["shared"], "every case of a known fault has the right result", async () => {
  const args = [`${SHARED}/run-cases.mjs`, "--verbose", `${SHARED}/cases/faults.jsonl`];
  const { out, err } = await run("node", args, { cwd: ROOT, env: { DENO } });
  assert.equal(out + err, "66 passed, 0 failed\n");
});
