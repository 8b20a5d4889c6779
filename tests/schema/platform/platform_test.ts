import { compileSchema, type Diagnostic, type SchemaOptions, validate } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { testWith } from "../../support/environment.ts";
import { folderWith } from "../../support/files.ts";
import { brief, module, submodule } from "../../support/models.ts";
import { cli, run } from "../../support/process.ts";

const units = (year: number, max: number) =>
  module(`revision ${year}-01-01; typedef rpm { type uint8 { range 0..${max}; } }`, "units");
const trim = (name: string, leaf: string) =>
  module(`import fan { prefix f; } deviation /f:fan/f:${leaf} { deviate not-supported; }`, name);
const part = (year: number) =>
  submodule(`revision ${year}-01-01; leaf made${year} { type string; }`, "fan-part", "fan");
const FILES = {
  "fan.yang": module(
    `import units { prefix u; } include fan-part; revision 2020-01-01;
    feature quiet; feature boost; identity blade; identity steel { base blade; }
    container fan {
      leaf speed { type u:rpm; } leaf blade { type identityref { base blade; } }
      leaf quiet { if-feature quiet; type string; } leaf boost { if-feature boost; type string; }
      leaf tilt { type string; } leaf light { type string; }
    }`,
    "fan",
  ),
  "fan@2022-01-01.yang": module("revision 2022-01-01; leaf later { type string; }", "fan"),
  "fan-part@2019-01-01.yang": part(2019),
  "fan-part@2021-01-01.yang": part(2021),
  "units@2018-01-01.yang": units(2018, 10),
  "units@2021-01-01.yang": units(2021, 200),
  "small.yang": trim("small", "tilt").replace("import", "import extras { prefix e; } import"),
  "large.yang": trim("large", "light"),
  "extras.yang": module(
    `import fan { prefix f; } identity wood { base f:blade; } leaf top { type string; }
    augment /f:fan { leaf timer { type string; } }
    deviation /f:fan/f:speed { deviate not-supported; }`,
    "extras",
  ),
};

const FAN = {
  name: "fan",
  revision: "2020-01-01",
  namespace: "urn:fan",
  submodule: [{ name: "fan-part", revision: "2019-01-01" }],
  feature: ["quiet"],
};
const SMALL = { name: "small", namespace: "urn:small" };
const IMPORTS = [
  { name: "units", revision: "2018-01-01", namespace: "urn:units" },
  { name: "extras", revision: "", namespace: "urn:extras" },
];
const NEW = {
  "module-set": [
    { name: "base", module: [{ ...FAN, deviation: ["small"] }, SMALL] },
    { name: "lent", "import-only-module": IMPORTS },
    { name: "other", module: [{ name: "large", namespace: "urn:large" }] },
  ],
  schema: [
    { name: "all", "module-set": ["base", "lent", "other"] },
    { name: "some", "module-set": ["base", "lent"] },
  ],
  datastore: [
    { name: "ietf-datastores:running", schema: "all" },
    { name: "ietf-datastores:operational", schema: "some" },
  ],
};
const OLD = {
  module: [
    { ...FAN, deviation: [{ name: "small", revision: "" }], "conformance-type": "implement" },
    { name: "", revision: "" },
    ...IMPORTS.map((each) => ({ ...each, "conformance-type": "import" })),
  ],
};

function elements(value: unknown): string {
  if (typeof value !== "object") return String(value);
  return Object.entries(value!).flatMap(([name, inner]) =>
    [inner].flat().map((each) => `<y:${name}>${elements(each)}</y:${name}>`)
  ).join("\n");
}
const json = (top: string, value: unknown) =>
  JSON.stringify({ [`ietf-yang-library:${top}`]: value }, null, 1);
const xml = (top: string, value: unknown) =>
  `<rpc-reply xmlns:y="urn:ietf:params:xml:ns:yang:ietf-yang-library"><data>${
    elements({ [top]: value })
  }</data></rpc-reply>`;
const hello = (...uris: string[]) =>
  `<hello xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><capabilities>${
    uris.map((uri) => `\n<capability> ${uri.replaceAll("&", "&amp;")} </capability>`).join("")
  }</capabilities></hello>]]>]]>`;

function compile(library: string, options: SchemaOptions = {}) {
  const said: Diagnostic[] = [];
  const onDiagnostic = (each: Diagnostic) => said.push(each);
  const schema = compileSchema(Object.values(FILES), { library, onDiagnostic, ...options });
  const leaves = schema.find("/fan:fan")?.children.map(({ name }) => name).join();
  return { schema, said, leaves };
}

Deno.test("every form of a library decides modules, revisions, features and deviations", () => {
  const forms = [json, xml].flatMap((
    form,
  ) => [form("yang-library", NEW), form("modules-state", OLD)]);
  for (const library of [...forms, `{"ietf-restconf:data": ${forms[0]}}`]) {
    const { schema, said, leaves } = compile(library, { strict: true });
    assert.deepEqual(said, []);
    assert.equal(schema.modules.map(({ name }) => name).join(), "fan,small");
    assert.equal(leaves, "speed,blade,quiet,light");
    assert.ok(schema.find("/fan:made2019"));
    const takes = (fan: object) => validate(schema, JSON.stringify({ "fan:fan": fan })).ok;
    assert.deepEqual(
      [{ speed: 10 }, { speed: 11 }, { blade: "steel" }, { blade: "extras:wood" }].map(takes),
      [true, false, true, false],
    );
  }
});

