import { excerptAt, printable, quote } from "../../lib/diagnostics/excerpt.ts";
import { encodeText } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

Deno.test("text for a terminal has no controls, and a quotation is bounded", () => {
  assert.equal(printable("é\n\t\x1b\u202e"), "é\\n\\t\\u001b\\u202e");
  assert.deepEqual([quote("abc", 3), quote("abcd", 3)], ['"abc"', '"abc…"']);
});

Deno.test("an excerpt is one line, cut between characters", () => {
  assert.deepEqual(excerptAt(encodeText("a\n\tbc\r\nd"), 4), { before: " b", after: "c" });
  const part = "€".repeat(26);
  const excerpt = excerptAt(encodeText("€".repeat(100)), 150);
  assert.deepEqual(excerpt, { before: `…${part}`, after: `${part}…` });
});
