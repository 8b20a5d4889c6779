import { assert } from "../support/assert.ts";
import { brief, check, module, typedefs } from "../support/models.ts";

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
