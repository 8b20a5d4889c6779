const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** Windows-1252's bytes 0x80 to 0x9f. The rest agree with Unicode. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

export const NOT_UTF8 = "these bytes are not UTF-8 and were read as Windows-1252; save as UTF-8";

/** The length of the UTF-8 character at `at`, or 0 if it is malformed (RFC 3629 §4). */
function characterLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || at + length > end) return 0;
  const second = bytes[at + 1]!;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i]! & 0xc0) !== 0x80) return 0;
  return length;
}

/** The index of the first byte that is not UTF-8, or -1. */
export function findMalformed(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end;) {
    const length = characterLength(bytes, at, end);
    if (length === 0) return at;
    at += length;
  }
  return -1;
}

/** Up to this length, building a string is cheaper than a call to the decoder. */
const MAX_SHORT_LENGTH = 48;
const codeBuffers: number[][] = /* @__PURE__ */ Array.from(
  { length: MAX_SHORT_LENGTH + 1 },
  (_, length) => Array.from({ length }, () => 0),
);

/** Decodes UTF-8, and reads each stray byte as Windows-1252. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length <= MAX_SHORT_LENGTH) {
    const codes = codeBuffers[length]!;
    let all = 0;
    for (let i = 0; i < length; i++) all |= codes[i] = bytes[start + i]!;
    if (all < 0x80) return String.fromCharCode.apply(null, codes);
  }
  return decodeLong(bytes, start, end);
}

const MAX_NAME_LENGTH = 12;
const recentNames: string[] = /* @__PURE__ */ new Array(1024).fill("");

/** As `decodeText`. Short names recur, and one that is shared takes no memory and has its hash ready. */
export function decodeName(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_NAME_LENGTH || length === 0) return decodeText(bytes, start, end);
  const sample = bytes[start]! << 24 | bytes[start + (length >> 1)]! << 16 | bytes[end - 1]! << 8;
  const slot = Math.imul(sample | length, 0x9e3779b1) >>> 22;
  const recent = recentNames[slot]!;
  if (recent.length === length && spellsAscii(bytes, start, recent)) return recent;
  return recentNames[slot] = decodeText(bytes, start, end);
}

function spellsAscii(bytes: Uint8Array, at: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const byte = bytes[at + i]!;
    if (byte !== text.charCodeAt(i) || byte >= 0x80) return false;
  }
  return true;
}

function decodeLong(bytes: Uint8Array, start: number, end: number): string {
  const text = decoder.decode(bytes.subarray(start, end));
  if (!text.includes("\ufffd")) return text;
  const parts: string[] = [];
  for (let at; (at = findMalformed(bytes, start, end)) >= 0; start = at + 1) {
    if (at > start) parts.push(decoder.decode(bytes.subarray(start, at)));
    parts.push(WINDOWS_1252[bytes[at]! - 0x80] ?? String.fromCharCode(bytes[at]!));
  }
  return parts.join("") + decoder.decode(bytes.subarray(start, end));
}

/** Whether the ASCII `text` stands at `at`. */
export function spells(bytes: Uint8Array, at: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const all = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}

/** "U+0007", for messages. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
