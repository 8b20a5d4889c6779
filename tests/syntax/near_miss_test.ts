import { assert } from "../support/assert.ts";
import { check, module } from "../support/models.ts";

const BREAK =
  "\n\n\nAuthor            Standards Track            [Page 3]\n\f\nRFC 9999      Title      May 2026\n\n\n";

Deno.test("a near miss gets one error that names its cause", () => {
  const model = module('leaf a {\n  type string;\n  description "two words";\n}');
  const lines = model.trimEnd().split("\n");
  const cases: [string | Uint8Array, RegExp][] = [
    [`<!DOCTYPE html>\n<html><body><pre>${model}</pre>`, /web page/],
    [`<?xml version="1.0"?>\n<html xmlns="http://www.w3.org/1999/xhtml"/>`, /web page/],
    [`--- a/m.yang\n+++ b/m.yang\n@@ -1 +1 @@\n${model}`, /a diff/],
    [lines.map((line) => `+${line}`).join("\n"), /a diff/],
    [model.replace("  type", "-  type int8;\n+  type"), /a diff/],
    [lines.map((line, index) => `  ${index + 1}\t${line}`).join("\n"), /line numbers/],
    [lines.map((line, index) => `${index + 1}: ${line}`).join("\n"), /line numbers/],
    [model.replace('"two words"', "“two words”"), /typographic quotes/],
    [model.replace("  type", "\u00a0\u00a0type"), /no-break space/],
    [model.replace("type string", "type\u00a0string"), /no-break space/],
    [model.replaceAll(" ", "\u00a0"), /no-break space/],
    [model.replace("leaf", "<<<<<<< HEAD\nleaf"), /merge conflict/],
    [model.replace("leaf", "# a note\nleaf"), /a comment in YANG/],
    [model.replace("leaf", `${BREAK}leaf`), /page break/],
    [`\`\`\`yang\n${model}\`\`\``, /Markdown/],
    ["", /empty/],
    ["\n// nothing\n", /only comments/],
    [model.slice(0, model.indexOf("words")), /string is never closed; is the file cut short/],
    [new Uint8Array([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 0xcb, 0xcd]), /binary/],
    ["m@2026-01-01.yang", /symbolic link/],
    ['{ "m:a": 1 }', /JSON/],
    ["module: m\n  +--rw a?   string\n", /tree diagram/],
    ["Internet-Draft\n\nNo code here.\n", /no YANG module between/],
  ];
  for (const [input, cause] of cases) {
    const found = check(input);
    assert.equal(found.length, 1, `${cause}: ${JSON.stringify(found)}`);
    assert.match(found[0].message, cause);
    assert.ok(found[0].severity === "error" && found[0].line > 0);
  }
  assert.match(
    check(module("typedef t { type string { pattern “a”; } }"))[0].message,
    /typographic/,
  );
});
