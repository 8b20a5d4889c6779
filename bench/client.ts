// What a typed model costs: deno run -A bench/client.ts [NAME=ARGUMENTS OF gen]...
// Paths are absolute, and each model must have OpenConfig's interfaces.

import { gnmiCache, gnmiPath, paths } from "../client.ts";
import { compileSchema } from "../mod.ts";
import { bestTimes, scratchFolder, YANGTYPE } from "./measure.ts";

const ROUNDS = Number(Deno.env.get("ROUNDS") ?? 3);
const folder = scratchFolder();

/** The output of a run of Deno, and its processor time, which other work disturbs least. */
function deno(args: readonly string[], cache: string): { out: string; ms: number } {
  const env = { DENO_DIR: `${folder}/${cache}`, DENO_NO_UPDATE_CHECK: "1" };
  const { success, stdout, stderr } = new Deno.Command("bash", {
    args: ["-c", 'TIMEFORMAT="%U %S"; time "$@"', "bash", Deno.execPath(), ...args],
    cwd: folder,
    env,
  }).outputSync();
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(err);
  const [user, system] = err!.trim().split(/\s/).slice(-2).map(Number);
  return { out: out!, ms: (user! + system!) * 1000 };
}

let caches = 0;

function coldCheck(file: string): number {
  const runs = Array.from({ length: ROUNDS }, () => deno(["check", file], `cache${caches++}`));
  return Math.min(...runs.map(({ ms }) => ms));
}

/** The library as its declarations, which is what the compiler sees of an npm package. */
function declareLibrary(): void {
  const root = `${import.meta.dirname}/..`;
  const args = ["-p", `${root}/tools/tsconfig.npm.json`, "--emitDeclarationOnly", "--noCheck"];
  const home = `${folder}/node_modules/yangtype`;
  new Deno.Command(`${root}/node_modules/.bin/tsc`, { args: [...args, "--outDir", `${home}/dist`] })
    .outputSync();
  Deno.copyFileSync(`${root}/package.json`, `${home}/package.json`);
  Deno.writeTextFileSync(`${home}/dist/client.js`, "");
  Deno.writeTextFileSync(`${folder}/package.json`, '{ "dependencies": { "yangtype": "*" } }');
}

function program(library: string, top: string): string {
  return `declare const process: { cpuUsage(): { user: number; system: number } };
const now = () => (({ user, system }) => (user + system) / 1000)(process.cpuUsage());
const start = now();
const { model } = await import("./model.gen.ts");
const imported = now();
const { paths, restconf } = await import("${library}");
const loaded = now();
let sent = 0;
function fetch() {
  sent ||= now();
  return Promise.resolve(new Response(null, { status: 204 }));
}
const device = restconf(model, { url: "http://127.0.0.1", root: "/restconf", fetch });
const eth0 = paths(model)["${top}"].interface({ name: "eth0" });
await device.merge(eth0, { config: { description: "uplink" } });
const octets: bigint | undefined = await device.get(eth0.state.counters["in-octets"]);
console.log(JSON.stringify([imported - start, sent - loaded, octets]));
`;
}

function measureModel(name: string, args: string[], empty: number): void {
  const out = `${folder}/${name}`;
  const gen = deno([...YANGTYPE.slice(1), "gen", "--client", "-o", out, ...args], "warm");
  const text = Deno.readTextFileSync(`${out}/model.gen.ts`);
  const qualified = "openconfig-interfaces:interfaces";
  const top = text.includes(`\n  "${qualified}": `) ? qualified : "interfaces";
  const source = new URL("../client.ts", import.meta.url).href;
  Deno.writeTextFileSync(`${out}/npm.ts`, program("yangtype/client", top));
  Deno.writeTextFileSync(`${out}/source.ts`, program(source, top));
  const [npm, withSource] = ["npm", "source"].map((file) =>
    (coldCheck(`${out}/${file}.ts`) / empty).toFixed(1)
  );
  // The first run fills the cache of transpiled code.
  const runs = Array.from(
    { length: ROUNDS + 2 },
    () => JSON.parse(deno(["run", "-R", `${out}/source.ts`], "warm").out) as number[],
  );
  const best = (index: number): string => Math.min(...runs.map((run) => run[index]!)).toFixed(0);
  console.log(
    `${name}: ${(text.length / 1e6).toFixed(1)} MB, generated in ${gen.ms.toFixed(0)} ms\n` +
      `  deno check: ${npm} times an empty file, ${withSource} with the library as source\n` +
      `  import ${best(0)} ms (${runs[0]![0]!.toFixed(0)} ms at first), first request ${
        best(1)
      } ms`,
  );
}

/** An update and a read should cost the same in a large cache as in a small one. */
async function measureFolding(): Promise<void> {
  const model = compileSchema(`module m { namespace "urn:m"; prefix m;
    list port { key id; leaf id { type uint32; } leaf octets { type uint64; } } }`);
  const { port } = paths(model);
  const updates = 10_000;
  const sizes = [100, 100_000];
  const jobs = sizes.map((size) => {
    const cache = gnmiCache(model);
    function update(id: number): unknown {
      const path = port!({ id }).octets!;
      cache.fold({ update: { update: [{ path: gnmiPath(path), val: { uintVal: id } }] } });
      return cache.get(path);
    }
    for (let id = 0; id < size; id++) update(id);
    return () => Array.from({ length: updates }, (_, index) => update(index * 7919 % size));
  });
  (await bestTimes(jobs, ROUNDS)).forEach((ms, index) => {
    const each = (ms * 1000 / updates).toFixed(0);
    console.log(`gNMI: ${each} µs for an update and its read, among ${sizes[index]} entries`);
  });
}

Deno.writeTextFileSync(`${folder}/empty.ts`, "");
declareLibrary();
const empty = coldCheck("empty.ts");
console.log(`deno check of an empty file: ${empty.toFixed(0)} ms`);
for (const [, name, args] of Deno.args.map((each) => /^([\w-]+)=(.*)/.exec(each)!)) {
  measureModel(name!, args!.split(" "), empty);
}
await measureFolding();
