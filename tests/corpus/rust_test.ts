import { createHash } from "node:crypto";
import { rustMeanings } from "../../lib/emit/moved/rust.ts";
import { snakeCase } from "../../lib/emit/rust/syntax.ts";
import { patternTable } from "../../lib/pattern/table.ts";
import { assert } from "../support/assert.ts";
import { canonical, CORPORA, corpus, expected, stemFor, unpack } from "../support/corpus.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { folderWith, list, listDeep, read } from "../support/files.ts";
import { generate, module } from "../support/models.ts";
import { cliOut, succeed } from "../support/process.ts";
import {
  checkFormat,
  declaredIn,
  generateBothForms,
  lintAsProgram,
  runRust,
  verdictsOf,
} from "../support/rust.ts";

const GEN = ["gen", "--lang", "rust"];

// Each input goes through rustfmt in both forms and editions. clippy is slower, so the corpora
// share those among them.
const INPUTS = [
  ["awkward", () => `${SHARED}/cases/awkward.yang`, ["single.rs", "yang/mod.rs"], ["2021", "2024"]],
  ["ietf", () => corpus("ietf"), ["single.rs"], ["2024"]],
  ["openconfig", () => corpus("openconfig"), ["yang/mod.rs"], ["2021"]],
] as const;

/** Of Cisco's modules, every so many are linted here. bench/rust.ts lints them all. */
const SAMPLE_STEP = 25;

/** The digest of what version 0.1.0 declares for each input, in a single file. */
const RELEASED = {
  awkward: "eb7a6ce784fe273c",
  ietf: "70ef456cb2133151",
  openconfig: "c3f063eb042c46e2",
  cisco: "67cdceed8f40d6fa",
};

function checkNames(name: keyof typeof RELEASED, single: string) {
  const digest = createHash("sha256").update(declaredIn(single).join("\n")).digest("hex");
  assert.equal(digest.slice(0, 16), RELEASED[name]);
}

for (const [name, find, linted, editions] of INPUTS) {
  testWith(
    ["shared", "rustfmt", "clippy"],
    `the Rust for ${name} is clean, and has the released names`,
    async () => {
      const out = await generateBothForms(find());
      checkNames(name, read(`${out}/single.rs`));
      await Promise.all([
        checkFormat(out, "single.rs", "yang/mod.rs"),
        lintAsProgram(out, linted, editions),
      ]);
      const tests = await succeed("rustdoc", ["--test", "--edition", "2021", `${out}/single.rs`]);
      assert.match(tests, /running 0 tests/);
    },
  );
}

testWith(
  ["shared", "rustfmt", "clippy"],
  "the Rust for cisco has the released names, and a sample of it is clean",
  async () => {
    const input = await unpack("cisco-xr-751");
    checkNames("cisco", await cliOut([...GEN, input]));
    const sample = listDeep(input).filter((path) => path.endsWith(".yang")).sort()
      .filter((_, index) => index % SAMPLE_STEP === 0).map((path) => `${input}/${path}`);
    const out = await generateBothForms("-p", input, ...sample);
    assert.ok(declaredIn(read(`${out}/single.rs`)).length > 200);
    await Promise.all([
      checkFormat(out, "single.rs", "yang/mod.rs"),
      lintAsProgram(out, ["yang/mod.rs"], ["2024"]),
    ]);
  },
);

for (const name of CORPORA) {
  testWith(["shared", "serde"], `Rust with serde gives the verdicts of ${name}`, async () => {
    const out = folderWith();
    await cliOut([...GEN, "--serde", "--decimals", "exact", "-o", `${out}/yang`, corpus(name)]);
    const types = new Map<string, string>();
    for (const file of list(`${out}/yang`)) {
      for (const [type, { what }] of rustMeanings(read(`${out}/yang/${file}`))) {
        types.set(`${file} ${what}`, `yang::${file.slice(0, -3)}::${type}`);
      }
    }
    const rows = expected(`${name}/values.jsonl`);
    const dated = [...new Set(rows.map(({ file }) => file.replace(/\.yang$/, "")))]
      .filter((stem) => list(`${out}/yang`).includes(`${snakeCase(stem)}.rs`));
    const cases = rows.map((row) => {
      const file = `${snakeCase(stemFor(row, dated, ""))}.rs`;
      return [types.get(`${file} the typedef ${row.module}:${row.typedef}`)!, row.json] as const;
    });
    const verdicts = await verdictsOf(out, "mod yang;", "json", cases);
    rows.forEach((row, index) => {
      const { output, says } = verdicts[index];
      assert.deepEqual(output, row.valid ? canonical(row) : undefined, JSON.stringify(row) + says);
    });
  });
}

testWith(["shared", "rustc"], "Rust's matcher gives the verdicts of the W3C", async () => {
  const rows = expected("xsd-patterns.jsonl").filter(({ legal }) => legal);
  const literal = (text: string) =>
    `"${[...text].map((char) => `\\u{${char.codePointAt(0)!.toString(16)}}`).join("")}"`;
  const cases = rows.map(({ id, pattern, match = [], reject = [] }) =>
    `("${id}", &[${patternTable(pattern).numbers}], &[${match.map(literal)}], &[${
      reject.map(literal)
    }])`
  );
  const categories =
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Zs Zl Zp Sm Sc Sk So Cc Cf Co Cn";
  const all = categories.split(" ").map((name) => `\\p{${name}}`).join("");
  const cwd = folderWith({
    "types.rs": generate(module(`typedef t { type string { pattern '${all}'; } }`), {
      lang: "rust",
    }),
    "main.rs": `include!("types.rs");
      static CASES: &[(&str, &[u32], &[&str], &[&str])] = &[${cases.join(",\n")}];
      fn main() {
        let mut count = 0;
        for (id, table, good, bad) in CASES {
          let pattern = yang_support::Pattern::new(table);
          assert!(good.iter().all(|text| pattern.is_match(text)), "{id} refuses");
          assert!(!bad.iter().any(|text| pattern.is_match(text)), "{id} accepts");
          count += good.len() + bad.len();
        }
        print!("{count}");
      }`,
  });
  const texts = rows.flatMap(({ match = [], reject = [] }) => [...match, ...reject]);
  assert.equal(await runRust(cwd), String(texts.length));
});
