import { assert } from "../support/assert.ts";
import { codes, schemaOf, valid } from "../support/data.ts";
import { module } from "../support/models.ts";

const schema = schemaOf("anyxml x; anydata d;", module("identity kind;", "o"));

function losses(document: string | object, encoding: "json" | "xml") {
  const said: string[] = [];
  valid(schema, document).format(encoding, { onDiagnostic: ({ message }) => said.push(message) });
  return said.join("\n");
}

Deno.test("what JSON cannot hold of anyxml is named", () => {
  for (
    const [inside, lost] of [
      ["some <b>text</b>", /the text "some" beside elements/],
      ['<b id="1"/>', /the attribute "id"/],
      ['<b xmlns="urn:elsewhere"/>', /the namespace "urn:elsewhere"/],
      ['<b xmlns=""/>', /no namespace/],
      ["<a/><b/><a/>", /the places of "a"/],
      ['<b xmlns:p="urn:o">/p:a/p:b</b>', /the prefix "p"/],
    ] as const
  ) {
    const text = `<x xmlns="urn:m">${inside}</x>`;
    assert.match(losses(text, "json"), lost);
    assert.equal(losses(text, "xml"), "");
    assert.throws(() => valid(schema, text).toJSON(), { code: "lossy" });
  }
  const plain =
    '<d xmlns="urn:m">\n <a>1</a><a>2</a><b xmlns="urn:o" xmlns:p="urn:o">p:kind</b></d>';
  assert.deepEqual(valid(schema, plain).toJSON(), { "m:d": { a: ["1", "2"], "o:b": "o:kind" } });
});

Deno.test("what XML cannot hold of anyxml is named", () => {
  for (
    const [value, lost] of [
      [{ "elsewhere:a": 1 }, /the namespace of "elsewhere"/],
      [{ a: 1, "@a": { "o:note": 1 } }, /the metadata "@a"/],
      [{ "a b": 1 }, /the name "a b"/],
      [{ a: [[1, 2]] }, /an array that/],
      [{ a: [] }, /the empty array/],
      [{ a: null }, /a null/],
      [{ a: "\0" }, /a character/],
    ] as const
  ) assert.match(losses({ "m:x": value }, "xml"), lost);
  assert.equal(
    valid(schema, { "m:d": { e: [null], id: "o:kind" } }).format("xml"),
    '<d xmlns="urn:m"><e/><id xmlns:o="urn:o">o:kind</id></d>\n',
  );
});

Deno.test("XML to XML keeps every namespace that the content may rely on", () => {
  for (
    const text of [
      '<x xmlns="urn:m"><p:a xmlns="urn:kinds" xmlns:p="urn:p" p:n="1">name</p:a></x>\n',
      '<x xmlns="urn:m"><a xmlns:s="urn:s" xmlns:t="urn:t" sum="1-s:n" skip="t"/></x>\n',
      '<m:x xmlns="urn:kinds" xmlns:m="urn:m">name</m:x>\n',
    ]
  ) assert.equal(valid(schema, text).format("xml"), text);
  const outer = '<data xmlns:s="urn:s" xmlns:u="urn:u"><x xmlns="urn:m"><a>2*s:n</a></x></data>';
  assert.equal(
    valid(schema, outer).format("xml"),
    '<x xmlns="urn:m"><a xmlns:s="urn:s">2*s:n</a></x>\n',
  );
});

Deno.test("toJSON refuses a number that a double would change", () => {
  const document = (number: string) => valid(schema, `{"m:d":{"n":${number}}}`);
  for (const number of ["9007199254740993", "1e400", "0.10000000000000000001"]) {
    assert.throws(() => document(number).toJSON(), { code: "lossy" });
    assert.ok(document(number).format("json").includes(number));
  }
  for (const number of ["1.50", "-0.0", "12E+2", "1e21"]) {
    assert.deepEqual(document(number).toJSON(), { "m:d": { n: JSON.parse(number) } });
  }
});

Deno.test("only XML's own white space is layout", () => {
  for (const text of ['<d xmlns="urn:m">\u00a0<a/></d>', "<data>\u2003</data>"]) {
    assert.equal(codes(schema, text), "bad-shape");
  }
  assert.equal(codes(schema, '<d xmlns="urn:m"/>\u00a0'), "xml");
});
