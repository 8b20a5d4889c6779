import { directoryResolver } from "../../../fs.ts";
import { compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { corpus } from "../../support/corpus.ts";
import { testWith } from "../../support/environment.ts";
import { listDeep, read } from "../../support/files.ts";
import { tryPage } from "../../support/page.ts";

testWith(["shared"], "the page's paths and examples for OpenConfig are accepted", () => {
  const folder = corpus("openconfig");
  const models = listDeep(folder).filter((file) => file.endsWith(".yang"))
    .map((file) => ({ file, text: read(`${folder}/${file}`) }));
  const schema = compileSchema(models, { resolve: directoryResolver(corpus("ietf")) });
  const { accepted, warned, faults } = tryPage(schema, 23);
  assert.deepEqual(faults, []);
  assert.ok(accepted > 600 && warned.length < accepted / 50, `${accepted}, ${warned.length}`);
});
