import { entries, entriesModel } from "../../../bench/references.ts";
import { Effort } from "../../../lib/xpath/evaluate/effort.ts";
import { compileSchema, validate } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { codes } from "../../support/data.ts";

Deno.test("an index answers as a test of each entry does", () => {
  const document = { "m:c": { l: entries(40) } };
  const tests = ["k < V", "V <= k", "inner/n >= V", "k = V or x > V or group = 7", "id > V"];
  for (const test of tests) {
    for (const value of ["current()", "current()/../../l/group", "current()/none"]) {
      for (const step of ["../../l", "../preceding-sibling::l", "following::l", "preceding::l"]) {
        const plain = test.replaceAll("V", value);
        const [quick, slow] = [`${step}[${plain}]`, `${step}[boolean(${plain})]`];
        const must = `count(${quick}) = count(${slow}) and sum(${quick}[2]/k) = sum(${slow}[2]/k)`;
        const model = entriesModel(`type int32; must "${must}";`);
        assert.equal(codes(compileSchema(model), document), "", must);
      }
    }
  }
});

Deno.test("an expression that compares too many entries is refused once", () => {
  const must = "count(../preceding-sibling::l) = .";
  const counting = compileSchema(entriesModel(`type int32; must "${must}";`));
  assert.equal(codes(counting, { "m:c": { l: entries(100) } }), "");
  const { spend } = Effort.prototype;
  // The true limit takes seconds to reach.
  Effort.prototype.spend = function (steps) {
    spend.call(this, steps * 100_000);
  };
  try {
    const { diagnostics } = validate(counting, { "m:c": { l: entries(500) } });
    assert.deepEqual(diagnostics.map(({ code }) => code), ["xpath"]);
    assert.match(diagnostics[0].message, /more than the limit of 30000000 nodes/);
  } finally {
    Effort.prototype.spend = spend;
  }
});
