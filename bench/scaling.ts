// Whole commands at one size and at ten times that size, and a long stream.

import { compileSchema, validate } from "../mod.ts";
import { measureChanges } from "./changes.ts";
import { longEnumeration, manyTypedefs, PEERS_MODEL, peersDocument } from "./documents.ts";
import { bestRuns, formatUsage, scratchFolder, YANGTYPE } from "./measure.ts";
import { measureReach } from "./reach.ts";
import { entries, entriesModel, REFERENCES } from "./references.ts";
import { syntheticModule } from "./synthetic.ts";

const folder = scratchFolder();
let files = 0;

function save(text: string, ending = "yang"): string {
  const path = `${folder}/${files++}.${ending}`;
  Deno.writeTextFileSync(path, text);
  return path;
}

function compare(
  title: string,
  size: number,
  commandFor: (size: number) => readonly string[],
): void {
  const commands = [size, size * 10].map(commandFor);
  const [small, large] = bestRuns(commands.map((command) => () => command), 3);
  const growth = (large!.ms / small!.ms).toFixed(1);
  console.log(
    `${title}\n  ${size}: ${formatUsage(small!)}\n  ${size * 10}: ${
      formatUsage(large!)
    } (${growth} times)`,
  );
}

const modules = (count: number): string =>
  Array.from({ length: count }, (_, i) => syntheticModule(i)).join("");
const models = [["modules", 200, modules], ["typedefs", 10_000, manyTypedefs], [
  "enums",
  10_000,
  longEnumeration,
]] as const;
for (const command of ["gen", "check"]) {
  for (const [what, size, make] of models) {
    compare(`${command}, by ${what}`, size, (count) => [...YANGTYPE, command, save(make(count))]);
  }
}
compare(
  "validate, by entries with a leafref and a must",
  10_000,
  (count) => [...YANGTYPE, "validate", save(PEERS_MODEL), save(peersDocument(count), "json")],
);
const growths = REFERENCES.map((leaf) => {
  const schema = compileSchema(entriesModel(leaf));
  const [small, large] = [10_000, 100_000].map((count) => {
    const text = JSON.stringify({ "m:c": { l: entries(count) } });
    return Math.min(...[1, 2, 3].map(() => {
      const start = performance.now();
      if (!validate(schema, text).ok) throw new Error(`refused: ${leaf}`);
      return performance.now() - start;
    }));
  });
  return large! / small!;
}).sort((a, b) => a - b).map((growth) => growth.toFixed(1));
console.log(`validate in process, by entries, ${growths.length} forms of reference`);
console.log(`  10000 to 100000: ${growths[0]} to ${growths.at(-1)} times`);
for (const [containers, size] of [[400, "1 MB"], [80, "200 kB"], [8, "20 kB"]]) {
  const script = `${import.meta.dirname}/stream.ts`;
  compare(
    `readTypedefs, by MB of a stream of ${size} modules`,
    100,
    (megabytes) => [Deno.execPath(), "run", script, `${megabytes}`, `${containers}`],
  );
}
measureReach();
measureChanges();
