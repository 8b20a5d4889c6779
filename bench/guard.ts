// Fails when a ratio to the bare loop falls below half of the one in recorded.json.
// `--record` writes the ratios of this run there instead.

import { CodeGenerator, compileSchema, parseTypedefs, validate, YangLibrary } from "../mod.ts";
import { asYin, syntheticCorpus } from "./corpus.ts";
import { PEERS_MODEL, peersDocument } from "./documents.ts";
import { bestTimes } from "./measure.ts";
import { bareLoop, typedefs, WORKLOADS } from "./workloads.ts";

const RECORDED = new URL("recorded.json", import.meta.url);

const corpus = syntheticCorpus();
const yin = asYin(corpus).bytes;
const [schema, document] = [compileSchema(PEERS_MODEL), peersDocument(10_000)];
const library = new YangLibrary().registerModel("m", corpus.texts[0]!);

const jobs: Record<string, () => unknown> = {
  ...Object.fromEntries(
    Object.entries(WORKLOADS).map(([name, work]) => [name, () => work(corpus.bytes)]),
  ),
  "typedef events, from YIN": () => typedefs(yin),
  "generation": () => new CodeGenerator().generate(parseTypedefs(corpus.bytes)),
  "check": () => compileSchema(corpus.bytes, { strict: true }),
  "validation": () => validate(schema, document),
  "values": () => {
    for (let i = 0; i < 100_000; i++) {
      library.parseAs("m", i % 2 ? "label" : "level", i % 2 ? "a" : 1);
    }
  },
};

const [bare, ...times] = await bestTimes(
  [() => bareLoop(corpus.bytes), ...Object.values(jobs)],
  15,
);
const ratios = Object.keys(jobs).map((name, i) =>
  [name, Number((bare! / times[i]!).toPrecision(2))] as const
);

if (Deno.args.includes("--record")) {
  Deno.writeTextFileSync(RECORDED, `${JSON.stringify(Object.fromEntries(ratios), null, 2)}\n`);
}
const recorded: Record<string, number> = JSON.parse(Deno.readTextFileSync(RECORDED));
for (const [name, ratio] of ratios) {
  const holds = ratio >= recorded[name]! / 2;
  console.log(`${holds ? "ok  " : "SLOW"}  ${name}: ${ratio}, recorded ${recorded[name]}`);
  if (!holds) Deno.exitCode = 1;
}
