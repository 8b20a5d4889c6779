import { assert } from "../support/assert.ts";
import { ROOT, SHARED, testWith } from "../support/environment.ts";
import { DENO, run } from "../support/process.ts";

testWith(["shared"], "every case of a known fault has the right result", async () => {
  const args = [`${SHARED}/run-cases.mjs`, "--verbose", `${SHARED}/cases/faults.jsonl`];
  const { out, err } = await run("node", args, { cwd: ROOT, env: { DENO } });
  assert.equal(out + err, "66 passed, 0 failed\n");
});

testWith(["shared"], "every case of a name that must stay has the right result", async () => {
  const args = [`${SHARED}/run-cases.mjs`, "--verbose", `${SHARED}/cases/names.jsonl`];
  const { out, err } = await run("node", args, { cwd: ROOT, env: { DENO } });
  assert.equal(out + err, "3 passed, 0 failed\n");
});
