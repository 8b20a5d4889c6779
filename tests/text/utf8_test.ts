import { decodeName, decodeText, encodeText, findMalformed } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

Deno.test("overlong forms, surrogates and cut characters are malformed (RFC 3629 §4)", () => {
  const good = encodeText("aé€😀\u{10ffff}");
  assert.equal(findMalformed(good, 0, good.length), -1);
  for (
    const bad of [[0xc0, 0x80], [0xe0, 0x9f, 0x80], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80], [
      0xe2,
      0x82,
    ]]
  ) {
    assert.equal(findMalformed(Uint8Array.of(97, ...bad), 0, bad.length + 1), 1, String(bad));
  }
});

Deno.test("a stray byte is read as Windows-1252, beside sound UTF-8", () => {
  const bytes = Uint8Array.of(0x93, ...encodeText("é\ufffd"), 0xe9);
  assert.equal(decodeText(bytes, 0, bytes.length), "“é\ufffdé");
});

Deno.test("names that share a slot of the cache stay apart", () => {
  for (const name of ["abcde", "axcye", "abcde", "aécé"]) {
    const bytes = encodeText(name);
    assert.equal(decodeName(bytes, 0, bytes.length), name);
  }
});
