import { assert } from "../support/assert.ts";
import { CORPORA, corpus, expected, unpack } from "../support/corpus.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { folderWith, jsonLines, list, read } from "../support/files.ts";
import { cliOut } from "../support/process.ts";

type Row = Record<string, unknown>;

function byName(rows: Row[]) {
  const entries = rows.map(({ reference: _, status: __, ...row }) =>
    [`${row.module}@${row.revision} ${row.scope} ${row.name}`, row] as const
  );
  assert.equal(new Map(entries).size, rows.length);
  return new Map(entries);
}

async function assertRows(args: string[], wanted: Row[]) {
  const found = byName(jsonLines(await cliOut(["typedefs", "--json", ...args])));
  for (const [key, row] of byName(wanted)) assert.deepEqual(found.get(key), row);
  assert.equal(found.size, wanted.length);
}

for (const name of CORPORA) {
  testWith(["shared"], `typedefs --json gives the rows of ${name}`, async () => {
    await assertRows([corpus(name)], expected(`${name}/typedefs.jsonl`));
  });
}

testWith(["shared"], "YIN gives the rows of YANG", async () => {
  await assertRows([await unpack("ietf-yin")], expected("ietf/typedefs.jsonl"));
});

testWith(["shared"], "the corpus in one file, in reverse order, gives the same rows", async () => {
  const texts = list(corpus("ietf")).reverse().map((file) => read(`${corpus("ietf")}/${file}`));
  await assertRows([folderWith({ "all.yang": texts.join("\n") })], expected("ietf/typedefs.jsonl"));
});

testWith(["shared"], "the text of an RFC gives the types of its published modules", async () => {
  const modules = {
    "rfc6991.txt": ["ietf-yang-types@2013-07-15", "ietf-inet-types@2013-07-15"],
    "rfc8294.txt": ["ietf-routing-types@2017-12-04", "iana-routing-types@2017-12-04"],
    "rfc8341.txt": ["ietf-netconf-acm@2018-02-14"],
    "rfc8343.txt": ["ietf-interfaces@2018-02-20"],
  };
  // A page break hides whether a blank line stood there.
  const rows = async (...args: string[]) =>
    jsonLines(await cliOut(["typedefs", "--json", "-p", corpus("ietf"), ...args])).map((row) => (
      { ...row, description: row.description?.replaceAll("\n\n", "\n"), reference: undefined }
    ));
  for (const [file, names] of Object.entries(modules)) {
    const published = await rows(...names.map((name) => `${corpus("ietf")}/${name}.yang`));
    assert.ok(published.length > 0);
    assert.deepEqual(await rows(`${SHARED}/corpus/rfc-text/${file}`), published);
  }
});
