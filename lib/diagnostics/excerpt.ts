/** The line that a diagnostic points into, cut short where it is long. */
export interface Excerpt {
  readonly before: string;
  readonly after: string;
}

const REACH = 80;

// deno-lint-ignore no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Spells out the characters that would steer a terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => {
    if (char === "\n") return "\\n";
    if (char === "\t") return "\\t";
    return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** A piece of input for a message: in quotes, and of bounded length. */
export function quote(text: string, most = 120): string {
  return `"${text.length > most ? `${text.slice(0, most)}…` : text}"`;
}

export function excerptAt(bytes: Uint8Array, at: number): Excerpt {
  const inLine = (byte: number | undefined): boolean =>
    byte !== undefined && byte !== 10 && byte !== 13;
  let start = at;
  let end = at;
  while (at - start < REACH && inLine(bytes[start - 1])) start--;
  while (end - at < REACH && inLine(bytes[end])) end++;
  while (start < at && (bytes[start]! & 0xc0) === 0x80) start++;
  while (end > at && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
  const show = (from: number, to: number): string =>
    printable(new TextDecoder().decode(bytes.subarray(from, to)).replaceAll("\t", " "));
  return {
    before: (inLine(bytes[start - 1]) ? "…" : "") + show(start, at),
    after: show(at, end) + (inLine(bytes[end]) ? "…" : ""),
  };
}
