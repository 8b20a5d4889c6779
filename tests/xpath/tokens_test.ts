import { tokensOf } from "../../lib/xpath/tokens.ts";
import { assert } from "../support/assert.ts";

Deno.test("a name may hold a hyphen and a dot, and an operator needs no space (§3.7)", () => {
  const texts = (source: string, takesUris = false) =>
    tokensOf(source, takesUris).map(({ text }) => text).join(" ");
  assert.equal(
    texts("a-1 -.5>=../p:*//self::b.c!='\"'"),
    "a-1 - .5 >= .. / p:* // self :: b.c != '\"'",
  );
  assert.equal(texts("/Q{urn:a/b}c", true), "/ Q{urn:a/b}c");
});
