// The page of `print -f html` for each folder in YANG_CORPUS, opened from disk in Chromium.

import { type Tab, withTab } from "../tests/support/chromium.ts";
import { scratchFolder, YANGTYPE } from "./measure.ts";

const ROUNDS = 5;
/** From the letter that matches nearly all, to a word that is nowhere. */
const QUERIES = ["e", "mtu", "bgp neighbor hold time", "interface/state/counters/in", "zzzz"];

/** What a key sets off: the search, its rows, the first result's details, and their layout. */
const TIMED_SEARCH = `(text) => {
  const start = performance.now();
  const query = document.getElementById("query");
  query.value = text;
  query.dispatchEvent(new Event("input"));
  document.body.getBoundingClientRect();
  return performance.now() - start;
}`;

const TIMED_START = `new Promise((resolve) => new PerformanceObserver((entries) => {
  const [paint] = entries.getEntriesByName("first-contentful-paint");
  if (paint) resolve([paint.startTime, performance.getEntriesByName("ready")[0].startTime]);
}).observe({ type: "paint", buffered: true }))`;

function writePage(folder: string, path: string): Uint8Array<ArrayBuffer> {
  const [program, ...start] = YANGTYPE;
  const args = [...start, "print", "-f", "html", folder, ...Deno.args];
  const { code, stdout } = new Deno.Command(program!, { args, stderr: "null" }).outputSync();
  if (code > 1) throw new Error(`print -f html failed for ${folder}`);
  Deno.writeFileSync(path, stdout);
  return stdout;
}

async function megabytes(stream: ReadableStream<Uint8Array>): Promise<string> {
  return `${((await new Response(stream).arrayBuffer()).byteLength / 1e6).toFixed(1)} MB`;
}

/** The processor time of the page's main thread so far, which other work on the machine leaves alone. */
async function processorMs(tab: Tab): Promise<number> {
  const { metrics } = await tab.send("Performance.getMetrics");
  return metrics.find(({ name }: { name: string }) => name === "ThreadTime").value * 1000;
}

/** The best of each time. Every round loads the page anew, so no search finds warm code. */
async function measure(tab: Tab, path: string): Promise<void> {
  const best = new Map<string, number>();
  const note = (label: string, ms: number): unknown =>
    best.set(label, Math.min(best.get(label) ?? Infinity, ms));
  await tab.send("Performance.enable");
  for (let round = 0; round < ROUNDS; round++) {
    await tab.open(`file://${path}`);
    const [paint, ready] = await tab.evaluate(TIMED_START);
    note("first paint", paint);
    note("tree ready", ready);
    if (round === 0) console.log(`  ${await tab.evaluate("bar.firstElementChild.textContent")}`);
    for (const text of QUERIES) {
      const before = await processorMs(tab);
      note(`search for "${text}"`, await tab.evaluate(`(${TIMED_SEARCH})("${text}")`));
      note(`  processor time for "${text}"`, await processorMs(tab) - before);
    }
  }
  for (const [label, ms] of best) console.log(`  ${label}: ${ms.toFixed(0)} ms`);
  if (tab.complaints.length > 0) throw new Error(tab.complaints.join("\n"));
}

const folders = Deno.env.get("YANG_CORPUS")?.split(":").filter(Boolean) ?? [];
if (folders.length === 0) throw new Error("name one folder of models or more in YANG_CORPUS");
for (const folder of folders) {
  const path = `${scratchFolder()}/page.html`;
  const start = performance.now();
  const page = new Blob([writePage(folder, path)]);
  console.log(`${folder}\n  written in ${((performance.now() - start) / 1000).toFixed(1)} s`);
  const gzipped = page.stream().pipeThrough(new CompressionStream("gzip"));
  console.log(`  ${await megabytes(page.stream())}, ${await megabytes(gzipped)} with gzip`);
  await withTab((tab) => measure(tab, path));
}
