import { assert } from "../support/assert.ts";
import { brief, check, module } from "../support/models.ts";
import { statements } from "../support/statements.ts";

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
