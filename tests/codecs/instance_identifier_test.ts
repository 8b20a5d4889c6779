import { parseInstanceIdentifier } from "../../lib/codecs/instance_identifier.ts";
import { assert } from "../support/assert.ts";

Deno.test("an instance identifier is steps, with keys, a value or a position", () => {
  const steps = parseInstanceIdentifier(`/m:a[k='/]'][ l = "'" ]/b[2]/n:c[.='x']`)!;
  assert.deepEqual(steps.map(({ prefix, name }) => `${prefix ?? ""}:${name}`), [
    "m:a",
    ":b",
    "n:c",
  ]);
  const predicates = steps.flatMap((step) => step.predicates).map(({ key, value }) => key + value);
  assert.deepEqual(predicates, ["k/]", "l'", "2", ".x"]);
  for (const text of ["", "/a", "/m:a/", "/m:a[0]", "/m:a[k=1]", "/m:a[k='1'][1]", "[1]"]) {
    assert.equal(parseInstanceIdentifier(text), undefined, text);
  }
});
