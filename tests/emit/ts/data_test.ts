import { CodeGenerator, compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { folderWith, testdata } from "../../support/files.ts";
import { module } from "../../support/models.ts";
import { importCode, importFile, tsc } from "../../support/process.ts";

const NETDEV = testdata("netdev.yang");
const OPTICS = testdata("netdev-optics.yang");
const filesOf = (files: { path: string; text: string }[]) =>
  Object.fromEntries(files.map(({ path, text }) => [path, text]));

const dataFiles = (...models: string[]) =>
  filesOf(new CodeGenerator().generateFiles(compileSchema(models)));

Deno.test("data types have the shape of RFC 7951", async () => {
  const link = (members: string) =>
    `{ "netdev:links": { link: [{ name: "a", kind: "ethernet", ${members} }] } }`;
  const wrong = [
    link("mtuu: 1"),
    link('mtu: "1"'),
    link('dhcp: [null], address: ""'),
    link('gateway: ""'),
    link("counters: {}"),
    link("optics: {}"),
    link("").replace('"ethernet"', '"link-kind"'),
    link("").replace('name: "a",', ""),
  ];
  const use = `import type * as n from "./netdev.ts";
    export const config: n.ConfigData = ${testdata("links.json")};
    export const data: n.Data = ${link('counters: { received: "1" }')};
    export const messages: [n.PingInput, n.PingOutput, n.LinkResetOutput, n.LinkDownNotification] =
      [{ host: "a" }, {}, { at: "" }, { name: "a" }];
    ${
    wrong.map((text, i) => `// @ts-expect-error\nexport const wrong${i}: n.ConfigData = ${text};`)
      .join("\n")
  }`;
  const single = new CodeGenerator().generate(
    compileSchema([NETDEV, OPTICS, testdata("hostile.yang")]),
  );
  await tsc(folderWith({ ...dataFiles(NETDEV, OPTICS), "use.ts": use, "single.ts": single }));
});

Deno.test("a member that is named like a method of every object can be left out", async () => {
  const model = module(`container c { leaf constructor { type string; }
    choice h { leaf valueOf { type int8; } leaf b { type int8; } } }`);
  const use = `import type { C } from "./m.ts";
    export const right: C[] = [{}, { b: 1 }, { constructor: "x", valueOf: 1 }];
    // @ts-expect-error
    export const wrong: C = { b: 1, valueOf: 1 };`;
  await tsc(folderWith({ ...dataFiles(model), "use.ts": use }));
});

Deno.test("a data codec gives the path of each issue", async () => {
  const { Data, ConfigData, PingInput } = await importFile(
    `${folderWith(dataFiles(NETDEV, OPTICS))}/netdev.ts`,
  );
  const document = JSON.parse(testdata("links.json"));
  assert.equal(Data.parse(document), document);
  const link = [
    { name: "a", kind: "ethernet", vlan: [1, 0, 1], "@vlan": [], counters: {} },
    { name: "a", dhcp: [null], gateway: "1.1.1.1" },
    { kind: "fibre", gateway: "1.1.1.1" },
    { name: "d", kind: "loopback", "netdev-optics:optics": { power: 0 } },
  ];
  const { issues } = ConfigData.safeParse({
    "netdev:links": { link },
    "netdev:vlans": { vlan: {} },
  });
  assert.deepEqual(
    issues.map(({ code, path }: { code: string; path: string[] }) =>
      `${code} ${path.slice(1).join("/")}`
    ),
    [
      "max-elements link",
      "range link/0/vlan/1",
      "duplicate link/0/vlan/2",
      "unknown link/0/counters",
      "required link/1/kind",
      "choice link/1/gateway",
      "duplicate link/1",
      "identity link/2/kind",
      "required link/2/name",
      "required link/2/address",
      "type link/3/netdev-optics:optics/power",
      "type vlan",
    ],
  );
  assert.throws(() => PingInput.parse({}), /\/host is required/);
});

Deno.test("a shape that repeats is emitted once", () => {
  const uses = ["a", "b", "c"].map((name) => `container ${name} { uses g; }`).join("");
  const code =
    dataFiles(module(`grouping g { container inner { leaf x { type int8; } } } ${uses}`))["m.ts"];
  assert.deepEqual([...code.matchAll(/^export interface (\w+)/gm)].map((match) => match[1]), [
    "AInner",
    "A",
    "Data",
  ]);
});

Deno.test("a list with no entries selects no case", async () => {
  const schema = compileSchema(module(`choice c { mandatory true;
    leaf-list a { type int8; } leaf b { type empty; } }`));
  const { Data } = await importCode(new CodeGenerator().generate(schema));
  const documents = [{ "m:a": [], "m:b": [null] }, { "m:a": [] }, { "m:a": [1], "m:b": [null] }];
  assert.deepEqual(documents.map((each) => Data.safeParse(each).ok), [true, false, false]);
});

Deno.test("a required identityref without identities draws a warning", () => {
  const warnings = (more: string) => {
    const codes: string[] = [];
    const text = module(
      `identity a; ${more} leaf x { type identityref { base a; } mandatory true; }`,
    );
    new CodeGenerator().generate(
      compileSchema(text, { onDiagnostic: ({ code }) => codes.push(code) }),
    );
    return codes;
  };
  assert.deepEqual([warnings(""), warnings("identity b { base a; }")], [["no-identities"], []]);
});
