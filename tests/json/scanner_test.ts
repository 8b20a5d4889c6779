import { Reporter } from "../../lib/diagnostics/reporter.ts";
import { Source } from "../../lib/diagnostics/source.ts";
import { JsonScanner } from "../../lib/json/scanner.ts";
import { encodeText } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

function scannerOf(text: string) {
  const bytes = encodeText(text);
  const scanner = new JsonScanner(new Source("x.json", () => bytes), new Reporter());
  scanner.take(bytes);
  return scanner;
}

Deno.test("scalars are read as JSON.parse reads them, but no fraction passes for an integer", () => {
  for (const text of ["0", "-12", "1.5e3", "true", "null", '"é\\u00e9\\"\\\\"', "[null]"]) {
    assert.deepEqual(scannerOf(text).scalar(), JSON.parse(text));
  }
  assert.equal(scannerOf("1.00000000000000000001").scalar(), NaN);
});

Deno.test("a value keeps the digits of its numbers, and a member that comes twice is told", () => {
  const scanner = scannerOf('{"a": 1, "a": [1.10, {}]}');
  const told: unknown[] = [];
  scanner.onDuplicate = (...args) => told.push(args);
  assert.deepEqual(scanner.value(), new Map([["a", ["1.10", new Map()]]]));
  assert.deepEqual(told, [["a", 9]]);
});

Deno.test("a syntax error has its offset and its cause", () => {
  const cases = [
    ["[1,]", 2, /no comma before/],
    ["[01]", 1, /expected a value/],
    ["{'a': 1}", 1, /plain double quotes/],
    ["[1 // one", 3, /no comments/],
    ['["a', 1, /never closed/],
    ['["\\x"]', 1, /bad escape/],
    ['{"a":', 5, /cut short/],
  ] as const;
  for (const [text, offset, message] of cases) {
    assert.throws(() => scannerOf(text).value(), { offset, message }, text);
  }
  assert.throws(() => scannerOf("[".repeat(100_000)).value(), { code: "limit" });
});
