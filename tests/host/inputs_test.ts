import { formatDiagnostic } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/environment.ts";
import { testdata } from "../support/files.ts";
import { brief, check, module, typedefs, utf8 } from "../support/models.ts";
import { cliOut } from "../support/process.ts";
import { statements } from "../support/statements.ts";

function utf16(text: string, littleEndian: boolean) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) {
    view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

const latin = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));

Deno.test("ordinary variations give the clean file's events and positions", async () => {
  const yin = await cliOut(["print", "-f", "yin", `${ROOT}/testdata/hostile.yang`]);
  for (const text of [testdata("hostile.yang"), yin]) {
    const variations = [
      `\ufeff${text}`,
      utf8(`\ufeff${text}`),
      ...[true, false].flatMap((order) => [utf16(`\ufeff${text}`, order), utf16(text, order)]),
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      text.trimEnd(),
    ];
    const clean = statements(text, { positions: true });
    for (const variation of variations) {
      assert.deepEqual(statements(variation, { positions: true }), clean);
    }
  }
  const text = testdata("netdev.yang");
  assert.deepEqual(statements(text.replace(/^ +/gm, "\t")), statements(text));
});

Deno.test("Windows-1252 is read, with one warning", async () => {
  const { events, diagnostics } = await typedefs(
    latin(module('// \xa9\ntypedef t { type int8; description "\x93caf\xe9\x94"; }')),
  );
  assert.equal(events[0].description, "“café”");
  assert.deepEqual(brief(diagnostics), ["2:4 warning encoding"]);

  const body =
    '<typedef xmlns="urn:ietf:params:xml:ns:yang:yin:1" name="t"><units name="\xb5s"/></typedef>';
  assert.equal(
    statements(latin(body), { faults: true }).filter((line) => /^!|µs/.test(line)).length,
    2,
  );
  const declared = latin(`<?xml version="1.0" encoding="ISO-8859-1"?>${body}`);
  assert.deepEqual(statements(declared, { faults: true }), [
    "typedef=t",
    "units=µs",
    "/units",
    "/typedef",
  ]);
});

const BREAK =
  "\n\n\nAuthor            Standards Track            [Page 3]\n\f\nRFC 9999      Title      May 2026\n\n\n";

Deno.test("modules come out of an RFC, and positions refer to the RFC", async () => {
  const text = `Request for Comments: 9999

   Code is marked with <CODE BEGINS> and <CODE ENDS>.

   <CODE BEGINS> file "rules.abnf"
   rule = "module" SP name
   <CODE ENDS>

   <CODE BEGINS>
     file "a@2026-05-01.yang"
   module a {
     namespace "urn:a"; prefix a;
     typedef t {
       type string { pattern 'a
   b'; }
       description
         "One line, and${BREAK}          the next.";
     }
     typedef u { type nope; }
   }
   <CODE ENDS>
   <CODE BEGINS> file "b.yang"
   module b { namespace "urn:b"; prefix b; typedef v { type int8; } } <CODE ENDS>`;
  for (
    const input of [
      text,
      text.replaceAll("\n", "\r\n"),
      text.replace("\f\n", "\f"),
      text.replace("\f", ""),
    ]
  ) {
    const { events, diagnostics, names } = await typedefs(input);
    assert.deepEqual(names, ["t", "v"]);
    assert.equal(events[0].description, "One line, and\nthe next.");
    assert.equal(events[0].type.base === "string" && events[0].type.patterns[0].pattern, "a\nb");
    const line = input.split("\n").findIndex((each) => each.includes("nope")) + 1;
    assert.deepEqual(brief(diagnostics), [`${line}:18 error unknown-name`]);
    assert.match(formatDiagnostic(diagnostics[0]), /\| {6}typedef u/);
  }
});

Deno.test("the folding of RFC 8792 is undone", async () => {
  const folded = (note: string, fold: string) =>
    `== NOTE: '${note}' line wrapping per RFC 8792 ==\n\n${
      module(`typedef t { type int8; units 'ab${fold}cd'; }`)
    }`;
  const cases = [[folded("\\", "\\\n     "), "abcd"], [
    folded("\\\\", `\\${BREAK}   \\ `),
    "ab cd",
  ]];
  for (const [text, units] of cases) {
    for (const input of [text, `Title\n<CODE BEGINS>\n${text}<CODE ENDS>`]) {
      assert.deepEqual((await typedefs(input)).events.map((event) => event.units), [units]);
    }
  }
});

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

Deno.test("past a limit, the refusal names it", async () => {
  const many = (count: number, make: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => make(i));
  const chain = many(3000, (i) => `typedef t${i + 1} { type t${i}; }`).concat(
    "typedef t0 { type int8; }",
  );
  const pattern = (text: string) => module(`typedef t { type string { pattern '${text}'; } }`);
  const cases: [string, RegExp][] = [
    [module("container c {".repeat(100_000)), /256 levels/],
    [
      `<module name="m" xmlns="urn:ietf:params:xml:ns:yang:yin:1">${"<input>".repeat(100_000)}`,
      /256 levels/,
    ],
    [module(`description "${"a".repeat(17 << 20)}";`), /16 MiB/],
    [module(`/* ${"a".repeat(17 << 20)} */`), /16 MiB/],
    [`Title\n${"prose ".repeat(6 << 20)}`, /32 MiB/],
    [pattern("a".repeat(100_001)), /100000 characters/],
    [pattern("(".repeat(5000)), /100 levels/],
    [pattern("((a{4096}){4096}){4096}"), /500000/],
    [pattern(`a{${"9".repeat(400)}}`), /500000/],
    [module(chain.join("\n")), /chain of typedefs.*256/],
    [module([...chain].reverse().join("\n")), /chain of typedefs.*256/],
    [
      many(3000, (i) => module(i ? `import m${i - 1} { prefix p; }` : "", `m${i}`)).join(""),
      /chain of imports.*256/,
    ],
    [
      module(many(3000, (i) => `identity i${i} { ${i ? `base i${i - 1};` : ""} }`).join("")),
      /chain of identities/,
    ],
    [
      module(
        `typedef u0 { type int8; }${
          many(60, (i) => `typedef u${i + 1} { type union { type u${i}; type u${i}; } }`).join("")
        }`,
      ),
      /10000 members/,
    ],
  ];
  for (const [text, limit] of cases) {
    const { diagnostics } = await typedefs(text);
    assert.ok(diagnostics.length > 0, String(limit));
    for (const { code, message } of diagnostics) {
      assert.match(`${code} ${message}`, new RegExp(`^limit .*${limit.source}`));
    }
  }
});

Deno.test("an excerpt is short, and holds no control character", () => {
  const padding = "/* long */".repeat(1000);
  const [found] = check(module(`${padding} "\x1b[2J\x9b\u202e" ${padding}`));
  const text = formatDiagnostic(found);
  assert.ok(text.length < 400);
  assert.match(text, /\| ….*"\\u001b\[2J\\u009b\\u202e".*…\n/);
  const [, line, caret] = text.split("\n");
  assert.equal(line[caret.indexOf("^")], '"');
  assert.doesNotMatch(
    formatDiagnostic(check(module('leaf "\x1b[2J" { type string; }')).at(-1)!),
    /[^\n -~]/,
  );
});
