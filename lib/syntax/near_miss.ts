import { decodeText } from "../text/utf8.ts";

// Names the cause where an input is almost a model.

const SAMPLE_BYTES = 8192;

export const WEB_PAGE = "this is a web page, not a YANG model; download the raw file instead";
export const TYPOGRAPHIC_QUOTES =
  "typographic quotes do not quote a string in YANG; use plain \" or '";
const DIFF = "this is a diff, not a YANG model; apply it, or save the whole file";
const LINE_NUMBERS = "the lines start with line numbers, as pasted from a viewer; remove them";

const WHOLE_INPUT: readonly (readonly [RegExp, string])[] = [
  // deno-lint-ignore no-control-regex
  [/[\x00-\x08\x0e-\x19]|^%PDF/, "this is a binary file, not a YANG model"],
  [/^\s*<(!doctype html|html|head|body|pre|div|meta)\b/i, WEB_PAGE],
  [/^(diff |Index: |--- .*\r?\n\+\+\+ |@@ -\d)|^\+ ?(sub)?module /m, DIFF],
  [/^[ \t]*\d+[:.|)]?[ \t|]*((sub)?module|typedef)\s+\S+\s*\{|^\s*1\r?\n2\r?\n3/m, LINE_NUMBERS],
  [/^(```|~~~)/m, "this is Markdown, not a YANG model; save what is between the fences"],
  [/^version https:\/\/git-lfs/, "this is a Git LFS pointer, not a YANG model; run git lfs pull"],
  [/^[\w@./-]+\.(yang|yin)\s*$/, "this is a symbolic link saved as text; use the file it names"],
  [/^\s*(\{\s*["}]|\[)/, "this is JSON, not a YANG model"],
  [/^\s*(sub)?module: /, "this is a tree diagram, not a YANG model"],
  [
    /^ *(Request for Comments:|Internet-Draft)/m,
    "this RFC or draft has no YANG module between <CODE BEGINS> and <CODE ENDS>",
  ],
];

const LINE: readonly (readonly [RegExp, string])[] = [
  [/^(<{7}|={7}|>{7})/, "a merge conflict is unresolved here"],
  [/^([+-](\s|[a-z]+\s)|@@ -\d)(?!\s*["'])/, DIFF],
  [/^\s*\d+[:.|)]?\s/, LINE_NUMBERS],
  [/[\u00a0\u2007\u202f]/, "a no-break space is no white space in YANG; use a plain space"],
  [/[\u2000-\u200d\u2060\u3000]/, "this line holds an invisible Unicode space; use a plain space"],
  [/[“”‘’„]/, TYPOGRAPHIC_QUOTES],
  [
    /^[A-Z]\S*( \S+)? {5,}\S|\[Page|\f/,
    "an RFC's page break is left here; give the whole RFC as the input",
  ],
  [/\s\w+:\/\//, '"//" starts a comment; put the URL in quotes'],
  [/^\s*#/, 'a comment in YANG starts with "//"'],
];

function firstMatch(causes: typeof LINE, text: string): string | undefined {
  return causes.find(([sign]) => sign.test(text))?.[1];
}

/** Why an input that does not start as a model is none. */
export function diagnoseInput(bytes: Uint8Array): string | undefined {
  return firstMatch(WHOLE_INPUT, decodeText(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES)));
}

/** The likely cause of a syntax error in the statement from `start` to `end`. */
export function diagnoseStatement(
  bytes: Uint8Array,
  start: number,
  end: number,
): string | undefined {
  const first = Math.max(0, start - 80);
  while (start > first && bytes[start - 1] !== 10 && bytes[start - 1] !== 13) start--;
  const text = decodeText(bytes, start, Math.min(end, start + SAMPLE_BYTES));
  // What is properly quoted is no cause.
  return firstMatch(LINE, text.replace(/"[^"]*"|'[^']*'/g, '""'));
}
