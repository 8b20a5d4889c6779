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
