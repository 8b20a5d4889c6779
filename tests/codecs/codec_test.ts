import { codec, derive, enumCodec } from "../../lib/codecs/codec.ts";
import { integer } from "../../lib/codecs/numbers.ts";
import { assert } from "../support/assert.ts";

Deno.test("a codec builds its rule once, at its first use", () => {
  let builds = 0;
  const port = codec("m:port", () => (builds++, integer({ range: "1..9" })));
  assert.equal(builds, 0);
  assert.deepEqual([port.parse(1), port.fromString("+2"), port.format(3), builds], [1, 2, "3", 1]);
  const low = codec("m:low", () => derive(port, { range: "1..2" }));
  assert.throws(() => low.toJson(3), { message: "invalid m:low (3): must be in the range 1..2" });
});

Deno.test("the codec of an enumeration has its numbers", () => {
  const state = enumCodec("m:state", () => ({ up: 1, down: 2 }));
  assert.deepEqual([state.values.down, state.parse("up"), state.safeParse(1).ok], [2, "up", false]);
});
