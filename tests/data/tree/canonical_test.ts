import { ipv6AddressForm } from "../../../lib/codecs/common_types.ts";
import { canonicalOf } from "../../../lib/data/tree/canonical.ts";
import { assert } from "../../support/assert.ts";

Deno.test("the short cut for IPv6 addresses changes no result", () => {
  const runs = [1, 2, 3, 4, 5, 6, 7].flatMap((count) =>
    ["1", "0", "0a", "A", "ffff"].map((last) => [...Array(count - 1).fill("b8"), last].join(":"))
  );
  for (const head of ["", ...runs]) {
    for (const text of ["", ...runs].map((tail) => `${head}::${tail}`)) {
      assert.deepEqual(canonicalOf("ipv6AddressForm", text), ipv6AddressForm(text), text);
    }
  }
});
