import { type Chunk, Transcoder } from "../../lib/text/transcoder.ts";
import { concatBytes, encodeText } from "../../lib/text/utf8.ts";
import { assert } from "../support/assert.ts";

function transcode(chunks: Chunk[]) {
  const transcoder = new Transcoder();
  return concatBytes([...chunks.map((chunk) => transcoder.push(chunk)), transcoder.end()]);
}

function utf16(text: string, isLittle: boolean) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), isLittle);
  return new Uint8Array(view.buffer);
}

Deno.test("each encoding gives the same UTF-8, wherever the input is split", () => {
  const text = "module é😀";
  for (const marked of [text, `\ufeff${text}`]) {
    for (const input of [marked, encodeText(marked), utf16(marked, true), utf16(marked, false)]) {
      for (let at = 0; at <= input.length; at++) {
        assert.deepEqual(transcode([input.slice(0, at), input.slice(at)]), encodeText(text));
      }
    }
  }
});

Deno.test("an XML declaration names the encoding", () => {
  const head = '<?xml version="1.0" encoding="ISO-8859-2"?>';
  assert.deepEqual(transcode([encodeText(head), Uint8Array.of(0xb3)]), encodeText(`${head}ł`));
});

Deno.test("what is declared as ASCII is read as UTF-8", () => {
  const bytes = new TextEncoder().encode('<?xml version="1.0" encoding="us-ascii"?><a>é</a>');
  assert.deepEqual(new Transcoder().push(bytes, true), bytes);
});
