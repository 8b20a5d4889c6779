import { Ajv2020 } from "ajv/dist/2020.js";
import { directoryResolver, registerModelFile } from "../../fs.ts";
import { valueToJson, YangLibrary } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { canonical, CORPORA, corpus, expected, stemFor } from "../support/corpus.ts";
import { testWith } from "../support/environment.ts";
import { folderWith, list, read } from "../support/files.ts";
import { cliOut, importFile } from "../support/process.ts";

for (const name of CORPORA) {
  const rows = () => expected(`${name}/values.jsonl`);

  testWith(["shared"], `generated codecs give the verdicts of ${name}`, async () => {
    const out = folderWith();
    await cliOut(["gen", "-o", out, corpus(name)]);
    const files = list(out);
    for (const row of rows()) {
      const exports = await importFile(`${out}/${stemFor(row, files, ".ts")}.ts`);
      const codec = exports[
        Object.keys(exports).find((key) =>
          exports[key].yangName === `${row.module}:${row.typedef}`
        )!
      ];
      const result = codec.safeParse(row.json, { strict: true });
      assert.equal(result.ok, row.valid, JSON.stringify(row));
      if (row.valid) assert.deepEqual(codec.toJson(result.value), canonical(row));
    }
  });

  testWith(["shared"], `YangLibrary gives the verdicts of ${name}`, () => {
    const library = new YangLibrary({ resolve: directoryResolver(corpus(name)) });
    for (const file of new Set<string>(rows().map((row) => row.file))) {
      registerModelFile(library, file, `${corpus(name)}/${file}`);
    }
    for (const row of rows()) {
      const result = library.safeParseAs(row.file, row.typedef, row.json, { strict: true });
      assert.equal(result.ok, row.valid, JSON.stringify(row));
      if (result.ok) assert.deepEqual(valueToJson(result.value), canonical(row));
      else assert.equal(result.issues[0].code, "invalid-value");
    }
  });

  testWith(["shared"], `ajv with our schemas gives the verdicts of ${name}`, async () => {
    const out = folderWith();
    await cliOut(["gen", "--lang", "json-schema", "-o", out, corpus(name)]);
    const files = list(out);
    const ajv = new Ajv2020({ schemas: files.map((file) => JSON.parse(read(`${out}/${file}`))) });
    for (const row of rows()) {
      const id = `${stemFor(row, files, ".schema.json")}.schema.json#/$defs/${row.typedef}`;
      assert.equal(ajv.getSchema(id)!(row.json), row.valid, JSON.stringify(row));
    }
  });
}
