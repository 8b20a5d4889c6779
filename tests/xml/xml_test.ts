import fc from "fast-check";
import { SaxesParser } from "saxes";
import { Reporter } from "../../lib/diagnostics/reporter.ts";
import { Source } from "../../lib/diagnostics/source.ts";
import { XmlTokenizer } from "../../lib/xml/tokenizer.ts";
import { assert } from "../support/assert.ts";
import { brief, check, module, typedefs, utf8 } from "../support/models.ts";
import { cliOut } from "../support/process.ts";
import { cut, statements } from "../support/statements.ts";

/** Tags and the text between them, or "error". */
class Trace {
  lines: string[] = [];
  text = "";

  tag(line: string) {
    this.lines.push(this.text, line);
    this.text = "";
  }
}

function ours(document: string, sizes: number[]) {
  const xml = new XmlTokenizer(new Source("x"), new Reporter());
  const chunks = cut(utf8(document), sizes) as Uint8Array[];
  const trace = new Trace();
  xml.keepSpace = true;
  for (let token; (token = xml.next()) !== "done";) {
    if (token === "more") chunks.length > 0 ? xml.push(chunks.shift()!) : xml.end();
    else if (token === "text") trace.text += xml.text();
    else if (token === "close") trace.tag(`/${xml.name.local}`);
    else {
      const attributes = xml.attributeNames.slice(0, xml.attributeCount)
        .map((name, index) => `${name.qualified}=${xml.attribute(index)}`);
      trace.tag(`{${xml.uri}}${xml.name.local} ${attributes}`);
    }
  }
  return xml.abandoned ? "error" : trace.lines;
}

