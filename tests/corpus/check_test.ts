import { assert } from "../support/assert.ts";
import { corpus, unpack } from "../support/corpus.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { jsonLines, read } from "../support/files.ts";
import { check, typedefs } from "../support/models.ts";
import { cli } from "../support/process.ts";

async function errorsIn(folder: string) {
  const { out, err } = await cli(["check", "--json", folder]);
  assert.equal(err, "");
  return jsonLines(out).filter(({ severity }) => severity === "error");
}

testWith(
  ["shared"],
  "check gives every verdict of cases/modules.jsonl, with a position",
  async () => {
    const rows = jsonLines(read(`${SHARED}/cases/modules.jsonl`));
    assert.equal(rows.length, 93);
    for (const row of rows) {
      const errors = check(row.yang).filter(({ severity }) => severity === "error");
      assert.equal(errors.length, row.valid ? 0 : 1, `${row.case}: ${JSON.stringify(errors)}`);
      for (const { line, column } of errors) assert.ok(line === 5 && column > 0, row.case);
      if (row.valid) {
        assert.deepEqual(
          (await typedefs(row.yang)).diagnostics.filter((d) => d.severity === "error"),
          [],
        );
      }
    }
  },
);

testWith(["shared"], "check faults only the template among the IETF's modules", async () => {
  const places = (await errorsIn(corpus("ietf"))).map(({ file, line }) =>
    `${file.split("/").pop()}:${line}`
  );
  assert.deepEqual(places, [
    "ietf-template@2023-07-26.yang:60",
    "ietf-template@2023-07-26.yang:71",
  ]);
});

testWith(["shared"], "check passes OpenConfig", async () => {
  assert.deepEqual(await errorsIn(corpus("openconfig")), []);
});

testWith(["shared"], "check finds two kinds of error in the Cisco release", async () => {
  const errors = await errorsIn(await unpack("cisco-xr-751"));
  const kinds = errors.map(({ message }) =>
    /when conditions form|a deviation removes/.exec(message)?.[0]
  );
  // RFC 7950 §7.21.5 forbids the one, and §7.20.3 with §9.9.2 the other.
  assert.deepEqual([...new Set(kinds)].sort(), ["a deviation removes", "when conditions form"]);
});

testWith(["shared"], "the walkthrough", async () => {
  const cwd = `${SHARED}/walkthrough`;
  const steps = jsonLines(read(`${cwd}/steps.jsonl`));
  assert.equal(steps.length, 36);
  for (const { args, exit, mentions } of steps) {
    const { code, out, err } = await cli(args, { cwd });
    assert.equal(code, exit, `${args.join(" ")}\n${err}`);
    for (const words of mentions) assert.ok((out + err).includes(words), `${words}\n${out}${err}`);
  }
});
