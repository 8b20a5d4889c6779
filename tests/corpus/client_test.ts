import { parsePath } from "../../lib/data/path/resolve.ts";
import { assert } from "../support/assert.ts";
import { checked, describeSlots, generated } from "../support/client_model.ts";
import { CORPORA, corpus } from "../support/corpus.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { folderWith, listDeep, read } from "../support/files.ts";
import { importCode, tsc } from "../support/process.ts";

const textsOf = (name: string) =>
  listDeep(corpus(name)).filter((file) => file.endsWith(".yang"))
    .map((file) => ({ file, text: read(`${corpus(name)}/${file}`) }));
const onDiagnostic = () => {};

function assertSameLines(actual: string[], expected: string[]) {
  const index = expected.findIndex((line, at) => line !== actual[at]);
  assert.equal(actual[index], expected[index]);
  assert.equal(actual.length, expected.length);
}

for (const name of CORPORA) {
  testWith(
    ["shared"],
    `the stored model of ${name} is the same schema, and passes tsc`,
    async () => {
      const { text, model, stored, original } = generated(textsOf(name), { onDiagnostic });
      const lines = describeSlots(original);
      assert.ok(lines.length > 10_000);
      assertSameLines(describeSlots(stored), lines);
      assert.equal(JSON.stringify((await importCode(text)).model), JSON.stringify(model));
      await tsc(folderWith({ "model.gen.ts": checked(text) }));
    },
  );
}

for (
  const [name, path] of [
    ["openconfig", "/openconfig-interfaces:interfaces"],
    ["openconfig", "/network-instances/network-instance/protocols/protocol/bgp"],
    ["ietf", "/ietf-routing:routing"],
  ]
) {
  testWith(["shared"], `${path} is the same with only the modules that it needs`, () => {
    const texts = textsOf(name);
    const { model, stored, original } = generated(texts, { onDiagnostic, paths: [path] });
    const at = (root) => describeSlots(parsePath(root, path).at(-1)!.slot);
    assertSameLines(at(stored), at(original));
    assert.ok(model.modules.length < texts.length * 0.7, `${model.modules.length}`);
  });
}

testWith(["shared"], "awkward names and texts give a sound client model", async () => {
  const awkward = read(`${SHARED}/cases/awkward.yang`);
  const leaves = [...awkward.matchAll(/^ {2}typedef (\S+)/gm)]
    .map(([, name]) => `container ${name} { leaf ${name} { type aw:${name}; } }`);
  const user = `module user { yang-version 1.1; namespace u; prefix u; import awkward { prefix aw; }
    ${leaves.join("\n")} }`;
  const { text, model, stored, original } = generated([awkward, user], { onDiagnostic });
  assertSameLines(describeSlots(stored), describeSlots(original));
  assert.equal(JSON.stringify((await importCode(text)).model), JSON.stringify(model));
  await tsc(folderWith({ "model.gen.ts": checked(text) }));
});
