import { prefixesIn } from "../../lib/xpath/ast.ts";
import { checkXPathSyntax, parseXPath } from "../../lib/xpath/parse.ts";
import { typeOf } from "../../lib/xpath/signatures.ts";
import { assert } from "../support/assert.ts";

Deno.test("abbreviations and precedence are those of XPath 1.0", () => {
  const alike = {
    "//a/../@b": "/descendant-or-self::node()/child::a/parent::node()/attribute::b",
    "a or b and c = d + e * -f | g": "a or (b and (c = (d + (e * (-(f | g))))))",
    "div div div * *": "child::div div child::div * child::*",
  };
  for (const [short, long] of Object.entries(alike)) {
    assert.deepEqual(parseXPath(short), parseXPath(long), short);
  }
});

Deno.test("an expression's type and prefixes are known before it runs", () => {
  const types = ["a | b", "a + 1", "a < 1", "name()"].map((text) => typeOf(parseXPath(text)));
  assert.deepEqual(types, ["nodes", "number", "boolean", "string"]);
  assert.deepEqual(prefixesIn(parseXPath("p:a[count(q:b) = 'r:c']")), new Set(["p", "q"]));
});

Deno.test("a malformed expression is refused with its cause", () => {
  const causes = {
    "a b": /expected an operator, found "b"/,
    "a = 'b": /an open quote/,
    "cuont(a)": /did you mean "count"/,
    "count(1)": /must be a node-set, not a number/,
    "substring(a)": /takes 2 or 3 arguments/,
    "$a": /no variables/,
    ["(".repeat(10_000)]: /nests past the limit/,
  };
  for (const [text, cause] of Object.entries(causes)) assert.throws(() => parseXPath(text), cause);
  assert.doesNotThrow(() => checkXPathSyntax("own($a)/b"));
});
