import { formatDiagnostic } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { brief, module, typedefs } from "../support/models.ts";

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
