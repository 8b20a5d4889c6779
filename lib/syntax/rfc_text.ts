import { concatBytes, decodeText } from "../text/utf8.ts";

/** The modules of an RFC or draft, and the way back to where each byte stood. */
export interface Extract {
  readonly bytes: Uint8Array;
  readonly original: (offset: number) => number;
}

/** A line without its break. `text` serves only to recognise it. */
interface Line {
  start: number;
  end: number;
  text: string;
  /** Whether the next line goes on where this one ends. */
  folded?: boolean;
}

const BEGINS = /^\s*<CODE BEGINS>\s*(file\b\s*("[^"]*"|\S*))?\s*/;
const FILE_NAME = /^\s*(file\s+)?"[^"]*\.yang"\s*$/;
const ENDS = /<CODE ENDS>\s*$/;
const FOOTER = /\[Page \d+\]\s*$/;
const FOLDING_NOTE = /NOTE: '(\\\\?)' line wrapping per (RFC 8792|BCP)/;
const MODULE_START = /^\s*(sub)?module\s+["']?[\w.-]+["']?\s*(\{|\/[/*]|$)/;
const LF = /* @__PURE__ */ new Uint8Array([10]);

/** Takes out the modules between `<CODE BEGINS>` and `<CODE ENDS>` (RFC 8407 §3.2). */
export function extractModules(text: Uint8Array): Extract | undefined {
  const all = withoutPageBreaks(splitLines(text));
  // A folded module may also stand alone, under its note.
  const alone = FOLDING_NOTE.test(all.find((line) => line.text.trim())?.text ?? "");
  const blocks = codeBlocks(all);
  const lines = (alone && blocks.length === 0 ? [all] : blocks)
    .map(unfold)
    .filter(isModule)
    .flatMap(dedent);
  if (lines.length === 0) return undefined;

  const pieces: Uint8Array[] = [];
  const starts: number[] = [];
  let length = 0;
  for (const { start, end, folded } of lines) {
    starts.push(length);
    pieces.push(text.subarray(start, end));
    if (!folded) pieces.push(LF);
    length += end - start + (folded ? 0 : 1);
  }
  function original(offset: number): number {
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return lines[low]!.start + offset - starts[low]!;
  }
  return { bytes: concatBytes(pieces), original };
}

function splitLines(bytes: Uint8Array): Line[] {
  const lines: Line[] = [];
  for (let start = 0, at = 0; at <= bytes.length; at++) {
    if (at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13) continue;
    // One blank line stands for a long run of them, which would otherwise fill the memory.
    if (at > start || lines.at(-3)?.text !== "" || lines.at(-2)?.text || lines.at(-1)?.text) {
      lines.push({ start, end: at, text: at > start ? decodeText(bytes, start, at) : "" });
    }
    if (bytes[at] === 13 && bytes[at + 1] === 10) at++;
    start = at + 1;
  }
  return lines;
}

/** Drops each footer, form feed and header, with the blank lines that pad them. */
function withoutPageBreaks(lines: Line[]): Line[] {
  const kept: Line[] = [];
  const isBlank = (line: Line | undefined): boolean => line?.text.trim() === "";
  for (let i = 0; i < lines.length; i++) {
    const { text } = lines[i]!;
    const isFooter = /^\S/.test(text) && FOOTER.test(text);
    if (!isFooter && !text.startsWith("\f")) {
      kept.push(lines[i]!);
      continue;
    }
    while (isBlank(kept.at(-1))) kept.pop();
    let next = isFooter ? i + 1 : i;
    while (isBlank(lines[next])) next++;
    if (/^\f?(RFC \d|Internet.Draft|draft-|\S.* (19|20)\d\d\s*$)/i.test(lines[next]?.text ?? "")) {
      next++;
    } else if (lines[next]?.text.startsWith("\f")) kept.push(cut(lines[next++]!, 1));
    while (isBlank(lines[next])) next++;
    i = next - 1;
    if (startsParagraph(kept.at(-1), lines[next])) {
      kept.push({ start: lines[next]!.start, end: lines[next]!.start, text: "" });
    }
  }
  return kept;
}

// A page break hides a blank line. One is likely where a sentence ends with room for the next word.
function startsParagraph(before: Line | undefined, after: Line | undefined): boolean {
  const word = after?.text.trim().split(" ")[0];
  return !!before && !!word && /[.:]$/.test(before.text) && before.text.length + word.length < 64;
}

/** A line without its first `count` characters, which are ASCII. */
function cut(line: Line, count: number): Line {
  return { ...line, start: line.start + count, text: line.text.slice(count) };
}

function codeBlocks(lines: Line[]): Line[][] {
  const blocks: Line[][] = [];
  let block: Line[] | undefined;
  lines.forEach((line, index) => {
    const begins = BEGINS.exec(line.text);
    if (begins) {
      // The note may stand just above the marker.
      const above = lines.slice(Math.max(0, index - 2), index);
      blocks.push(block = above.filter(({ text }) => FOLDING_NOTE.test(text)));
      line = cut(line, begins[0].length);
    }
    if (!block || (FILE_NAME.test(line.text) && block.length < 4)) return;
    const ends = ENDS.exec(line.text);
    if (!ends) return void block.push(line);
    block.push({ ...line, end: line.end - ends[0].length, text: line.text.slice(0, ends.index) });
    block = undefined;
  });
  return blocks;
}

/** RFC 8792 §7.2.2 and §8.2.2 */
function unfold(block: Line[]): Line[] {
  const noteAt = block.slice(0, 8).findIndex(({ text }) => FOLDING_NOTE.test(text));
  if (noteAt < 0) return block;
  const isDouble = FOLDING_NOTE.exec(block[noteAt]!.text)![1] === "\\\\";
  const lines = block.slice(noteAt + 1);
  for (let i = 0; i + 1 < lines.length; i++) {
    const lead = (isDouble ? /^ *\\/ : /^ */).exec(lines[i + 1]!.text);
    if (!lines[i]!.text.endsWith("\\") || !lead) continue;
    lines[i] = { ...lines[i]!, end: lines[i]!.end - 1, folded: true };
    lines[i + 1] = cut(lines[i + 1]!, lead[0].length);
  }
  return lines;
}

/** Other code, such as ABNF or an example document, is marked the same way. */
function isModule(block: Line[]): boolean {
  let inComment = false;
  for (const { text } of block) {
    inComment ||= /^\s*\/\*/.test(text);
    if (inComment) inComment = !text.includes("*/");
    else if (!/^\s*(\/\/|$)/.test(text)) return MODULE_START.test(text);
  }
  return false;
}

/** The document's margin would otherwise end up inside single-quoted strings. */
function dedent(block: Line[]): Line[] {
  const indentOf = ({ text }: Line): number => text.search(/[^ ]|$/);
  const margin = indentOf(block.find(({ text }) => MODULE_START.test(text))!);
  return block.map((line, index) =>
    block[index - 1]?.folded ? line : cut(line, Math.min(margin, indentOf(line)))
  );
}
