import { assert } from "../support/assert.ts";
import { corpus, unpack } from "../support/corpus.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { folderWith, list, read, write } from "../support/files.ts";
import { cliOut, DENO, importFile, succeed, tsc } from "../support/process.ts";

const INPUTS: Record<string, () => string | Promise<string>> = {
  ietf: () => corpus("ietf"),
  openconfig: () => corpus("openconfig"),
  cisco: () => unpack("cisco-xr-751"),
  awkward: () => `${SHARED}/cases/awkward.yang`,
};

for (const [name, find] of Object.entries(INPUTS)) {
  testWith(
    ["shared"],
    `the TypeScript for ${name} passes deno check and tsc, and loads`,
    async () => {
      const [input, out] = [await find(), folderWith()];
      await cliOut(["gen", "-o", out, input]);
      write(`${out}/single.ts`, await cliOut(["gen", input]));
      const imports = list(out).map((file) => `import "./${file}";\n`).join("");
      write(`${out}/all.ts`, imports);
      await succeed(DENO, ["run", "--check", "--no-config", "all.ts"], { cwd: out });
      await tsc(out);
    },
  );
}

for (const name of ["ietf", "openconfig", "awkward"]) {
  testWith(["shared"], `gen --data for ${name} passes tsc`, async () => {
    const out = folderWith();
    await cliOut(["gen", "--data", "-o", out, await INPUTS[name]()]);
    await tsc(out);
  });
}

testWith(["shared"], "gen --data for openconfig-network-instance is under 3 MB", async () => {
  const out = folderWith();
  await cliOut([
    "gen",
    "--data",
    "-o",
    out,
    `${corpus("openconfig")}/openconfig-network-instance.yang`,
  ]);
  const size = list(out).reduce((sum, file) => sum + Deno.statSync(`${out}/${file}`).size, 0);
  assert.ok(size < 3_000_000, `${size} bytes`);
  assert.match(
    read(`${out}/openconfig-network-instance.ts`),
    /export interface NetworkInstanceProtocolBgp /,
  );
  await tsc(out);
});

testWith(["shared"], "a configuration of interfaces has the generated type", async () => {
  const out = folderWith();
  const models = ["ietf-interfaces@2018-02-20", "ietf-ip@2018-02-22"].map((m) =>
    `${corpus("ietf")}/${m}.yang`
  );
  await cliOut(["gen", "--data", "-o", out, ...models, `${SHARED}/walkthrough/iana-if-type.yang`]);
  const document = await succeed("node", [`${SHARED}/make-interfaces.mjs`, "3"]);
  const oneLine = JSON.stringify(JSON.parse(document));
  const wrong = [
    oneLine.replace('"enabled"', '"enabld"'),
    oneLine.replace("1500", '"1500"'),
    oneLine.replace('"prefix-length":24', '"prefix-length":24,"netmask":"255.0.0.0"'),
  ];
  write(
    `${out}/use.ts`,
    `import type { ConfigData, Data } from "./ietf-interfaces.ts";
    export const config: ConfigData = ${document};
    export const data: Data = ${document};
    ${
      wrong.map((text, i) => `// @ts-expect-error\nexport const wrong${i}: ConfigData = ${text};`)
        .join("\n")
    }`,
  );
  await tsc(out);
  const { ConfigData, Data } = await importFile(`${out}/ietf-interfaces.ts`);
  for (const codec of [ConfigData, Data]) {
    assert.deepEqual(codec.parse(JSON.parse(document)), JSON.parse(document));
    const codes = wrong.map((text) => codec.safeParse(JSON.parse(text)).issues[0].code);
    assert.deepEqual(codes, ["unknown", "type", "choice"]);
  }
});
