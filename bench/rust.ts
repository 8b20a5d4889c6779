// Generated Rust: its matching speed beside the `regex` crate, and the time to compile it.
// It also lints the whole of Cisco's release.
// It needs cargo, rustfmt, clippy, Debian's librust-regex-dev and the shared corpora.

import { toEcmaScript } from "../lib/pattern/ecmascript.ts";
import { readTypedefs } from "../mod.ts";
import { corpus, unpack } from "../tests/support/corpus.ts";
import { folderWith, read, write } from "../tests/support/files.ts";
import { cliOut, succeed } from "../tests/support/process.ts";
import {
  buildCrates,
  checkFormat,
  generateBothForms,
  lintAsProgram,
} from "../tests/support/rust.ts";

const GEN = ["gen", "--lang", "rust"];
const MODELS = ["inet", "yang"].map((name) =>
  `${corpus("ietf")}/ietf-${name}-types@2013-07-15.yang`
);

function hex(n: number): string {
  return (n * 40503 % 65536).toString(16);
}

/** The typedef, its Rust name, and its nth value. */
const ADDRESSES: [string, string, (n: number) => string][] = [
  ["ipv4-address", "Ipv4Address", (n) => `10.${n % 256}.${n * 7 % 256}.${n * 13 % 256}`],
  ["ipv4-prefix", "Ipv4Prefix", (n) => `10.${n % 256}.${n * 7 % 256}.0/${n % 33}`],
  ["ipv6-address", "Ipv6Address", (n) => `2001:db8:${hex(n)}::${hex(n + 1)}:${hex(n + 2)}`],
  ["ipv6-prefix", "Ipv6Prefix", (n) => `2001:db8:${hex(n)}::/${n % 129}`],
  ["mac-address", "MacAddress", (n) => `00:1b:44:11:${10 + n % 90}:${10 + n * 7 % 90}`],
];

const RACE = `
fn race<T>(name: &str, wrap: fn(String) -> T, ours: impl Fn(&T) -> bool, patterns: &[&str], texts: &[&str]) {
    let values: Vec<T> = texts.iter().map(|text| wrap(text.to_string())).collect();
    let regexes: Vec<_> = patterns.iter().map(|each| regex::Regex::new(each).unwrap()).collect();
    let time = |job: &dyn Fn() -> bool| {
        let start = std::time::Instant::now();
        assert!(job());
        start.elapsed().as_secs_f64() * 1e9
    };
    let first = time(&|| ours(&values[0])) / 1e6;
    let [mut own, mut peer] = [f64::MAX; 2];
    for _ in 0..300 {
        own = own.min(time(&|| values.iter().all(|value| ours(std::hint::black_box(value)))));
        peer = peer.min(time(&|| texts.iter().all(|text| regexes.iter().all(|each| each.is_match(text)))));
    }
    let [own, peer] = [own, peer].map(|total| total / texts.len() as f64);
    println!("{name}: {own:.0} ns, regex {peer:.0} ns, {:.1} times its speed; first use {first:.1} ms", peer / own);
}`;

async function matching(): Promise<void> {
  const patterns = new Map<string, string[]>();
  for await (const { name, type } of readTypedefs(MODELS.map(read).join("\n"))) {
    if (type.base === "string") {
      patterns.set(
        name,
        type.patterns.map(({ xsd }) => toEcmaScript(xsd)),
      );
    }
  }
  const races = ADDRESSES.map(([name, type, value]) => {
    const texts = JSON.stringify(Array.from({ length: 1000 }, (_, n) => value(n)));
    const sources = JSON.stringify(patterns.get(name));
    return `race("${name}", ${type}, |value| value.validate().is_ok(), &${sources}, &${texts});`;
  });
  const cwd = folderWith({
    "types.rs": await cliOut([...GEN, ...MODELS]),
    "main.rs": `include!("types.rs");\n${RACE}\nfn main() {\n${races.join("\n")}\n}`,
  });
  const features = '["std", "unicode", "perf-cache", "perf-dfa", "perf-inline"]';
  const regex = `{ version = "1", default-features = false, features = ${features} }`;
  const flags = await buildCrates({ regex }, "release");
  await succeed("rustc", ["-O", "--edition", "2021", ...flags, "main.rs"], { cwd });
  console.log((await succeed(`${cwd}/main`, [])).trimEnd());
}

/** Processor time, which depends less than the clock on what else the machine does. */
async function compileSeconds(cwd: string, emit: string): Promise<string> {
  const command = `rustc --edition 2021 --crate-type lib --emit ${emit} lib.rs && times`;
  const times = (await succeed("sh", ["-c", command], { cwd })).matchAll(/(\d+)m([\d.]+)s/g);
  return [...times].reduce((sum, [, m, s]) => sum + Number(m) * 60 + Number(s), 0).toFixed(1);
}

async function compiling(name: string, input: string): Promise<void> {
  const cwd = folderWith();
  await cliOut([...GEN, "-o", `${cwd}/yang`, input]);
  write(`${cwd}/lib.rs`, "pub mod yang;\n");
  const [check, build] = [await compileSeconds(cwd, "metadata"), await compileSeconds(cwd, "link")];
  console.log(`${name}: check ${check} s, debug build ${build} s`);
}

/** Too slow for the tests, which lint a sample. It throws at the first complaint. */
async function linting(name: string, input: string): Promise<void> {
  const out = await generateBothForms(input);
  await checkFormat(out, "single.rs", "yang/mod.rs");
  await lintAsProgram(out, ["yang/mod.rs"], ["2024"]);
  console.log(`${name}: clean under rustfmt and clippy`);
}

const wanted = (part: string): boolean => Deno.args.length === 0 || Deno.args.includes(part);
if (wanted("match")) await matching();
if (wanted("ietf")) await compiling("IETF", corpus("ietf"));
if (wanted("cisco")) await compiling("Cisco", await unpack("cisco-xr-751"));
if (wanted("lint")) await linting("Cisco", await unpack("cisco-xr-751"));