Deno.test("a hello names a platform, and features replaces its choice", () => {
  const library = hello(
    "urn:ietf:params:netconf:base:1.1",
    "urn:fan?module=fan&revision=2020-01-01&features=quiet,boost&deviations=small",
  );
  assert.equal(compile(library).leaves, "speed,blade,quiet,boost,light");
  assert.equal(compile(library, { features: { fan: [] } }).leaves, "speed,blade,light");
});

Deno.test("resolve is asked only for what is needed, and one warning lists what is lacking", () => {
  const asked: string[] = [];
  const said: string[] = [];
  compileSchema([], {
    library: hello("u?module=units&revision=2019-01-01", "a?module=gone", "b?module=lost"),
    resolve: (name) => (asked.push(name), name === "units" ? units(2018, 1) : undefined),
    onDiagnostic: ({ severity, message }) => said.push(`${severity} ${message}`),
  });
  assert.deepEqual([...new Set(asked)], ["units", "gone", "lost"]);
  assert.equal(said.length, 2);
  assert.match(said[0], /^warning .* 2 modules .*: gone, lost$/);
  assert.match(said[1], /^warning .*: units@2018-01-01 for 2019-01-01$/);
});

Deno.test("a revision may be in quotes, and other text in its place draws a warning", () => {
  const withRevision = (revision: string) =>
    compile(xml("modules-state", { module: [{ name: "fan", revision }] }));
  assert.equal(withRevision('"2020-01-01"').schema.modules[0].revision, "2020-01-01");
  const { schema, said } = withRevision("latest");
  assert.equal(schema.modules[0].revision, "2022-01-01");
  assert.deepEqual(brief(said), ["2:1 warning bad-library"]);
});

Deno.test("a bad library gets one error, with its place and the nearest name", () => {
  const good = json("yang-library", NEW);
  const old = xml("modules-state", OLD);
  const cases: [string, string, string, RegExp][] = [
    [good, '"feature"', '"featuer"', /did you mean "feature"/],
    [good, '"quiet"', '"quite"', /did you mean "quiet"/],
    [good, '"schema": "some"', '"schema": "soem"', /did you mean "some"/],
    [good, ":yang-library", ":yang-libary", /did you mean "yang-library"/],
    [good, '"name": "fan"', '"name": "../fan"', /no YANG identifier/],
    [good, '"quiet"', "quiet", /expected a value/],
    [old, ">implement<", ">implemnt<", /did you mean "implement"/],
    [old, "</y:feature>", "</feature>", /expected <\/y:feature>/],
    [hello("u?module=fan"), "=fan", "=fan&amp;feature=quiet", /did you mean "features"/],
  ];
  for (const [text, right, wrong, cause] of cases) {
    const { said } = compile(text.replace(right, wrong));
    const line = text.slice(0, text.indexOf(right)).split("\n").length;
    assert.match(brief(said).join(), new RegExp(`^${line}:\\d+ error bad-library$`), wrong);
    assert.match(said[0].message, cause);
  }
  const twice = { module: [FAN, { ...FAN, revision: "2022-01-01" }] };
  assert.match(compile(json("modules-state", twice)).said[0].message, /both implemented/);
  for (const library of ["", "{}", hello("urn:x"), hello("u?module=gone")]) {
    assert.throws(() => compileSchema([], { library }), /<library>:\d+:\d+: error/);
  }
});

Deno.test("--library decides, whether the folder is an input, searched or its own", async () => {
  const cwd = folderWith({
    ...FILES,
    "broken.yang": "module broken {",
    "library.json": json("yang-library", NEW),
    "lit.json": '{"fan:fan": {"light": "on"}}',
  });
  const call = (...args: string[]) => cli([...args, "-Y", "library.json"], { cwd });
  for (const where of [["."], ["-p", "."], []]) {
    const { code, err } = await call("check", ...where);
    assert.deepEqual([code, err], [0, "yangtype: 2 modules checked\n"]);
  }
  assert.equal((await call("validate", "lit.json")).code, 0);
  assert.equal((await call("validate", "-t", "config", "lit.json")).code, 1);
  assert.match((await call("check", "large.yang")).err, /^large.yang: warning.* is left out/);
  const { out } = await call("print", "-P", "/fan:fan", "-F", "fan:boost");
  assert.equal(out.match(/\w+(?=\? )/g)!.join(), "speed,blade,boost,light");
  const code = (await call("gen", "--data")).out;
  assert.deepEqual(["light", "tilt", "wood"].map((word) => code.includes(word)), [
    true,
    false,
    false,
  ]);
});

testWith(["yanglint"], "a library gives the verdicts of yanglint's -Y", async () => {
  const { "module-set": [base, lent] } = NEW;
  const library = JSON.stringify({
    "ietf-yang-library:yang-library": { "module-set": [{ ...lent, ...base }], "content-id": "1" },
    "ietf-yang-library:modules-state": { "module-set-id": "1" },
  });
  const cwd = folderWith({ ...FILES, "library.json": library });
  const verdicts = [];
  const members = { quiet: "x", boost: "x", tilt: "x", light: "x", "extras:timer": "x" };
  for (const member of [...Object.entries(members), ["blade", "extras:wood"]]) {
    const data = JSON.stringify({ "fan:fan": Object.fromEntries([member]) });
    Deno.writeTextFileSync(`${cwd}/data.json`, data);
    const args = ["-p", ".", "-Y", "library.json", "-t", "config", "data.json"];
    const peer = await run("yanglint", args, { cwd });
    verdicts.push(peer.code === 0);
    assert.equal(validate(compile(library).schema, data).ok, peer.code === 0, data + peer.err);
  }
  assert.equal(new Set(verdicts).size, 2);
});
