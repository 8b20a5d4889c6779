import { Reporter } from "../../lib/diagnostics/reporter.ts";
import { openInput } from "../../lib/host/inputs.ts";
import { FileFinder } from "../../lib/host/search.ts";
import { printTree } from "../../lib/print/tree.ts";
import { CompiledSchema } from "../../lib/schema/compile.ts";
import { Workspace } from "../../lib/typedefs/workspace.ts";
import { assert } from "../support/assert.ts";
import { CORPORA, corpus } from "../support/corpus.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { folderWith, list, read } from "../support/files.ts";
import { cliOut, run } from "../support/process.ts";
import { statements } from "../support/statements.ts";

/** The trees that differ from pyang's, each with its reason. */
const EXCEPTIONS: Record<string, string> = {
  "openconfig-ap-interfaces.txt":
    "pyang lists the nodes of two augments out of their written order",
};

const unspaced = (text: string) =>
  text.split("\n").map((line) => line.replace(/\s+/g, "")).filter(Boolean);

for (const name of CORPORA) {
  testWith(["shared"], `the trees of ${name} are pyang's`, () => {
    const finder = new FileFinder([corpus(name)], []);
    const different = list(`${SHARED}/expected/${name}/trees`).filter((file) => {
      const workspace = new Workspace(new Reporter(), { finder, whole: true });
      const [unit] = workspace.set.read(
        openInput(`${corpus(name)}/${file.replace(/txt$/, "yang")}`),
      );
      const ours = unspaced(printTree(new CompiledSchema(workspace), unit.module!).join("\n"));
      const theirs = unspaced(read(`${SHARED}/expected/${name}/trees/${file}`));
      assert.deepEqual(workspace.reporter.errors.filter(() => !file.includes("template")), []);
      return (ours.join("\n") === theirs.join("\n")) === (file in EXCEPTIONS);
    });
    assert.deepEqual(different, []);
  });
}

/** Converts a folder, and saves each module under its own file's name. */
async function convert(from: string, format: string) {
  const texts = (await cliOut(["print", "-f", format, from]))
    .split(format === "yin" ? /^(?=<\?xml )/m : /(?<=^}\n)\n/m);
  const names = list(from).map((file) => file.replace(/\w+$/, format));
  assert.equal(texts.length, names.length);
  return folderWith(Object.fromEntries(names.map((file, index) => [file, texts[index]])));
}

testWith(["shared"], "YANG to YIN to YANG keeps every statement", async () => {
  const yin = await convert(corpus("ietf"), "yin");
  const yang = await convert(yin, "yang");
  for (const file of list(corpus("ietf"))) {
    assert.deepEqual(
      statements(read(`${yang}/${file}`)),
      statements(read(`${corpus("ietf")}/${file}`)),
    );
  }
});

testWith(
  ["shared", "yanglint"],
  "yanglint loads what we print wherever it loads the original",
  async () => {
    const yin = await convert(corpus("ietf"), "yin");
    const yang = await convert(yin, "yang");
    const loads = async (folder: string, file: string) =>
      (await run("yanglint", ["-Q", "-D", "-p", folder, `${folder}/${file}`])).code === 0;
    const refused: string[] = [];
    let loaded = 0;
    for (const file of list(corpus("ietf"))) {
      const [asYang, asYin] = await Promise.all([
        loads(yang, file),
        loads(yin, file.replace(/yang$/, "yin")),
      ]);
      if (asYang && asYin) loaded++;
      else if (await loads(corpus("ietf"), file)) {
        refused.push(
          `${file} as ${asYang ? "YIN" : "YANG"}`,
        );
      }
    }
    assert.deepEqual(refused, []);
    assert.ok(loaded > 200);
  },
);
