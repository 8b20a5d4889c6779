import fc from "fast-check";
import { assert } from "../support/assert.ts";
import { testdata } from "../support/files.ts";
import { brief, module, typedefs, utf8 } from "../support/models.ts";
import { cut, statements } from "../support/statements.ts";

Deno.test("a skipped statement gives only its start and end", () => {
  const text = "module m { a { b '}'; /* } */ c { d; } } e; f { } }";
  assert.deepEqual(statements(text, { skip: ["a", "e"] }), [
    "module=m",
    "a",
    "/a",
    "e",
    "/e",
    "f",
    "/f",
    "/module",
  ]);
});

const ODD = module(`\ufeff// é😀\n/*/ ** */ typedef "é" + /*😀*/ 'x'+//\r\n"y\\\\" { type a/b; }
  container c { list l { description "a\n   b"; typedef d { type string { pattern "a"\n+ "b"; } } } }`);
const YIN = `<?xml version="1.0"?><!DOCTYPE m [<!-- ] --><!ENTITY e "]>">]><!-- é -->
<module name="m" xmlns="urn:ietf:params:xml:ns:yang:yin:1" xmlns:e="urn:e"><e:x><e:y/></e:x><e:z>
<e:t>a</e:t></e:z><container name='c'><typedef name="t"><type name="string"/>
<description><text>😀&lt;<![CDATA[]]]]>\r\n</text></description></typedef></container></module>`;

Deno.test("every way to chunk an input gives the same events", async () => {
  const rfc = `Title\n\n<CODE BEGINS>\n${module("typedef t { type int8; }")}<CODE ENDS>\n`;
  const broken = module('leaf a { type string }\nleaf "b { }') +
    module("typedef t { type int8; }", "n");
  const utf16 = new Uint8Array(
    new Uint16Array([0xfeff, ...ODD.split("").map((c) => c.charCodeAt(0))]).buffer,
  );
  const texts = [ODD, YIN, rfc, broken, testdata("netdev.yang").replaceAll("\n", "\r\n")];
  const events = async (input: (string | Uint8Array)[]) => {
    const { events, diagnostics } = await typedefs(input);
    return [
      statements(input, { positions: true, faults: true }),
      statements(input, { skip: ["container", "leaf"], faults: true }),
      JSON.stringify([events, events.map(({ position }) => position), diagnostics]),
    ];
  };
  for (const input of [...texts, ...texts.map(utf8), utf16]) {
    const whole = await events([input]);
    assert.ok(whole[0].length > 10);
    assert.deepEqual(await events(cut(input, [1])), whole);
    for (let at = 1; at < Math.min(input.length, 420); at++) {
      assert.deepEqual(await events([input.slice(0, at), input.slice(at)]), whole, `at ${at}`);
    }
    const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(
        sizes,
        async (each) => assert.deepEqual(await events(cut(input, each)), whole),
      ),
      { seed: 7950, numRuns: 25 },
    );
  }
});

Deno.test("a stream may reuse its buffer, and late faults keep their positions", async () => {
  const padding = 'leaf x { type string; description "é"; }\n'.repeat(5000);
  const bytes = utf8(module(`container c {\n${padding}  typedef t { type nope; }\n}\n${padding}`));
  function* reusing() {
    const buffer = new Uint8Array(1000);
    for (const chunk of cut(bytes, [1000])) {
      buffer.set(chunk as Uint8Array);
      yield buffer.subarray(0, chunk.length);
    }
  }
  assert.deepEqual(brief((await typedefs(reusing())).diagnostics), ["5003:15 error unknown-name"]);
});
