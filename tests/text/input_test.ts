import { chunksOf, slices } from "../../lib/text/input.ts";
import { assert } from "../support/assert.ts";

Deno.test("a long text is cut into slices that lose nothing", () => {
  const text = "abc".repeat(50_000);
  const parts = [...slices(text)];
  assert.deepEqual([parts.length, parts.join("")], [3, text]);
});

Deno.test("a stream is cancelled and let go when its reader stops early", async () => {
  let isCancelled = false;
  const stream = new ReadableStream<string>({
    pull: (controller) => controller.enqueue("a"),
    cancel: () => void (isCancelled = true),
  });
  for await (const _ of chunksOf(stream)) break;
  assert.deepEqual([isCancelled, stream.locked], [true, false]);
});
