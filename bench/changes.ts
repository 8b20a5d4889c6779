// How diff and edits grow with a list, and `diff` beside `validate`.

import { compileSchema, type DataDocument, diff, formatChanges, validate } from "../mod.ts";
import { bestRuns, formatUsage, scratchFolder, YANGTYPE } from "./measure.ts";

const MODEL = `module m { namespace "urn:m"; prefix m;
  list l { key k; ordered-by user; leaf k { type uint32; } leaf v { type uint8; } } }`;
const ROUNDS = Number(Deno.env.get("ROUNDS") ?? 3);

/** The milliseconds of each step from a list to another, which is changed or reversed. */
function timesFor(count: number, isReversed: boolean, rounds: number): Map<string, number> {
  const schema = compileSchema(MODEL);
  function read(input: string | object, datastore?: DataDocument): DataDocument {
    const result = validate(schema, input, datastore && { type: "edit", datastore });
    if (!result.ok) throw new Error(result.diagnostics[0]!.message);
    return result.document;
  }
  const times = new Map<string, number>();
  function timed<T>(name: string, work: () => T): T {
    const start = performance.now();
    const result = work();
    times.set(name, Math.min(times.get(name) ?? Infinity, performance.now() - start));
    return result;
  }
  const entries = Array.from({ length: count }, (_, k) => ({ k, v: 1 }));
  const a = read({ "m:l": entries });
  const b = read({ "m:l": isReversed ? entries.reverse() : entries.map(({ k }) => ({ k, v: 2 })) });
  for (let round = 0; round < rounds; round++) {
    const changes = timed("diff", () => diff(a, b));
    for (const format of ["text", "edit-config", "yang-patch", "gnmi"] as const) {
      const text = timed(`write ${format}`, () => formatChanges(changes, format));
      if (format !== "text") timed(`apply ${format}`, () => read(text, a));
    }
  }
  return times;
}

function measureGrowth(): void {
  for (const isReversed of [false, true]) {
    const small = timesFor(10_000, isReversed, ROUNDS + 1);
    console.log(
      `a ${isReversed ? "reversed" : "changed"} list in process, 10000 to 100000 entries`,
    );
    for (const [name, ms] of timesFor(100_000, isReversed, ROUNDS)) {
      console.log(`  ${name}: ${ms.toFixed(0)} ms (${(ms / small.get(name)!).toFixed(1)} times)`);
    }
  }
}

function measureCommand(): void {
  const shared = Deno.env.get("YANG_SHARED") ?? `${import.meta.dirname}/../../shared`;
  const args = ["run", `${shared}/make-interfaces.mjs`, "100000"];
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args }).outputSync();
  if (!success) return console.log("diff beside validate: skipped, as YANG_SHARED is absent");
  const folder = scratchFolder();
  const [old, fresh] = [`${folder}/old.json`, `${folder}/new.json`];
  Deno.writeFileSync(old, stdout);
  Deno.writeTextFileSync(
    fresh,
    new TextDecoder().decode(stdout).replaceAll('"link 1', '"uplink 1'),
  );
  const ietf = `${shared}/corpus/ietf`;
  const models = [...Deno.readDirSync(ietf)].map(({ name }) => `${ietf}/${name}`)
    .filter((path) => /\/(ietf-(interfaces|ip)@2018|iana-if-type)/.test(path));
  const commands = [["validate", "-t", "config", old], ["diff", old, fresh]];
  const [one, both] = bestRuns(
    commands.map(([name, ...rest]) => () => [...YANGTYPE, name!, "-p", ietf, ...models, ...rest]),
    ROUNDS,
  );
  console.log(`100000 interfaces\n  validate: ${formatUsage(one!)}`);
  console.log(`  diff: ${formatUsage(both!)} (${(both!.ms / one!.ms).toFixed(1)} times)`);
}

export function measureChanges(): void {
  measureCommand();
  measureGrowth();
}

if (import.meta.main) measureChanges();
