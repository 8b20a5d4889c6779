import { binary, encodeBase64 } from "../../lib/codecs/binary.ts";
import { assert } from "../support/assert.ts";
import { fromTexts } from "../support/rules.ts";

Deno.test("base64 agrees with btoa, for every byte and every padding", () => {
  for (const length of [0, 1, 2, 256, 257, 258]) {
    const bytes = Uint8Array.from({ length }, (_, index) => 255 - index);
    const text = btoa(String.fromCharCode(...bytes));
    assert.equal(encodeBase64(bytes), text);
    assert.deepEqual(fromTexts(binary(), [text]), [bytes]);
  }
});

Deno.test("base64 needs its padding, and a length counts bytes", () => {
  const verdicts = fromTexts(binary({ length: "2" }), ["AAE=", "AAAA", "AAE", "A===", "AA=A"]);
  assert.deepEqual(verdicts, [Uint8Array.of(0, 1), "!length", "!base64", "!base64", "!base64"]);
});
