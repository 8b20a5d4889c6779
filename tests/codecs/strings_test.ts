import { countCharacters, string } from "../../lib/codecs/strings.ts";
import { assert } from "../support/assert.ts";
import { fromTexts } from "../support/rules.ts";

Deno.test("characters are counted, and those that YANG lacks are found (RFC 7950 §9.4)", () => {
  assert.deepEqual(["", "a\t\r\n", "é😀"].map(countCharacters), [0, 4, 2]);
  for (const text of ["\0", "\ud800", "a\udc00", "\ufdd0", "\ufffe", "\u{1ffff}"]) {
    assert.equal(countCharacters(text), -1, JSON.stringify(text));
  }
});

Deno.test("a restricted string keeps the length and the patterns of its base", () => {
  const base = string({ length: "1..3", patterns: [{ pattern: "[a-z]*" }] });
  const rule = base.restrict!({ patterns: [{ pattern: "x.*", invert: true }] });
  const verdicts = fromTexts(rule, ["ab", "abcd", "A", "xa", "\x01"]);
  assert.deepEqual(verdicts, ["ab", "!length", "!pattern", "!pattern", "!character"]);
});
