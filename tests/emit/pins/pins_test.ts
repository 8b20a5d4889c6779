import { movedNames } from "../../../lib/emit/moved/moved.ts";
import { CodeGenerator, compileSchema, type Language } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { folderWith, testdata } from "../../support/files.ts";
import { module } from "../../support/models.ts";
import { CLASHES, codecsOf, generated, longEnum, pinnedRuns } from "../../support/names.ts";
import { tsc } from "../../support/process.ts";

const LANGUAGES: Language[] = ["ts", "rust", "json-schema"];
const DATA: Language[] = ["ts", "json-schema"];
const union = (...members: string[]) => `typedef u { type union { ${members.join(" ")} } }`;
const text = (pattern: string) => `type string { pattern "${pattern}"; }`;
const box = (name: string, leaf: string) => `container ${name} { leaf ${leaf} { type string; } }`;
const pick = (name: string, stem: string) =>
  `container ${name} { leaf mode { type ${longEnum(stem)} } }`;

/** A model before and after, the languages in which that moves a name, and the warning. */
const MOVES: [string, string, Language[], RegExp][] = [
  [
    "typedef s { type enumeration { enum 25G; } }",
    "typedef s { type enumeration { enum 25G; enum 2.5G; } }",
    ["rust"],
    /^S::_25G stood for the enum "25G", and now for the enum "2.5G"$/,
  ],
  [
    "typedef f { type bits { bit a_b; } }",
    "typedef f { type bits { bit a_b; bit a-b; } }",
    ["rust"],
    /^F::a_b stood for the bit "a_b", and now for the bit "a-b"$/,
  ],
  [union(text("a")), union(text("b"), text("a")), ["rust"], /^U::String .* now U::String_2/],
  [
    union("type enumeration { enum a; }"),
    union("type enumeration { enum b; }", "type enumeration { enum a; }"),
    ["rust"],
    /^UEnumeration stood for a part of m:u that is now UEnumeration/,
  ],
  [
    union("type enumeration { enum a; }"),
    `${union("type enumeration { enum a; }")} typedef u-enumeration { type int8; }`,
    ["rust"],
    /^UEnumeration stood for a part of m:u, and now for the typedef m:u-enumeration/,
  ],
  [
    "typedef a_b { type int8; }",
    "typedef a_b { type int8; } typedef a-b { type int8; }",
    ["ts", "rust"],
    /^AB stood for the typedef m:a_b, and now for the typedef m:a-b$/,
  ],
  [
    "typedef a_b { type string; }",
    "typedef a_b { type string; } typedef a-b { type int8; }",
    ["ts", "rust"],
    /^AB stood for the typedef/,
  ],
  [
    "typedef a-json { type int8; }",
    "typedef a-json { type int8; } typedef a { type int8; }",
    ["ts"],
    /^AJson stood for the typedef m:a-json, and now for the wire type of m:a$/,
  ],
  [
    "container c { typedef a_b { type int8; } }",
    "container c { typedef a_b { type int8; } } typedef a-b { type int8; }",
    ["ts", "rust"],
    /^AB stood for the typedef m:(c\/)?a_b/,
  ],
  [
    "container c { typedef t { type int8; } }",
    "container c { typedef t { type int8; } } grouping g { typedef t { type string; } }",
    [],
    /./,
  ],
  [
    "container c { typedef t { type int8; } } grouping c { typedef t { type uint8; } }",
    "grouping c { typedef t { type uint8; } } container c { typedef t { type int8; } }",
    LANGUAGES,
    /^(CT|c\/t) stood for the typedef (m:)?t that is now/,
  ],
  [
    box("Port", "a"),
    `${box("Port", "a")} typedef Port { type int8; }`,
    DATA,
    /^Port stood for the node \/m:Port, and now for the typedef/,
  ],
  [
    `container a { ${box("b", "x")} }`,
    `container a { ${box("b", "x")} } ${box("a-b", "y")}`,
    DATA,
    /^AB stood for the node \/m:a\/b, and now for the node \/m:a-b$/,
  ],
  [
    `${box("z", "x")} container a { ${box("b", "x")} }`,
    `${box("z", "x")} container a { ${box("b", "x")} } ${box("a-b", "y")}`,
    DATA,
    /^AB stood for the node \/m:a\/b, and now for the node \/m:a-b$/,
  ],
  [
    box("ping-input", "a"),
    `${box("ping-input", "a")} rpc ping { input { leaf b { type int8; } } }`,
    DATA,
    /^PingInput stood for the node \/m:ping-input, and now for the node \/m:ping\/input$/,
  ],
  [
    box("a-config-only", "x"),
    `${box("a-config-only", "x")} container a { leaf s { type int8; config false; } }`,
    DATA,
    /^AConfigOnly stood for .*, and now for the node \/m:a, without its state$/,
  ],
  [pick("b", "b"), pick("a", "a") + pick("b", "b"), ["ts"], /^ModeValue .* now ModeValue_2/],
];

Deno.test("each kind of move is told without pins, and does not happen with them", () => {
  for (const [before, after, languages, warning] of MOVES) {
    const models = [module(before), module(after)];
    for (const lang of LANGUAGES) {
      const [old, now] = models.map((each) => generated(each, { lang }).text);
      const [first = ""] = movedNames(lang, old, now);
      if (languages.includes(lang)) assert.match(first, warning, `${lang}: ${after}\n${first}`);
      else assert.equal(first, "", `${lang}: ${after}\n${first}`);

      const [one, two] = pinnedRuns(models, { lang });
      assert.equal(one, old);
      assert.deepEqual(movedNames(lang, one, two), [], `${lang}: ${after}`);
    }
  }
});

