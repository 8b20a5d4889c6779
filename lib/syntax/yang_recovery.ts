import { quote } from "../diagnostics/excerpt.ts";
import { decodeText } from "../text/utf8.ts";
import { diagnoseStatement } from "./near_miss.ts";
import { findKeyword, type Token, type YangScanner } from "./yang_scanner.ts";

// What to say of a statement that is malformed, and where to go on.

const KEYWORD = /^[A-Za-z_][\w.-]*(:[A-Za-z_][\w.-]*)?$/;
const NEXT_MODULE = /^[ \t\ufeff]*(sub)?module\s+["']?[\w.-]+["']?\s*\{/;
const NEXT_TYPEDEF = /^[ \t]*((sub)?module|typedef)\s+["']?[\w.-]+["']?\s*\{/;
const LOOKAHEAD = 256;

/** What is wrong with a word as a keyword, if anything. */
export function explainKeyword(word: string): string | undefined {
  if (KEYWORD.test(word)) return undefined;
  const hint = /^\w+["']/.test(word) ? "; put a space before the quote" : "";
  return `expected a keyword, found ${quote(word)}${hint}`;
}

export interface BadEnding {
  readonly at: number;
  readonly message: string;
  /** Whether reading can go on as though there were a ";". */
  readonly canMend?: boolean;
}

/** The statement at `start` has `token`, which the scanner is on, in place of ";" or "{". */
export function explainEnding(scanner: YangScanner, token: Token, start: number): BadEnding {
  const { bytes, keywordEnd, argumentStart, argumentEnd, start: at } = scanner;
  const badKeyword = explainKeyword(decodeText(bytes, start, keywordEnd));
  if (badKeyword) return { at: start, message: badKeyword };
  const lineBreak = /[\r\n]/.test(decodeText(bytes, argumentEnd, at));
  const isKeyword = token === "word" && findKeyword(scanner, at, scanner.at) !== undefined;
  if ((token === "}" || (isKeyword && lineBreak)) && !diagnoseStatement(bytes, start, scanner.at)) {
    return { at: argumentEnd, message: 'expected ";" or "{" here', canMend: true };
  }
  const argument = argumentStart < 0 ? "" : decodeText(bytes, argumentStart, argumentEnd);
  if (/^["'][^]*[;{}][ \t]*[\r\n]/.test(argument) && !lineBreak) {
    const message = "this string runs on into other statements; is its closing quote missing?";
    return { at: argumentStart, message };
  }
  const found = decodeText(bytes, at, Math.min(scanner.at, at + 200));
  const hint = found.startsWith("+")
    ? '"+" must stand between two quoted strings'
    : token === "string"
    ? 'join strings with "+"'
    : 'is a ";" missing, or does a string with spaces lack its quotes?';
  return { at, message: `expected ";" or "{", found ${quote(found, 40)}; ${hint}` };
}

/** Moves to the next line that starts a module, or a bare typedef. False if it needs more input. */
export function findNextModule(scanner: YangScanner, orTypedef: boolean): boolean {
  const { bytes, length, ended } = scanner;
  const start = orTypedef ? NEXT_TYPEDEF : NEXT_MODULE;
  for (; scanner.at < length; scanner.at++) {
    const at = scanner.at + 1;
    if (bytes[at - 1] !== 10 && bytes[at - 1] !== 13) continue;
    if (at + LOOKAHEAD > length && !ended) return false;
    if (bytes[at] === 10 || bytes[at] === 13) continue;
    if (start.test(decodeText(bytes, at, Math.min(length, at + LOOKAHEAD)))) return true;
  }
  return ended;
}
