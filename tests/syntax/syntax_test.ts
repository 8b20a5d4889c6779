import fc from "fast-check";
import { StatementReader, Tokenizer, YangError } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { testdata } from "../support/files.ts";
import { brief, check, module, typedefs, utf8 } from "../support/models.ts";
import { cut, statements } from "../support/statements.ts";

const argumentOf = (text: string) => statements(`typedef t {\n${text}\n}`)[1].replace(/^\w+=/, "");

Deno.test("strings follow RFC 7950 §6.1.3", () => {
  const cases = [
    ["units a/b*c\\n+;", "a/b*c\\n+"],
    [`units 'a\\n"';`, 'a\\n"'],
    ['units "\\n\\t\\"\\\\";', '\n\t"\\'],
    [`units "a"+'b' /* + */ + // c\n "c";`, "abc"],
    ['units "/* a */ // b";', "/* a */ // b"],
    ["units a/* b */;", "a"],
    ['units "";', ""],
    ['units "a  \t\n       b\n         c\n  d";', "a\nb\n  c\nd"],
    ['units "a\\t \n\n       \\tb ";', "a\t\n\n\tb "],
    // A tab counts as eight spaces, before the quote and in the indentation.
    ['units "a\n\tb";', "a\n b"],
    ['\tunits "a\n\t       b\n\t\tc";', "a\nb\n c"],
    ['units "a\n       \tb";', "a\n\tb"],
    ['units "é" + "a\n             b";', "éa\nb"],
    ["units 'a \n  b';", "a \n  b"],
    ['units "a \r\n       b\r       c";', "a\nb\nc"],
    ['units "\\d";', "\\d"],
  ];
  for (const [source, value] of cases) assert.equal(argumentOf(source), value, source);
});

Deno.test("an unknown escape and a bare quote are errors only in YANG 1.1", () => {
  for (const body of ['description "\\d";', "description it's;"]) {
    assert.deepEqual(check(module(body, "m", "1")), []);
    assert.match(brief(check(module(body))).join(), /^2:1[34] error syntax$/);
  }
});

Deno.test("the tokenizer gives tokens, their text and their position", () => {
  const tokenizer = new Tokenizer();
  const chunks = ["é { b 'c' +", ' "d"; // e\n }'];
  const seen: string[] = [];
  for (let token; (token = tokenizer.next()) !== "done";) {
    if (token !== "more") {
      seen.push(`${token} ${tokenizer.text()} ${Object.values(tokenizer.position())}`);
    } else if (chunks.length > 0) tokenizer.push(chunks.shift()!);
    else tokenizer.end();
  }
  assert.deepEqual(seen, [
    "word é 1,1",
    "{ { 1,3",
    "word b 1,5",
    "string cd 1,7",
    "; ; 1,16",
    "} } 2,2",
  ]);
});

Deno.test("the tokenizer and the reader throw for an error that nobody listens to", () => {
  for (const puller of [new Tokenizer({ file: "f" }), new StatementReader({ file: "f" })]) {
    puller.push('typedef "a');
    puller.end();
    assert.throws(() => {
      while (puller.next() !== "done");
    }, (error) => error instanceof YangError && /^f:1:9: .*never closed/.test(error.message));
  }
});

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

Deno.test("a syntax error is placed at its cause", () => {
  const cases: [string, string, RegExp][] = [
    [module("leaf a { type string }"), "2:21", /expected ";" or "{" here/],
    [module("leaf a {\n  type string\n  units s;\n}"), "3:14", /expected ";" or "{" here/],
    [module("description two words;"), "2:17", /lack its quotes/],
    [module('description "a" "b";'), "2:17", /join strings with "\+"/],
    [module('description "a" + b;'), "2:17", /between two quoted strings/],
    [module('description"a";'), "2:1", /space before the quote/],
    [module('description "a;\nleaf b { units "c"; }'), "2:13", /closing quote missing/],
    [module("description 'a;"), "2:13", /string is never closed/],
    [module("/* a"), "2:1", /comment is never closed/],
    [module("leaf a;;"), "2:8", /extra ";"/],
    [module("}"), "3:1", /closes nothing/],
    [module("}\nleaf a { type string; } container b {"), "3:1", /"}" too many/],
    [module("reference http://a.example/;\nleaf a;"), "2:1", /put the URL in quotes/],
    ["module m {\n  container c {\n", "2:3", /this container is still open.*cut short/],
    ["module m {\n  container c", "2:3", /never ends.*cut short/],
  ];
  for (const [text, place, message] of cases) {
    const found = check(text);
    assert.deepEqual(brief(found), [`${place} error syntax`], text);
    assert.match(found[0].message, message);
  }
});

Deno.test("each missing semicolon is reported, and a broken module spares the next", async () => {
  assert.equal(check(module("leaf a { type string }\nleaf b { type string }")).length, 2);
  const sound = module("typedef t { type int8; }", "n");
  for (
    const body of [
      "container c {",
      "description a b;",
      'description "a;',
      "{",
      "leaf a { units 'b }\n'c",
    ]
  ) {
    const { events, diagnostics } = await typedefs(module(body) + sound);
    assert.deepEqual(events.map((event) => event.module), ["n"], body);
    assert.equal(diagnostics.length, 1, body);
  }
});