Deno.test("moves are told against the files of the first release", () => {
  const changed = CLASHES.replace("enum 2.5G;", "enum 2.5G; enum 2..5G;")
    .replace("rpc ping", `${box("a-b", "new")} rpc ping`);
  const endings = { ts: "ts", rust: "rs", "json-schema": "schema.json" };
  for (const lang of LANGUAGES) {
    const released = testdata(`released.${endings[lang]}.txt`).replaceAll("\n", "\r\n");
    assert.deepEqual(movedNames(lang, released, generated(CLASHES, { lang }).text), []);
    const moved = movedNames(lang, released, generated(changed, { lang }).text);
    const names = moved.map((each) => each.split(" ")[0]).sort();
    assert.deepEqual(names, lang === "rust" ? ["Speed::_25G", "Speed::_25G_2"] : ["AB"]);
  }
});

Deno.test("a retired name is not given again, and comes back with its owner", () => {
  const [, , other, back] = pinnedRuns(
    [box("a_b", "x"), "", box("a-b", "x"), box("a_b", "y")].map((each) => module(each)),
  );
  assert.deepEqual([codecsOf(other).AB, codecsOf(other).AB_2], [undefined, "m:a-b"]);
  assert.equal(codecsOf(back).AB, "m:a_b");
});

Deno.test("a member of a union keeps its variant when it is edited or moved", () => {
  const variants = pinnedRuns(
    [["a", "b"], ["b", "a"], ["b", "aa"], ["b"], ["c", "b"]]
      .map((patterns) => module(union(...patterns.map(text)))),
    { lang: "rust" },
  ).map((code) => code.match(/(?<=^ {4})String\w*(?=\(String\),)/gm)!.join());
  assert.deepEqual(variants, [
    "String,String_2",
    "String_2,String",
    "String_2,String",
    "String_2",
    "String_3,String_2",
  ]);
});

Deno.test("typedefs with one scope and name keep theirs in any order", () => {
  const twins = [
    "grouping c { typedef t { type int8; } }",
    "container c { typedef t { type boolean; } }",
  ];
  for (const code of pinnedRuns([twins, twins.toReversed()].map((each) => module(each.join(""))))) {
    assert.match(code, /^export type CT_2 = boolean;/m);
  }
});

Deno.test("pinned exports outlive the reasons for them", async () => {
  const state = (config: boolean) => `container s { leaf up { type int8; config ${config}; } }`;
  const long = (leaf: string) => `leaf ${leaf} { type shared; }`;
  const [, code] = pinnedRuns([
    `${state(false)} ${pick("a", "a")}`,
    `${state(true)} typedef shared { type int8; } container a { ${long("mode")} }`,
  ].map((each) => module(each)));
  assert.equal(codecsOf(code).SConfigOnly, "= S");
  assert.match(code, /^export type ModeValue = SharedJson;/m);
  await tsc(folderWith({ "m.ts": code }));
});

Deno.test("another module or revision takes no name and no file", () => {
  const own = (name: string, more = "") =>
    module(`${more} typedef t { type int8; } ${box("c", "x")}`, name);
  const [, both] = pinnedRuns([own("m"), [own("m"), own("a")]]);
  assert.deepEqual(codecsOf(both), {
    T: "m:t",
    C: "m:c",
    Data: "m:",
    AT: "a:t",
    AC: "a:c",
    AData: "a:",
  });
  const [, revised] = pinnedRuns([
    own("m", "revision 2020-01-01;"),
    [own("m", "revision 2020-01-01;"), own("m", "revision 2021-01-01;")],
  ]);
  assert.deepEqual([codecsOf(revised).T, codecsOf(revised).T_20200101], ["m:t", "m:t"]);

  const generator = new CodeGenerator(undefined, { lang: "rust", names: true });
  const [before, after] = [[own("a_b")], [own("a_b"), own("a-b")]].map((models) =>
    generator.generateFiles(compileSchema(models)).find(({ path }) => path === "a_b.rs")!.text
  );
  assert.equal(after, before);
});

Deno.test("one file and a file a module agree on a name where they can", () => {
  const generator = new CodeGenerator(undefined, { names: true });
  generator.generate(compileSchema(module(box("a_b", "x"))));
  const [, file] = generator.generateFiles(
    compileSchema(module(box("a_b", "x") + box("a-b", "y"))),
  );
  assert.deepEqual([codecsOf(file.text).AB, codecsOf(file.text).AB_2], ["m:a_b", "m:a-b"]);
});

Deno.test("whatever is added, removed or reordered, no pinned name moves", () => {
  let seed = 1;
  const random = (n: number) => (seed = seed * 48271 % 0x7fffffff) % n;
  const some = (all: string[]) =>
    all.filter(() => random(2)).map((each) => [random(99), each] as const)
      .sort(([a], [b]) => a - b).map(([, each]) => each);
  const NAMES = ["a", "a-b", "a_b", "b", "A", "a-json", "data", "a-config-only", "a-2"];
  const nodes = (depth: number): string =>
    some(NAMES).map((name) =>
      `container ${name} { leaf n { type int8; config ${random(4) > 0}; } ${
        depth > 0 ? nodes(depth - 1) : ""
      } }`
    ).join(" ");
  const enums = () => some(NAMES).map((name) => `enum ${name};`).join(" ");
  const typedef = (name: string) => `typedef ${name} { type enumeration { enum z; ${enums()} } }`;
  const models = Array.from(
    { length: 12 },
    () => module(some(NAMES).map(typedef).join(" ") + nodes(1)),
  );
  for (const lang of LANGUAGES) {
    const [one, two] = models.map((each) => generated(each, { lang }).text);
    assert.notDeepEqual(movedNames(lang, one, two), []);
    const runs = pinnedRuns(models, { lang });
    for (const earlier of runs) assert.deepEqual(movedNames(lang, earlier, runs.at(-1)!), []);
  }
});
