import { assert } from "../../support/assert.ts";
import { schemaOf, valid } from "../../support/data.ts";

Deno.test("XPath's axes and functions", () => {
  const schema = schemaOf(`identity base; identity one { base base; } identity two { base one; }
    container c {
      list l { key k; leaf k { type int8; } leaf v { type string; } }
      leaf ref { type leafref { path "../l/k"; } }
      leaf id { type identityref { base base; } }
      leaf e { type enumeration { enum a { value 5; } } default a; }
      leaf b { type bits { bit x; bit y; } } }`);
  const l = [..."abcdefghij"].map((v, i) => ({ k: i + 1, v }));
  const c = { "@": { "ietf-netconf:operation": "merge" }, l, ref: 2, id: "two", b: "y" };
  const document = valid(schema, { "m:c": c });
  const answers: Record<string, unknown> = {
    "c/l[3]/preceding-sibling::l/k": [1, 2],
    "c/l[5]/preceding-sibling::l[2]/k": [3],
    "c/l[5]/preceding-sibling::l[k < 4][1]/k": [3],
    "c/l[5]/preceding-sibling::l[last()]/k": [1],
    "c/l[5]/preceding-sibling::l[0] | c/l[5]/following-sibling::l[1.5]": [],
    "c/l[8]/following-sibling::l/k": [9, 10],
    "c/l[10]/following-sibling::*[1]": [2],
    "c/l[k = 7 or k = 9]/following-sibling::l/k": [8, 9, 10],
    "c/l[k < 4]/following-sibling::l[1]/k": [2, 3, 4],
    "c/l[k < 4]/preceding-sibling::l/k": [1, 2],
    "c/l[k < 4]/v/preceding::v": ["a", "b"],
    "(c | c/l[9] | c/l[9]/k)/following::v": ["i", "j"],
    "c/l[3]/v/preceding::k[2]": [2],
    "count(c/@*/following::l)": 10,
    "count(c/@*/following-sibling::* | c/namespace::* | //comment())": 0,
    "name(c/l/k/ancestor::*[last()])": "m:c",
    "count(c/l/k/ancestor-or-self::node())": 22,
    "count(c/l[1]/descendant::node())": 4,
    "count(//l[1]) + count((//k)[1]) + count(//k[1]/self::m:k)": 12,
    "c/l[k > 2 and v = 'd' and 1 = 1]/k": [4],
    "c/l[k > 2 and 1]/k[. < 5]": [3, 4],
    "c/l[k >= current()/c/ref][2]/k": [3],
    "deref(c/ref)/../v": ["b"],
    "count(deref(c/ref/text()))": 0,
    "c/l/k = 10 and c/l/k != 10 and not(c/l/k = 11) and not(c/l/v = 0 div 0)": true,
    "c/l/v != 'a' and not(c/l[1]/v != 'a') and not(c/none != 'a') and c/l/v != 1": true,
    "c/l/k = c/l/k and not(c/l/k = c/l/v) and c/l/k > c/ref and not(c/l/k > 10)": true,
    "sum(c/l/k) + -7 mod 4 + round(-1.5) + floor(1.5) + ceiling(1.5)": 54,
    "concat(1 div 0, 0 div 0, -0, 0.0000001, 1000000 * 1000000 * 1000000 * 1000)":
      "InfinityNaN00.00000011000000000000000000000",
    "concat(substring('12345', 1.5, 2.6), substring('12345', -1 div 0, 1 div 0))": "234",
    "concat(substring-before('a/b', '/'), substring-after('a/b', ''))": "aa/b",
    "translate(normalize-space(' -a  b- '), 'ab-', 'AB')": "A B",
    "string-length('😀') + number(' 1 ') + number(true())": 3,
    "concat(local-name(c), namespace-uri(c), c/l[1], lang('en'), count(id('a')))": "curn:m1afalse0",
    "starts-with('ab', 'a') and contains('ab', '') and re-match('ab', '[a-b]+')": true,
    "derived-from(c/id, 'm:one') and not(derived-from(c/id, 'm:two'))": true,
    "derived-from-or-self(c/*, 'm:two') and derived-from(c/id, 'base')": true,
    "enum-value(c/e) = 5 and bit-is-set(c/b, 'y') and not(bit-is-set(c/b, 'x'))": true,
  };
  for (const [xpath, expected] of Object.entries(answers)) {
    const result = document.query(xpath);
    const found = Array.isArray(result) ? result.map(({ value }) => value) : result;
    assert.deepEqual(found, expected, xpath);
  }
});
