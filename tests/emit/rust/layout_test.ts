import { CodeGenerator, parseTypedefs, TypeRegistry } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { ROOT, testWith } from "../../support/environment.ts";
import { folderWith, list, testdata, write } from "../../support/files.ts";
import { generate, module } from "../../support/models.ts";
import { cli, cliOut } from "../../support/process.ts";
import { checkFormat, lintRust, serdeFlags } from "../../support/rust.ts";

/** Typedefs of each kind, with names and texts of about this length. */
function typedefsOfLength(length: number) {
  const name = (letter: string) => letter.padEnd(length, "x");
  const text = "m".repeat(length + 35);
  return `typedef ${name("a")} { type uint32 { range "1..9 | 99" { error-message ${text}; } } }
    typedef ${name("b")} { type string { pattern ${text}; } default ${text}; }
    typedef ${name("c")} { type enumeration { enum ${name("e")} { value 1000; } enum "m${
    " ".repeat(length + 35)
  }m"; } }
    typedef ${name("d")} { type bits { bit ${name("e")}; } }
    typedef ${name("e")} { type union {
      type ${name("a")} { range 1; } type ${name("b")} { length 1..200; } type binary;
      type decimal64 { fraction-digits 2; } } }`;
}

const ODD = module(`feature f; identity none;
  typedef a-b-c { type enumeration { enum x-on; enum x-off; enum x-idle; enum A-B-C; } }
  typedef unit { type union { type empty; } }
  typedef nothing { type identityref { base none; } }
  typedef off { type union { type enumeration { enum a { if-feature f; } } type bits { bit b { if-feature f; } } } }
  typedef pi { type decimal64 { fraction-digits 5; range 0..3.14159; } default 3.14159; }
  typedef unbound { type leafref { path "../x"; } }
  typedef wide { type union { type int8; type bits { ${
  Array.from({ length: 250 }, (_, i) => `bit b${i};`).join(" ")
} } } }
  typedef odd { type enumeration { enum "a\u200bb"; enum 日本語; } description "- a\nb\n\n> c\nd"; }`);
const MODELS = testdata("netdev.yang") + testdata("hostile.yang") + ODD +
  ["v10", "v9", "v-a", "va"].map((name) => module("typedef t { type int8; }", name)).join("");

function bothForms(text: string, options: object, registry?: TypeRegistry) {
  const generator = new CodeGenerator(registry, { lang: "rust", ...options });
  const typedefs = parseTypedefs(text);
  const files = generator.generateFiles(typedefs).map(({ path, text }) => [`yang/${path}`, text]);
  return folderWith({ ...Object.fromEntries(files), "single.rs": generator.generate(typedefs) });
}

async function checkClean(folder: string, flags: string[] = []) {
  await checkFormat(folder, "single.rs", "yang/mod.rs");
  write(`${folder}/main.rs`, 'include!("single.rs"); mod yang; fn main() {}');
  await lintRust(`${folder}/main.rs`, flags);
}

testWith(["rustfmt", "clippy"], "Rust is clean under rustfmt and clippy", async () => {
  await checkClean(bothForms(MODELS, { features: { m: [] } }));
});

testWith(["rustfmt", "clippy", "serde"], "Rust is clean with every option", async () => {
  const registry = new TypeRegistry().register("host-name", "std::net::IpAddr")
    .register("mixed", "std::path::PathBuf").register("secret", "Vec<u8>").register("power", "f64")
    .register("timestamp", "&'static str");
  const folder = bothForms(MODELS, { serde: true, decimals: "exact" }, registry);
  await checkClean(folder, await serdeFlags());
});

testWith(
  ["rustfmt"],
  "lines break as rustfmt breaks them, whatever the length of a name",
  async () => {
    const typedefs = Array.from({ length: 60 }, (_, index) => typedefsOfLength(index + 1));
    const folder = folderWith({
      "single.rs": generate(module(typedefs.join("\n")), { lang: "rust" }),
    });
    await checkFormat(folder, "single.rs");
  },
);

testWith(["rustfmt"], "the support's own source is formatted", async () => {
  const folder = `${ROOT}/lib/emit/rust/support`;
  await checkFormat(folder, ...list(folder));
});

Deno.test("gen takes --serde and --decimals, for Rust alone", async () => {
  const model = `${ROOT}/testdata/netdev.yang`;
  const code = await cliOut(["gen", "--lang", "rust", "--serde", "--decimals", "exact", model]);
  assert.match(code, /Power\(pub yang_support::Decimal<2>\)[^]*impl serde::Serialize for Power/);
  assert.match((await cli(["gen", "--serde", model])).err, /--serde is for --lang rust/);
});

Deno.test("an item has one derive, and a file carries only the support that it needs", () => {
  const code = generate(testdata("netdev.yang"), { lang: "rust" });
  assert.doesNotMatch(code, /#\[derive.*\n *(#\[derive|\/\/\/)/);
  assert.equal(code.match(/allow\(dead_code/g)!.length, 2);
  const small = generate("typedef port { type uint16; }", { lang: "rust" });
  assert.doesNotMatch(small, /Pattern|serde|Decimal<|instance_identifier/);
  assert.throws(() => generate("", { decimals: "f32" }), /"decimals" is one of/);
});
