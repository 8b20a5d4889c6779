import { toEcmaScript } from "../../lib/pattern/ecmascript.ts";
import { Matcher } from "../../lib/pattern/matcher.ts";
import { assert } from "../support/assert.ts";
import { expected } from "../support/corpus.ts";
import { testWith } from "../support/environment.ts";
import { isLegalPattern } from "../support/models.ts";

testWith(["shared"], "the W3C's patterns", () => {
  const rows = expected("xsd-patterns.jsonl");
  assert.equal(rows.length, 1242);
  for (const { id, pattern, legal, match = [], reject = [] } of rows) {
    assert.equal(isLegalPattern(pattern), legal, `${id} ${pattern}`);
    for (
      const engine of legal ? [new Matcher(pattern), new RegExp(toEcmaScript(pattern), "u")] : []
    ) {
      for (const text of match) assert.ok(engine.test(text), `${id} ${pattern} ${text}`);
      for (const text of reject) assert.ok(!engine.test(text), `${id} ${pattern} ${text}`);
    }
  }
});
