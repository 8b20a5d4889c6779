import { isLiteral } from "../../lib/xml/text.ts";
import { assert } from "../support/assert.ts";
import { utf8 } from "../support/models.ts";

Deno.test("an attribute is judged without reading the rest of its tag", () => {
  // A read past the end of the view throws.
  const view = new DataView(utf8('a="plain" b="x&y" c="1" d="2"').buffer);
  assert.equal(isLiteral(view, 3, 8, "attribute"), true);
  assert.equal(isLiteral(view, 13, 16, "attribute"), false);
  assert.equal(isLiteral(view, 21, 22, "attribute"), true);
});
