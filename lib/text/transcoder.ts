import { concatBytes, encodeText } from "./utf8.ts";

/** A piece of input: text, or bytes in any encoding that the input marks. */
export type Chunk = string | Uint8Array;

const NOTHING = /* @__PURE__ */ new Uint8Array(0);
const MAX_DECLARATION_BYTES = 200;

/** Turns chunks into UTF-8 with no byte order mark. Chunks may be split anywhere. */
export class Transcoder {
  #head: Uint8Array | undefined = NOTHING;
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  #halfPair = "";

  push(chunk: Chunk, last = false): Uint8Array {
    if (typeof chunk === "string") return this.#pushText(chunk, last);
    if (!(chunk instanceof Uint8Array)) throw new TypeError("a chunk is a string or a Uint8Array");
    if (this.#head) {
      const head = this.#head.length === 0 ? chunk : concatBytes([this.#head, chunk]);
      const encoding = detectEncoding(head, last);
      // Copied, as the caller may reuse its buffer.
      this.#head = encoding === undefined ? new Uint8Array(head) : undefined;
      if (encoding === undefined) return NOTHING;
      if (encoding !== "utf-8") this.#decoder = new TextDecoder(encoding);
      chunk = hasUtf8Mark(head) ? head.subarray(3) : head;
    }
    return this.#decoder ? encodeText(this.#decoder.decode(chunk, { stream: !last })) : chunk;
  }

  end(): Uint8Array {
    return this.push(this.#halfPair ? "" : NOTHING, true);
  }

  #pushText(chunk: string, last: boolean): Uint8Array {
    let text = this.#halfPair + chunk;
    if (text === "") return NOTHING;
    if (this.#head && text.startsWith("\ufeff")) text = text.slice(1);
    this.#head = undefined;
    const open = !last && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.#halfPair = open ? text.slice(-1) : "";
    return encodeText(open ? text.slice(0, -1) : text);
  }
}

/** A whole input as UTF-8. */
export function toUtf8(input: Chunk): Uint8Array {
  return new Transcoder().push(input, true);
}

function hasUtf8Mark(head: Uint8Array): boolean {
  return head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf;
}

/** The encoding's label, or undefined if more bytes are needed to tell. */
function detectEncoding(head: Uint8Array, last: boolean): string | undefined {
  if (head.length < 5 && !last) return undefined;
  const [a, b, c, d] = head;
  // Without a mark, UTF-16 shows in the zero halves of the ASCII that every input starts with.
  if ((a === 0xff && b === 0xfe && (c || d !== 0)) || (a && b === 0 && c && d === 0)) {
    return "utf-16le";
  }
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  if (a !== 0x3c || b !== 0x3f) return "utf-8";
  const start = String.fromCharCode(...head.subarray(0, MAX_DECLARATION_BYTES));
  if (!start.includes(">") && head.length < MAX_DECLARATION_BYTES && !last) return undefined;
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)["']/.exec(start)?.[1] ?? "utf-8";
  // TextDecoder takes ASCII for Windows-1252, but what Junos sends under that name is UTF-8.
  if (/^(us-)?ascii$/i.test(label)) return "utf-8";
  try {
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? "utf-8" : encoding;
  } catch {
    return "utf-8";
  }
}
