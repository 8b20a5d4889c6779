import { codePointName } from "../text/utf8.ts";

export type TextKind = "text" | "attribute" | "cdata";

const ENTITIES = new Map([["lt", "<"], ["gt", ">"], ["amp", "&"], ["quot", '"'], ["apos", "'"]]);

// deno-lint-ignore no-control-regex
const ILLEGAL = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\ud800-\udfff]/u;
// deno-lint-ignore no-control-regex
const NEEDS_WORK = /[\x00-\x08\x0b-\x1f&\]\ufffe\uffff]/;
// deno-lint-ignore no-control-regex
const ATTRIBUTE_NEEDS_WORK = /[\x00-\x1f&\ufffe\uffff]/;

/** Whether a text means just what it spells. */
export function isLiteral(text: string, kind: TextKind): boolean {
  return !(kind === "attribute" ? ATTRIBUTE_NEEDS_WORK : NEEDS_WORK).test(text);
}

/**
 * Character data or an attribute's value, with references replaced and white space normalised
 * (XML 1.0 §2.11, §3.3.3, §4.1). `fail` is told of what is not well-formed.
 */
export function unescape(text: string, kind: TextKind, fail: (message: string) => void): string {
  if (kind === "attribute") text = text.replace(/\r\n|[\t\n\r]/g, " ");
  checkXmlCharacters(text, fail);
  text = text.replace(/\r\n?/g, "\n");
  if (kind === "cdata") return text;
  if (kind === "text" && text.includes("]]>")) fail('"]]>" must be written "]]&gt;"');
  return text.replace(/&(?:([^\s&;]{1,64});)?/g, (whole, name: string | undefined) => {
    const meant = name === undefined ? undefined : ENTITIES.get(name) ?? characterReference(name);
    if (meant !== undefined) return meant;
    if (name === undefined) fail('a bare "&" must be written "&amp;"');
    else if (name.startsWith("#")) fail(`"${whole}" is no character that XML allows`);
    else fail(`"${whole}" is none of XML's five entities; those of a DOCTYPE are never expanded`);
    return whole;
  });
}

/** Without XML's own white space at its ends. `trim` takes no-break spaces too. */
export function trimSpace(text: string): string {
  return /[^ \t\r\n](?:[^]*[^ \t\r\n])?/.exec(text)?.[0] ?? "";
}

export function checkXmlCharacters(text: string, fail: (message: string) => void): void {
  const found = ILLEGAL.exec(text);
  if (found) fail(`XML does not allow the character ${codePointName(found[0].charCodeAt(0))}`);
}

function characterReference(name: string): string | undefined {
  if (!/^#(x[0-9a-fA-F]+|[0-9]+)$/.test(name)) return undefined;
  const code = name[1] === "x" ? parseInt(name.slice(2), 16) : parseInt(name.slice(1), 10);
  const char = code <= 0x10ffff ? String.fromCodePoint(code) : "\0";
  return ILLEGAL.test(char) ? undefined : char;
}

const ESCAPES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" };

function reference(char: string): string {
  return ESCAPES[char] ?? `&#${char.charCodeAt(0)};`;
}

export function escapeText(text: string): string {
  return text.replace(/[<>&\r\x7f-\x9f]/g, reference);
}

/** White space is escaped too, or a reader would turn it into spaces. */
export function escapeAttribute(text: string): string {
  return text.replace(/[<>&"\t\n\r\x7f-\x9f]/g, reference);
}
