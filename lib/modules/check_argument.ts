import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { ArgumentSyntax } from "../syntax/grammar.ts";
import type { Statement } from "./statement.ts";

// The argument rules of RFC 7950 §14, each with what it is called in a message.

const NOT_FIRST = 1;
const ANYWHERE = 2;
const IN_IDENTIFIER = /* @__PURE__ */ Uint8Array.from({ length: 0x80 }, (_, code) => {
  const char = String.fromCharCode(code);
  return /[A-Za-z_]/.test(char) ? ANYWHERE : /[\d.-]/.test(char) ? NOT_FIRST : 0;
});

/** Where an `identifier` that starts at `at` ends. A loop is quicker than a regular expression. */
function endOfIdentifier(text: string, at: number): number {
  for (const start = at; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f || IN_IDENTIFIER[code]! < (at === start ? ANYWHERE : NOT_FIRST)) break;
  }
  return at;
}

export function isIdentifier(text: string): boolean {
  return text.length > 0 && endOfIdentifier(text, 0) === text.length;
}

// identifier-ref = [prefix ":"] identifier
function isReference(text: string): boolean {
  const end = endOfIdentifier(text, 0);
  if (end === 0 || end === text.length) return end > 0;
  return text[end] === ":" && end + 1 < text.length &&
    endOfIdentifier(text, end + 1) === text.length;
}

/** `trim` would take a no-break space too, which YANG does not count as white space. */
export function trimSpace(text: string): string {
  if (text.trim().length === text.length) return text;
  return /[^ \t\r\n](?:[^]*[^ \t\r\n])?/.exec(text)?.[0] ?? "";
}

const isPath = (text: string): boolean =>
  text.split("/").every((step) => isReference(trimSpace(step)));
const isList = (text: string, isItem: (item: string) => boolean): boolean =>
  trimSpace(text).split(/[ \t\r\n]+/).every(isItem);

export function isDate(text: string): boolean {
  if (!/^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/.test(text)) return false;
  const day = Number(text.slice(8));
  return day <= 28 || new Date(text).getUTCDate() === day;
}

/** A scheme, and then the characters of RFC 3986. */
const URI = /^[A-Za-z][A-Za-z\d+.-]*:(?!.*%(?![\dA-Fa-f]{2}))[\w.~:/?#[\]@!$&'()*+,;=%-]*$/;

type NamedSyntax = Exclude<ArgumentSyntax, readonly string[] | "none" | "string">;

const SYNTAXES: Record<NamedSyntax, readonly [(text: string) => boolean, string]> = {
  identifier: [isIdentifier, 'a name of letters, digits, "_", "-" and "."'],
  reference: [isReference, "a name, with or without a prefix"],
  date: [isDate, "a date as YYYY-MM-DD"],
  uri: [(text) => URI.test(text), "a URI"],
  integer: [(text) => /^-?(0|[1-9]\d*)$/.test(text), "an integer"],
  count: [(text) => /^(0|[1-9]\d*)$/.test(text), "an integer from 0"],
  limit: [(text) => /^(unbounded|[1-9]\d*)$/.test(text), 'an integer from 1, or "unbounded"'],
  digits: [(text) => /^([1-9]|1[0-8])$/.test(text), "an integer from 1 to 18"],
  keys: [(text) => isList(text, isReference), "names of leaves"],
  node: [(text) => isPath(text.replace(/^[ \t\r\n]*\//, "")), "the path of a schema node"],
  nodes: [(text) => isList(text, isPath), "paths of leaves"],
};

/** What is wrong with a statement's argument, if anything. */
export function argumentProblem(statement: Statement, syntax: ArgumentSyntax): string | undefined {
  const { keyword, argument, hasArgument } = statement;
  if (syntax === "none") return hasArgument ? `"${keyword}" takes no argument` : undefined;
  if (!hasArgument) return `"${keyword}" needs an argument`;
  // The commonest are tried first, as a call through the table cannot be inlined.
  if (syntax === "string" || (syntax === "identifier" && isIdentifier(argument))) return undefined;
  if (syntax === "reference" && isReference(argument)) return undefined;
  if (typeof syntax !== "string") {
    if (syntax.includes(argument)) return undefined;
    const words = syntax.map((word) => `"${word}"`).join(" or ");
    return `"${keyword}" takes ${words}, not ${quote(argument)}${suggest(argument, syntax)}`;
  }
  const rule = SYNTAXES[syntax];
  if (rule[0](argument)) return undefined;
  return `"${keyword}" takes ${rule[1]}, not ${quote(argument)}`;
}
