import { assert } from "../support/assert.ts";
import { module, rowOf, typedefs } from "../support/models.ts";

Deno.test("features remove enums and identities, without renumbering", async () => {
  const text = module(
    `feature f; identity i; identity j { base i; if-feature f; } identity k { base j; }
    typedef t { type enumeration { enum a { if-feature f; } enum b; } }
    typedef r { type identityref { base i; } }`,
  );
  assert.deepEqual((await rowOf(text, { features: { m: [] } })).type.enums, [{
    name: "b",
    value: 1,
  }]);
  for (const [features, names] of [[["f"], ["m:j", "m:k"]], [[], ["m:k"]]]) {
    const { type } = (await typedefs(text, { features: { m: features } })).events.find(({ name }) =>
      name === "r"
    )!;
    assert.deepEqual(type.base === "identityref" && type.identities.names(), names);
  }
});
