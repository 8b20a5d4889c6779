import { Source } from "../../lib/diagnostics/source.ts";
import { encodeText } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

Deno.test("a position counts characters, and each kind of line end once", () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const bytes = encodeText(`a line${end}`.repeat(2000) + "é😀\tx");
    const source = new Source("f", () => bytes);
    assert.deepEqual(source.locate(bytes.length - 1), { line: 2001, column: 4 });
    assert.deepEqual(source.locate(2), { line: 1, column: 3 });
  }
});

Deno.test("a pinned offset keeps its position after it has left the window", () => {
  const [source, bytes] = [new Source("stream"), encodeText("a\nbc\nd\ne")];
  source.show(bytes);
  source.pin(3);
  source.release(5);
  source.show(bytes.subarray(5));
  assert.deepEqual(source.locate(3), { line: 2, column: 2 });
  assert.deepEqual(source.locate(7), { line: 4, column: 1 });
});
