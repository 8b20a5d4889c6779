import { assert } from "./assert.ts";
import { module } from "./models.ts";
import { run } from "./process.ts";

const UNBLOCK =
  "fcntl($_, F_SETFL, fcntl($_, F_GETFL, 0) | O_NONBLOCK) for STDIN, STDOUT; exec @ARGV";
/** It stops past any right size, so that a writer that repeats itself ends too. */
const SLOW_READER = `sleep 1; while ($n < 2e6 && sysread STDIN, $_, 3000) {
  $n += length; print; select undef, undef, undef, 0.001 }`;

/** The command line loses and repeats nothing between a late writer and a slow reader. */
export async function assertPatient(command: string[]) {
  const stdin = module(
    Array.from(
      { length: 3000 },
      (_, i) => `leaf l${i} { type string; units "${"é".repeat(i % 100 ? 5 : i)}"; }`,
    ).join("\n"),
  );
  const args = [...command.slice(1), "print", "-f", "yang", "-"];
  const script = `(sleep 0.5; cat) | perl -MFcntl -e '${UNBLOCK}' "$@" | perl -e '${SLOW_READER}'`;
  const plain = await run(command[0], args, { stdin });
  const slow = await run("sh", ["-c", script, "sh", command[0], ...args], { stdin });
  assert.ok(plain.out.length > 150_000);
  assert.equal(slow.err, "");
  assert.ok(slow.out === plain.out, `${slow.out.length} of ${plain.out.length} characters`);
}
