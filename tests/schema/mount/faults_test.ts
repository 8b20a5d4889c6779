import { assert } from "../../support/assert.ts";
import { codes } from "../../support/data.ts";
import { hostWith, inVrf, MODELS, mountText } from "../../support/mounts.ts";

Deno.test("a fault of a mounted model fails the documents that it bears on", () => {
  const clock = MODELS.clock.replace("mandatory true;", 'mandatory true; must "((";');
  const schema = hostWith(mountText(), {
    resolve: (name) => name === "clock" ? clock : MODELS[name],
    onDiagnostic() {},
  });
  assert.equal(codes(schema, inVrf({ "routes:routing": { id: 1 } })), "");
  assert.equal(codes(schema, inVrf({ "clock:clock": { zone: "UTC" } })), "xpath");
});
