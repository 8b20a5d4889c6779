import { formatDiagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { MAX_DIAGNOSTICS } from "../../lib/diagnostics/limits.ts";
import { Reporter } from "../../lib/diagnostics/reporter.ts";
import { Source } from "../../lib/diagnostics/source.ts";
import { encodeText } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

const AT = { source: new Source("m.yang", () => encodeText("a\nleaf é x;")), offset: 10 };

Deno.test("a fault is told once, and as an error if it ever is one", () => {
  const reporter = new Reporter();
  const report = () => reporter.error(AT, "unknown-name", "no x");
  reporter.silently(report);
  assert.deepEqual(reporter.counts, { error: 0, warning: 0 });
  reporter.leniently(report);
  assert.deepEqual(reporter.counts, { error: 0, warning: 1 });
  report();
  report();
  assert.deepEqual(reporter.counts, { error: 1, warning: 0 });
  assert.deepEqual(reporter.diagnostics.map((each) => formatDiagnostic(each)), [
    "m.yang:2:8: error[unknown-name]: no x\n  2 | leaf é x;\n    |        ^",
  ]);
});

Deno.test("a code can be made a warning, but not a limit", () => {
  const reporter = new Reporter({ warn: ["unknown-name", "limit"] });
  reporter.error(AT, "unknown-name", "no x");
  reporter.error(AT, "limit", "too deep");
  assert.deepEqual(reporter.diagnostics.map(({ severity }) => severity), ["warning", "error"]);
});

Deno.test("past the cap faults are only counted, and the error for them shows five", () => {
  const reporter = new Reporter();
  for (let n = 0; n < MAX_DIAGNOSTICS + 3; n++) reporter.error(AT, "unknown-name", `no ${n}`);
  assert.equal(reporter.diagnostics.length, MAX_DIAGNOSTICS);
  assert.equal(reporter.counts.error, MAX_DIAGNOSTICS + 3);
  assert.throws(() => reporter.throwUnheard(), {
    code: "faulty-model",
    message: /no 4\n.*\n.*\nand/,
  });
});
