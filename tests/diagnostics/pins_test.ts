import { Pins } from "../../lib/diagnostics/pins.ts";
import { assert } from "../support/assert.ts";

Deno.test("pins keep their positions over many pages, and past 4 GiB", () => {
  const pins = new Pins();
  const offsetOf = (index: number) => 5 + index * 2_000_000;
  for (let index = 0; index < 3000; index++) pins.add(offsetOf(index), index + 2, offsetOf(index));
  assert.deepEqual(pins.positionOf(4), { line: 1, column: 1 });
  for (let index = 0; index < 3000; index++) {
    const position = { line: index + 2, column: offsetOf(index) };
    assert.deepEqual(pins.positionOf(offsetOf(index)), position);
    assert.deepEqual(pins.positionOf(offsetOf(index + 1) - 1), position);
  }
});
