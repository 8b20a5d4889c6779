import { Progress } from "../../lib/host/progress.ts";
import { assert } from "../support/assert.ts";

/** A line of progress, on a clock that the test sets. */
function progressOn(isTerminal: boolean) {
  const state = { time: 1000, drawn: [] as string[] };
  const screen = { isTerminal, write: (text: string) => state.drawn.push(text), flush() {} };
  return Object.assign(state, { progress: new Progress(screen, () => state.time) });
}

Deno.test("a quick run shows no progress, and a pipe never does", () => {
  for (const [isTerminal, time] of [[true, 1100], [false, 9000]] as const) {
    const run = Object.assign(progressOn(isTerminal), { time });
    run.progress.show("reading");
    run.progress.clear();
    assert.deepEqual(run.drawn, []);
  }
});

Deno.test("a count is drawn now and then, and a new step at once", () => {
  const run = progressOn(true);
  const steps = [[2000, "read 1"], [2010, "read 2"], [2200, "read 10"], [2201, "link"]] as const;
  for (const [time, text] of steps) {
    run.time = time;
    run.progress.show(text);
  }
  run.progress.clear();
  run.progress.clear();
  assert.deepEqual(run.drawn, ["\rread 1\r", "\rread 10\r", "\rlink   \r", "\r    \r"]);
});

Deno.test("work on a large input is shown from its start, on one line", () => {
  const { progress, drawn } = progressOn(true);
  progress.show("small", 1000);
  progress.show("x".repeat(200), 5_000_000);
  assert.deepEqual(drawn, [`\r${"x".repeat(78)}…\r`]);
});
