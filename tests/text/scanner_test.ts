import { findByte, PADDING, skipSpace } from "../../lib/text/scanner.ts";
import { encodeText } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

function windowOf(text: string) {
  const bytes = encodeText(text + "\0".repeat(PADDING));
  return [bytes, new DataView(bytes.buffer)] as const;
}

Deno.test("the scans by words stop at the right byte, wherever in a word it is", () => {
  for (let count = 0; count < 10; count++) {
    assert.equal(skipSpace(...windowOf(`\r\n${" ".repeat(count)}\tx `), 0), count + 3);
    for (const stop of ['"', "\\", "é", ""]) {
      const [, view] = windowOf("#".repeat(count) + stop);
      assert.equal(findByte(view, 0, 0x22222222, 0x5c5c5c5c), count);
    }
  }
});
