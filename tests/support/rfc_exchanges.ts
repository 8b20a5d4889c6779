// The HTTP examples and the example modules of RFC 8040 and RFC 8072, read from their text.

import { SHARED } from "./environment.ts";
import { read } from "./files.ts";

export type Rfc = 8040 | 8072;

export interface HttpMessage {
  /** Where it starts in the RFC's text. */
  readonly line: number;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** Empty if there is none. Lines that were wrapped with a backslash are joined. */
  readonly body: string;
}

export interface HttpResponse extends HttpMessage {
  readonly status: number;
}

export interface Exchange extends HttpMessage {
  readonly section: string;
  readonly method: string;
  /** The path and the query. */
  readonly url: string;
  /** All that are shown before the next request of the section. There may be none. */
  readonly responses: HttpResponse[];
}

interface Line {
  readonly number: number;
  text: string;
}

/** Without page breaks, and with wrapped lines joined (RFC 8040 §1.1.6). */
function linesOf(rfc: Rfc) {
  const lines: Line[] = [];
  for (const [index, text] of read(`${SHARED}/spec/rfc${rfc}.txt`).split(/\r?\n/).entries()) {
    if (/^\f|^RFC \d+ .* 20\d\d$|\[Page \d+\]$/.test(text)) continue;
    const last = lines.at(-1);
    if (last?.text.endsWith("\\")) {
      if (text.trim()) last.text = last.text.slice(0, -1) + text.trimStart();
    } else lines.push({ number: index + 1, text });
  }
  return lines;
}

const indentOf = (text: string) => text.search(/\S/);
const REQUEST = /^ +(GET|HEAD|OPTIONS|POST|PUT|PATCH|DELETE) (\S+) +HTTP\/1\.1$/;
const RESPONSE = /^ +HTTP\/1\.1 (\d{3})/;

function messageAt(lines: Line[], start: number): HttpMessage {
  const headers: Record<string, string> = {};
  let at = start + 1;
  for (let found; (found = /^ +([\w-]+): *(.*)$/.exec(lines[at].text)); at++) {
    headers[found[1].toLowerCase()] = found[2];
  }
  while (!lines[at].text.trim()) at++;
  const body = [];
  // Prose has three spaces before it.
  const continues = (text: string) =>
    !text.trim() || (indentOf(text) > 3 && !RESPONSE.test(text)) || /^ +[<{}]/.test(text);
  if (/^ +[<{]/.test(lines[at].text)) {
    for (; continues(lines[at].text); at++) body.push(lines[at].text);
  }
  return { line: lines[start].number, headers, body: body.join("\n").trim() };
}

export function exchangesOf(rfc: Rfc): Exchange[] {
  const lines = linesOf(rfc);
  const exchanges: Exchange[] = [];
  let section = "";
  for (const [index, { text }] of lines.entries()) {
    section = /^([A-Z\d](?:\.?\d+)*)\. {2}\S/.exec(text)?.[1] ?? section;
    const [, method, url] = REQUEST.exec(text) ?? [];
    if (method) exchanges.push({ section, method, url, ...messageAt(lines, index), responses: [] });
    const status = Number(RESPONSE.exec(text)?.[1]);
    const last = exchanges.at(-1);
    if (status && last?.section === section) {
      last.responses.push({ status, ...messageAt(lines, index) });
    }
  }
  return exchanges;
}

/** The text of a module, which need not stand between code marks. */
export function moduleOf(rfc: Rfc, name: string): string {
  const lines = linesOf(rfc).map(({ text }) => text);
  const start = lines.findIndex((text) => text.trim() === `module ${name} {`);
  if (start < 0) throw new Error(`RFC ${rfc} has no module ${name}`);
  const end = lines.indexOf(`${" ".repeat(indentOf(lines[start]))}}`, start);
  return lines.slice(start, end + 1).join("\n");
}
