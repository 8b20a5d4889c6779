// Comparisons with other tools. One whose peer or input is absent is skipped.
//   YANG_SHARED  a folder with corpus/, expected/, walkthrough/ and make-interfaces.mjs
//   YANG_CORPUS  more folders to time `gen` and `check` on

import { asYin, folderCorpus, syntheticCorpus } from "./corpus.ts";
import {
  bestRuns,
  bestTimes,
  formatUsage,
  isInstalled,
  scratchFolder,
  YANGTYPE,
} from "./measure.ts";
import { compareClient } from "./peers_client.ts";
import { compareCodecs } from "./peers_codecs.ts";
import { syntheticModule } from "./synthetic.ts";
import { typedefs, WORKLOADS } from "./workloads.ts";

const SHARED = Deno.env.get("YANG_SHARED") ?? `${import.meta.dirname}/../../shared`;
const IETF = `${SHARED}/corpus/ietf`;
const hasShared = await Deno.stat(IETF).then(() => true, () => false);
const hasYanglint = isInstalled("yanglint");
const corpus = hasShared ? folderCorpus(IETF) : syntheticCorpus();
const folder = scratchFolder();
let runs = 0;
/** A new folder each time, so that no run finds its files already there. */
const gen = (
  ...inputs: string[]
): string[] => [...YANGTYPE, "gen", "-o", `${folder}/${runs++}`, ...inputs];

async function section(title: string, isPossible: unknown, run: () => unknown): Promise<void> {
  if (Deno.args.length > 0 && !Deno.args.some((word) => title.includes(word))) return;
  console.log(isPossible ? title : `${title}: skipped`);
  if (isPossible) await run();
}

async function race(ours: () => unknown, theirs: () => unknown, rounds: number): Promise<void> {
  const [own, other] = await bestTimes([ours, theirs], rounds);
  console.log(
    `  ${own!.toFixed(1)} ms against ${other!.toFixed(1)} ms: ${
      (other! / own!).toFixed(1)
    } times as fast`,
  );
}

const optional = (name: string) => import(name).catch(() => undefined);
const [saxes, yangParser, ajv] = await Promise.all(
  ["saxes", "yang-parser", "ajv/dist/2020.js"].map(optional),
);

await section(`Typedef events from YIN, and saxes tokenizing it (${corpus.name})`, saxes, () => {
  const { texts, bytes } = asYin(corpus);
  return race(() => typedefs(bytes), () => {
    for (const text of texts) new saxes.SaxesParser({ xmlns: true }).write(text).close();
  }, 20);
});

await section(`Every statement decoded, and yang-parser (${corpus.name})`, yangParser, () => {
  const statements = WORKLOADS["statement events, arguments decoded"]!;
  return race(() => statements(corpus.bytes), () => {
    for (const text of corpus.texts) {
      try {
        yangParser.default.parse(text);
      } catch { /* It gives up on some files, which only saves it time. */ }
    }
  }, 4);
});

await section(
  "Generated codecs, and ajv on our JSON Schema",
  ajv && hasShared,
  () => compareCodecs(SHARED, folder, ajv.Ajv2020),
);

await section(
  "gen and check, and yanglint loading the same modules",
  hasYanglint && hasShared,
  () => {
    const names = Deno.readTextFileSync(`${SHARED}/expected/ietf/loads-together.txt`).trim().split(
      "\n",
    );
    const paths = names.map((name) => `${IETF}/${name}`);
    const [yanglint, ...ours] = bestRuns([
      () => ["yanglint", "-Q", "-p", IETF, ...paths],
      () => gen(...paths),
      () => [...YANGTYPE, "check", ...paths],
    ], 5);
    console.log(`  yanglint: ${formatUsage(yanglint!)}`);
    ours.forEach((usage, index) =>
      console.log(
        `  ${["gen", "check"][index]}: ${formatUsage(usage)}: ${
          (yanglint!.ms / usage.ms).toFixed(1)
        } times as fast`,
      )
    );
  },
);

await section("validate and yanglint, on 100,000 interfaces", hasYanglint && hasShared, () => {
  const data = `${folder}/interfaces.json`;
  const maker = new Deno.Command("node", { args: [`${SHARED}/make-interfaces.mjs`, "100000"] });
  Deno.writeFileSync(data, maker.outputSync().stdout);
  const models = [`${IETF}/ietf-interfaces@2018-02-20.yang`, `${IETF}/ietf-ip@2018-02-22.yang`];
  const args = ["-t", "config", "-p", IETF, ...models, `${SHARED}/walkthrough/iana-if-type.yang`];
  const xml = `${folder}/interfaces.xml`;
  new Deno.Command("yanglint", { args: ["-f", "xml", "-o", xml, ...args, data] }).outputSync();
  for (const [encoding, path] of [["JSON", data], ["XML", xml]] as const) {
    const [theirs, ours] = bestRuns([
      () => ["yanglint", ...args, path],
      () => [...YANGTYPE, "validate", ...args, path],
    ], 3);
    const times = (theirs!.ms / ours!.ms).toFixed(1);
    console.log(`  yanglint, ${encoding}: ${formatUsage(theirs!)}`);
    console.log(`  validate, ${encoding}: ${formatUsage(ours!)}: ${times} times as fast`);
  }
});

await section(
  "A client's get, and validate on the same reply of 100,000 interfaces",
  hasShared,
  () => compareClient(SHARED),
);

function compareStart(emptyScript: readonly string[], program: readonly string[]): void {
  Deno.writeTextFileSync(`${folder}/small.yang`, syntheticModule(0));
  const [empty, ours] = bestRuns([
    () => emptyScript,
    () => [...program, "gen", `${folder}/small.yang`],
  ], 30);
  const times = (ours!.ms / empty!.ms).toFixed(1);
  console.log(`  ${formatUsage(ours!)} against ${formatUsage(empty!)}: ${times} times its time`);
}

await section("Start-up: gen on one small file, and an empty script", true, () => {
  Deno.writeTextFileSync(`${folder}/empty.ts`, "");
  compareStart([Deno.execPath(), "run", `${folder}/empty.ts`], YANGTYPE);
});

await section(
  "Start-up as npm installs it, and an empty script in Node",
  isInstalled("npm"),
  () => {
    const root = `${import.meta.dirname}/..`;
    const built = new Deno.Command("npm", { args: ["run", "prepare"], cwd: root }).outputSync();
    if (!built.success) throw new Error(new TextDecoder().decode(built.stderr));
    Deno.writeTextFileSync(`${folder}/empty.cjs`, "");
    // Node reads the certificates that this names at every start, which would flatter us.
    Deno.env.delete("NODE_EXTRA_CA_CERTS");
    compareStart(["node", `${folder}/empty.cjs`], ["node", `${root}/dist/bin/yangtype.cjs`]);
  },
);

for (const path of Deno.env.get("YANG_CORPUS")?.split(":").filter(Boolean) ?? []) {
  await section(`All of ${path}`, true, () => {
    const commands = {
      gen: () => gen(path),
      check: () => [...YANGTYPE, "check", path],
      "gen --data": () => gen("--data", path),
    };
    const usages = bestRuns(Object.values(commands), 3);
    Object.keys(commands).forEach((name, i) =>
      console.log(`  ${name}: ${formatUsage(usages[i]!)}`)
    );
  });
}
