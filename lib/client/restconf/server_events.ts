import { YangError } from "../../diagnostics/error.ts";
import { concatBytes } from "../../text/utf8.ts";

// Server-sent events (RFC 8040 §6.4). They stay bytes, so that bad UTF-8 reaches the reader of data.

const [LF, CR] = [10, 13];
const NEWLINE = /* @__PURE__ */ Uint8Array.of(LF);

/** The longest name that matters, with a byte order mark before it. */
const FIELD_BYTES = 32;

function requireWithin(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  throw new YangError("invalid-reply", `a notification is over the limit of ${maxBytes} bytes`);
}

/** A line ends in CR, LF or both, and a chunk may end anywhere. */
async function* linesOf(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes: number,
): AsyncGenerator<Uint8Array> {
  let pieces: Uint8Array[] = [];
  let size = 0;
  let previous: number | undefined;
  for await (const chunk of chunks) {
    let start = 0;
    for (let at = 0; at < chunk.length; previous = chunk[at++]) {
      if (chunk[at] !== LF && chunk[at] !== CR) continue;
      if (chunk[at] === CR || previous !== CR) {
        yield concatBytes([...pieces, chunk.subarray(start, at)]);
      }
      [pieces, size, start] = [[], 0, at + 1];
    }
    requireWithin(size += chunk.length - start, maxBytes);
    pieces.push(chunk.subarray(start));
  }
  if (size > 0) yield concatBytes(pieces);
}

/** The data of each event. A heartbeat is dropped, and one that is cut off throws `connection`. */
export async function* serverEvents(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes: number,
): AsyncGenerator<Uint8Array> {
  let lines: Uint8Array[] = [];
  let size = 0;
  let isNamed = false;
  for await (const line of linesOf(chunks, maxBytes)) {
    const start = String.fromCharCode(...line.subarray(0, FIELD_BYTES));
    const [field, name] = /^(?:\xef\xbb\xbf)?(data|event)(?:: ?|$)/.exec(start) ?? [];
    if (name === "event") isNamed = true;
    if (name === "data") {
      requireWithin(size += line.length, maxBytes);
      lines.push(line.subarray(field!.length), NEWLINE);
    }
    if (line.length > 0) continue;
    const data = concatBytes(lines);
    const first = String.fromCharCode(data.find((byte) => byte > 32) ?? 32);
    const isHeartbeat = first === " " || (isNamed && first !== "{" && first !== "<");
    if (!isHeartbeat) yield data;
    [lines, size, isNamed] = [[], 0, false];
  }
  if (lines.length === 0) return;
  throw new YangError("connection", "the device hung up in the middle of a notification");
}
