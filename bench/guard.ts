// Fails when a ratio to the bare loop falls below half of the one in recorded.json.
// `--record` writes the ratios of this run there instead.

import { paths, restconf } from "../client.ts";
import {
  CodeGenerator,
  compileSchema,
  type DataDocument,
  diff,
  parseTypedefs,
  validate,
  YangLibrary,
} from "../mod.ts";
import { asYin, syntheticCorpus } from "./corpus.ts";
import { PEERS_MODEL, peersDocument } from "./documents.ts";
import { bestTimes } from "./measure.ts";
import { bareLoop, typedefs, WORKLOADS } from "./workloads.ts";

const RECORDED = new URL("recorded.json", import.meta.url);
const MAX_BATCHES = 4;

const corpus = syntheticCorpus();
const yin = asYin(corpus).bytes;
const [schema, document] = [compileSchema(PEERS_MODEL), peersDocument(10_000)];
const library = new YangLibrary().registerModel("m", corpus.texts[0]!);

const device = restconf(schema, {
  url: "https://device.test/restconf",
  fetch: () => new Response(document),
});

function valid(text: string): DataDocument {
  const result = validate(schema, text);
  if (!result.ok) throw new Error(result.diagnostics[0]!.message);
  return result.document;
}

const [before, after] = [valid(document), valid(peersDocument(9_000))];

const jobs: Record<string, () => unknown> = {
  ...Object.fromEntries(
    Object.entries(WORKLOADS).map(([name, work]) => [name, () => work(corpus.bytes)]),
  ),
  "typedef events, from YIN": () => typedefs(yin),
  "generation": () => new CodeGenerator().generate(parseTypedefs(corpus.bytes)),
  "check": () => compileSchema(corpus.bytes, { strict: true }),
  "validation": () => validate(schema, document),
  "diff": () => diff(before, after),
  "a client's get": () => device.get(paths(schema).peer!),
  "values": () => {
    for (let i = 0; i < 100_000; i++) {
      library.parseAs("m", i % 2 ? "label" : "level", i % 2 ? "a" : 1);
    }
  },
};

type Ratios = Record<string, number>;

async function measure(): Promise<Ratios> {
  const [bare, ...times] = await bestTimes(
    [() => bareLoop(corpus.bytes), ...Object.values(jobs)],
    15,
  );
  return Object.fromEntries(
    Object.keys(jobs).map((name, i) => [name, Number((bare! / times[i]!).toPrecision(2))]),
  );
}

const ratios = await measure();
if (Deno.args.includes("--record")) {
  Deno.writeTextFileSync(RECORDED, `${JSON.stringify(ratios, null, 2)}\n`);
}
const recorded: Ratios = JSON.parse(Deno.readTextFileSync(RECORDED));
const holds = (name: string): boolean => ratios[name]! >= recorded[name]! / 2;
// A slow spell of the machine can outlast one batch. Slow code is slow in all.
for (let batch = 1; batch < MAX_BATCHES && !Object.keys(jobs).every(holds); batch++) {
  for (const [name, ratio] of Object.entries(await measure())) {
    ratios[name] = Math.max(ratios[name]!, ratio);
  }
}
for (const [name, ratio] of Object.entries(ratios)) {
  console.log(`${holds(name) ? "ok  " : "SLOW"}  ${name}: ${ratio}, recorded ${recorded[name]}`);
  if (!holds(name)) Deno.exitCode = 1;
}
