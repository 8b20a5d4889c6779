import fc from "fast-check";
import { SaxesParser } from "saxes";
import { Reporter } from "../../lib/diagnostics/reporter.ts";
import { Source } from "../../lib/diagnostics/source.ts";
import { XmlTokenizer } from "../../lib/xml/tokenizer.ts";
import { assert } from "../support/assert.ts";
import { utf8 } from "../support/models.ts";
import { cut } from "../support/statements.ts";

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
      const literal = sizes.length % 2 ? xml.literalContent() : undefined;
      if (literal === undefined) continue;
      trace.text = literal;
      trace.tag(`/${xml.name.local}`);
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
          content.length > 0
            ? `>${content.join("")}</${tag}${" ".repeat(attributes.length % 2)}>`
            : "/>"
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
      fc.constantFrom(
        "",
        "<",
        "&",
        '"',
        "/",
        "--",
        "\x01",
        "&#0;",
        "&x;",
        "]]>",
        "r:",
        "=",
        "1",
        "¢",
        "·",
        "😀",
      ),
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
      fc.pre(!/:[1·-]/.test(document));
      const wanted = theirs(document);
      seen[wanted === "error" ? "error" : "sound"]++;
      assert.deepEqual(ours(document, chunking), wanted, JSON.stringify(document));
    }),
    { seed: 1998, numRuns: 5000 },
  );
  assert.ok(seen.error > 1000 && seen.sound > 1000, JSON.stringify(seen));
});

Deno.test("a start tag that comes again is read in the namespaces then around it", () => {
  const entry = '<e xmlns="urn:e"><p:x/></e><e xmlns="urn:e"/><e xmlns="urn:e" a="1"/>';
  const document = `<r><s xmlns:p="urn:1">${entry}${entry}<e xmlns="urn:f"/></s>` +
    `<s xmlns:p="urn:2">${entry}</s></r>`;
  for (const sizes of [[1000], [1], [7]]) assert.deepEqual(ours(document, sizes), theirs(document));
  assert.equal(ours(`<r><s xmlns:p="urn:1">${entry}</s>${entry}</r>`, [1000]), "error");
});
