import { IoError } from "../../lib/host/io_error.ts";
import { StagedFiles, writeFiles } from "../../lib/host/output.ts";
import { assert } from "../support/assert.ts";
import { folderWith, list, read } from "../support/files.ts";

Deno.test("staged files take their places only at the end, whatever their sizes", () => {
  const folder = folderWith({ a: "old" });
  const texts = { a: "€", b: "€😀".repeat(5000), c: "" };
  const staged = new StagedFiles(folder);
  for (const [path, text] of Object.entries(texts)) staged.add({ path, text });
  assert.equal(read(`${folder}/a`), "old");
  staged.moveIn();
  staged.discard();
  assert.deepEqual(list(folder).map((name) => read(`${folder}/${name}`)), Object.values(texts));
});

Deno.test("a failure leaves no temporary file", () => {
  const folder = folderWith({ "b/taken": "" });
  const files = ["b", "c"].map((path) => ({ path, text: "new" }));
  assert.throws(() => writeFiles(folder, files), IoError);
  assert.deepEqual(list(folder), ["b"]);
});
