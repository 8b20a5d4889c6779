import { printable } from "../../diagnostics/excerpt.ts";

import { wordsOf } from "../names.ts";
import type { Notes } from "../shapes.ts";

// Pieces of Rust. All of a model's text goes through `literal` or `docComment`.

const KEYWORDS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */ `abstract as async await become box break const continue crate do dyn else enum
  extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref
  return self static struct super trait true try type typeof unsafe unsized use virtual where while
  yield`.split(/\s+/),
);

/** The prelude's names, which `include!` would otherwise hide from the user's code. Fixed. */
export const PRELUDE: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */ `AsMut AsRef Box Clone Copy Default Drop Eq Err Extend Fn FnMut FnOnce From Future
  Into IntoIterator Iterator None Ok Option Ord PartialEq PartialOrd Result Self Send Sized Some
  String Sync ToOwned ToString TryFrom TryInto Unpin Vec`.split(/\s+/),
);

export function snakeCase(name: string): string {
  const snake = wordsOf(name.replace(/([a-z0-9])([A-Z])/g, "$1_$2")).join("_").toLowerCase();
  return KEYWORDS.has(snake) ? `${snake}_` : snake.replace(/^(?=\d)/, "_") || "unnamed";
}

/** For a private name that is made from a type's, and must leave room on its line. */
export function shortName(name: string): string {
  return snakeCase(name).slice(0, 32).replace(/_$/, "");
}

const ESCAPES: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t", '"': '"', "\\": "\\" };

/** All in ASCII, so that its length is its width on the line, and nothing in it is invisible. */
export function literal(text: string): string {
  if (text.includes("\\") && /^[ !#-~]*$/.test(text)) return `r"${text}"`;
  const escape = (char: string): string => {
    const code = char.codePointAt(0)!;
    const isSurrogate = code >= 0xd800 && code < 0xe000;
    return `\\${ESCAPES[char] ?? `u{${isSurrogate ? "fffd" : code.toString(16)}}`}`;
  };
  return `"${text.replace(/[^ !#-[\]-~]/gu, escape)}"`;
}

/** Words that Markdown leaves as they are. */
const PLAIN = /^(?:(?!\d+[.)]\s)[A-Za-z0-9("'][^\n`*_<>[\]\\|~&]*(?:\n|$))+$/;

/** Anything else goes in a `text` fence, where rustdoc neither runs nor links it. */
function paragraph(text: string): string {
  const safe = text.split("\n").map((line) => printable(line.replaceAll("\t", "  "))).join("\n");
  if (safe.length < 4000 && PLAIN.test(safe) && !safe.includes("://")) return safe;
  const longest = (safe.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}text\n${safe}\n${fence}`;
}

/** A doc comment and its line break, or nothing. */
export function docComment(notes: Notes): string {
  const { description, units, default: value, reference, status } = notes;
  const paragraphs = [
    ...description?.trim().split(/\n\s*\n/) ?? [],
    units !== undefined && `Units: ${units}`,
    value !== undefined && `Default: ${value}`,
    reference !== undefined && `Reference: ${reference}`,
    status && status !== "current" && `Status: ${status}`,
  ].filter((each) => typeof each === "string" && each !== "") as string[];
  if (paragraphs.length === 0) return "";
  const lines = paragraphs.map(paragraph).join("\n\n").split("\n");
  return lines.map((line) => `${`/// ${line}`.trimEnd()}\n`).join("");
}