function theirs(document: string) {
  const parser = new SaxesParser({ xmlns: true });
  const trace = new Trace();
  parser.on("text", (text) => trace.text += text);
  parser.on("cdata", (text) => trace.text += text);
  parser.on("closetag", ({ local }) => trace.tag(`/${local}`));
  parser.on("opentag", ({ uri, local, attributes }) => {
    const plain = Object.values(attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    trace.tag(`{${uri}}${local} ${plain.map(({ name, value }) => `${name}=${value}`)}`);
  });
  try {
    parser.write(document).close();
  } catch {
    return "error";
  }
  return trace.lines;
}

Deno.test("the XML tokenizer agrees with saxes", () => {
  const text = fc.array(
    fc.constantFrom(
      "a",
      " ",
      "\n",
      "\r\n",
      "\r",
      "\t",
      "é",
      "😀",
      "&lt;",
      "&amp;",
      "&#65;",
      "&#x1F600;",
      "&#13;",
      ">",
      "'",
      "]",
    ),
    { maxLength: 5 },
  ).map((parts) => parts.join(""));
  const name = fc.constantFrom("a", "b-1.c", "p:a", "q:a", "é");
  const attribute = fc.oneof(
    fc.tuple(name, text).map(([key, value]) => ` ${key} ="${value}"`),
    fc.constantFrom(' xmlns="urn:d"', " xmlns=''", ' xmlns:p="urn:o"', ' xml:lang="en"'),
  );
  const { element } = fc.letrec<{ element: string; content: string }>((tie) => ({
    element: fc.tuple(
      name,
      fc.array(attribute, { maxLength: 2 }),
      fc.array(tie("content"), { maxLength: 4 }),
    )
      .map(([tag, attributes, content]) =>
        `<${tag}${attributes.join("")}${
          content.length > 0 ? `>${content.join("")}</${tag} >` : "/>"
        }`
      ),
    content: fc.oneof(
      { maxDepth: 3 },
      text,
      text.map((each) => `<![CDATA[${each}<&]]>`),
      text.map((each) => `<!--${each}<-a--><?pi ${each}?>`),
      tie("element"),
    ),
  }));
  const damage = fc.option(
    fc.tuple(
      fc.nat(),
      fc.nat(1),
      fc.constantFrom("", "<", "&", '"', "/", "--", "\x01", "&#0;", "&x;", "]]>", "r:", "=", "1"),
    ),
    { freq: 2 },
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
  const seen = { error: 0, sound: 0 };
  fc.assert(
    fc.property(element, damage, sizes, (body, change, chunking) => {
      const chars = [...body];
      if (change) chars.splice(change[0] % chars.length, change[1], change[2]);
      const document = `<root xmlns:p="urn:p" xmlns:q="urn:q">${chars.join("")}</root>`;
      // saxes lets a local name start with a digit or hyphen, against Namespaces in XML §4.
      fc.pre(!/:[1-]/.test(document));
      const wanted = theirs(document);
      seen[wanted === "error" ? "error" : "sound"]++;
      assert.deepEqual(ours(document, chunking), wanted, JSON.stringify(document));
    }),
    { seed: 1998, numRuns: 5000 },
  );
  assert.ok(seen.error > 1000 && seen.sound > 1000, JSON.stringify(seen));
});

const NS = "urn:ietf:params:xml:ns:yang:yin:1";
const yin = (body: string, name = "m") =>
  `<module name="${name}" xmlns="${NS}"><namespace uri="urn:${name}"/><prefix value="${name}"/>\n${body}\n</module>`;

Deno.test("YIN gives the events of YANG", () => {
  const xml = `<?xml version="1.0"?>
    <y:module name="m" xmlns:y="${NS}" xmlns:other="urn:m"> <!-- comment -->
      <y:namespace uri="urn:m"/><y:prefix value="m"/>
      <y:description><y:text> a &amp;<![CDATA[ <b>]]>\r\nc&#x21;</y:text></y:description>
      <y:contact><y:text/></y:contact>
      <other:note about="a\n b&#10;"><other:long><other:text>c</other:text></other:long></other:note>
      <other:flag><other:flag><other:flag/></other:flag><y:units name="s"/></other:flag>
      <y:rpc name="r"><y:input/></y:rpc>
    </y:module>`;
  const yang = `module m { namespace urn:m; prefix m; description " a & <b>\\nc!"; contact "";
    m:note "a  b\\n" { m:long c; } m:flag { m:flag { m:flag; } units s; } rpc r { input; } }`;
  assert.deepEqual(statements(xml), statements(yang));
});

Deno.test("YANG and YIN import each other, and extensions resolve by namespace", async () => {
  const texts: Record<string, string> = {
    b: yin(
      `<import module="c"><prefix value="x"/></import><z:e xmlns:z="urn:c"><z:text/></z:e>
      <container name="k"><leaf name="l"><type name="int8"/></leaf>
      <typedef name="inner"><type name="int8"/></typedef></container>
      <typedef name="t"><type name="x:t"><range value="1..5"/></type></typedef>`,
      "b",
    ),
    c: module("extension e { argument text { yin-element true; } } typedef t { type int8; }", "c"),
  };
  const resolve = (name: string) => texts[name];
  const { events } = await typedefs(module("import b { prefix b; } typedef t { type b:t; }"), {
    resolve,
  });
  assert.deepEqual(JSON.parse(JSON.stringify(events[0].type)).range, [["1", "5"]]);
  assert.deepEqual((await typedefs(texts.b, { resolve })).names, ["inner", "t"]);
  assert.deepEqual(check(texts.b, { resolve }), []);
});

Deno.test("faults in YIN are named and placed", () => {
  const cases: [string, string, RegExp][] = [
    [yin('<leaf value="a"/>'), "2:1 error syntax", /needs the attribute "name", not "value"/],
    [yin("<description/>"), "2:1 error syntax", /needs a <text>/],
    [yin("<container name='c'>words</container>"), "2:21 error syntax", /in no argument/],
    [yin("<contact><text>a<b/></text></contact>"), "2:17 error xml", /text alone/],
    [yin("<container name='c'></list>"), "2:21 error xml", /expected <\/container>/],
    [yin("<laef name='c'/>"), "2:1 error unknown-keyword", /did you mean "leaf"/],
    [yin("<container name=“c”/>"), "2:17 error xml", /typographic quote/],
    [yin("<container name='c'>").replace("</module>", ""), "2:1 error xml", /cut short/],
    ['<module name="m"/>', "1:1 error not-yang", /needs xmlns=/],
    ['<data xmlns="urn:x"/>', "1:1 error not-yang", /XML but not YIN/],
    [
      `<!DOCTYPE module SYSTEM "missing.dtd" [<!ENTITY e "x">]>${
        yin("<contact><text>&e;</text></contact>")
      }`,
      "2:16 error xml",
      /never expanded/,
    ],
  ];
  for (const [text, place, message] of cases) {
    const found = check(text);
    assert.deepEqual(brief(found), [place], text);
    assert.match(found[0].message, message);
  }
});

Deno.test("a prefix that XML reserves, and an argument of spaces, survive YIN", async () => {
  const stdin = `module m { yang-version 1.1; namespace "urn:m"; prefix xml;
    extension e { argument a { yin-element true; } } xml:e " "; }`;
  assert.deepEqual(
    statements(await cliOut(["print", "-f", "yin", "-"], { stdin })),
    statements(stdin),
  );
});

Deno.test("a start tag that comes again is read in the namespaces then around it", () => {
  const entry = '<e xmlns="urn:e"><p:x/></e><e xmlns="urn:e"/><e xmlns="urn:e" a="1"/>';
  const document = `<r><s xmlns:p="urn:1">${entry}${entry}<e xmlns="urn:f"/></s>` +
    `<s xmlns:p="urn:2">${entry}</s></r>`;
  for (const sizes of [[1000], [1], [7]]) assert.deepEqual(ours(document, sizes), theirs(document));
  assert.equal(ours(`<r><s xmlns:p="urn:1">${entry}</s>${entry}</r>`, [1000]), "error");
});
