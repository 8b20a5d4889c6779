import { withoutAnchors } from "../../lib/pattern/anchors.ts";
import { assert } from "../support/assert.ts";

Deno.test("anchors come off the ends of each branch, and nowhere else", () => {
  const cases = [
    ["^a$", "a"],
    ["^a$|^b$", "a|b"],
    ["(^a$)|(^b)$", "(a)|(b)"],
    ["^[^$]\\$", "[^$]\\$"],
    ["a^b$c", "a^b$c"],
    ["(a|$)+", "(a|$)+"],
  ];
  for (const [pattern, plain] of cases) assert.equal(withoutAnchors(pattern), plain);
});
