import { assert } from "../support/assert.ts";
import { brief, check, module, typedefs } from "../support/models.ts";
import { cliOut } from "../support/process.ts";
import { statements } from "../support/statements.ts";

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
    [yin('<leaf xmlns="" name="a"/>'), "2:1 error syntax", /in no namespace/],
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
