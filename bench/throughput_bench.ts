// `deno bench`: each stage beside a bare loop, on two synthetic corpora and on those in YANG_CORPUS.

import { chunkPerFile, enumerationsCorpus, realCorpora, syntheticCorpus } from "./corpus.ts";
import { bareLoop, typedefs, WORKLOADS } from "./workloads.ts";

const canReadEnvironment = Deno.permissions.querySync({ name: "env" }).state === "granted";
const summary: (() => string)[] = [];

const corpora = [
  syntheticCorpus(),
  enumerationsCorpus(),
  ...canReadEnvironment ? realCorpora() : [],
];

for (const corpus of corpora) {
  const { name: group, bytes } = corpus;
  const modules = chunkPerFile(corpus);
  const workloads = {
    "bare loop": bareLoop,
    ...WORKLOADS,
    "typedef events, a module a chunk": () => typedefs(modules),
  };
  const best = new Map<string, number>();
  for (const [name, work] of Object.entries(workloads)) {
    Deno.bench(name, { group, baseline: work === bareLoop, n: 20, warmup: 5 }, async () => {
      const start = performance.now();
      await work(bytes);
      best.set(name, Math.min(best.get(name) ?? Infinity, performance.now() - start));
    });
    summary.push(() => {
      const ms = best.get(name) ?? NaN;
      const speed = `${(bytes.length / ms / 1000).toFixed(0).padStart(5)} MB/s`;
      return `${speed}  1/${(ms / best.get("bare loop")!).toFixed(1).padEnd(4)}  ${group}: ${name}`;
    });
  }
}

// Deno's own table has times alone.
addEventListener("unload", () => {
  console.log(
    [
      "",
      "Best runs, and their share of the bare loop's speed:",
      ...summary.map((line) => line()),
      ...canReadEnvironment ? [] : ["To add the folders in YANG_CORPUS, run deno bench -RE."],
    ]
      .join("\n"),
  );
});
