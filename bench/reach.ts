// One small payload against a whole release, beside `check` on that release.

import { bestRuns, formatUsage, scratchFolder, YANGTYPE } from "./measure.ts";

const PROBE = `module reach-probe {
  namespace "urn:reach-probe"; prefix p;
  container host { leaf name { type string; } }
}`;
const TYPES = ["edit", "get", "config", "data"];

/** Measures each folder in YANG_CORPUS. The payload has a model of its own, so any release will do. */
export function measureReach(): void {
  const scratch = scratchFolder();
  const [model, payload] = [`${scratch}/reach-probe.yang`, `${scratch}/payload.json`];
  Deno.writeTextFileSync(model, PROBE);
  Deno.writeTextFileSync(payload, '{ "reach-probe:host": { "name": "r1" } }');
  for (const folder of Deno.env.get("YANG_CORPUS")?.split(":").filter(Boolean) ?? []) {
    const commands = [
      ["check", folder, model],
      ...TYPES.map((type) => ["validate", "-t", type, folder, model, payload]),
    ];
    const [check, ...runs] = bestRuns(commands.map((args) => () => [...YANGTYPE, ...args]), 5);
    console.log(`a small payload against ${folder}\n  check: ${formatUsage(check!)}`);
    runs.forEach((run, index) => {
      const share = (run.ms / check!.ms).toFixed(2);
      console.log(`  validate -t ${TYPES[index]}: ${formatUsage(run)} (${share} of check)`);
    });
  }
}

if (import.meta.main) measureReach();
