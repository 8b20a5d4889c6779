import type { Statement } from "../modules/statement.ts";
import { GRAMMAR } from "../syntax/grammar.ts";

const PLAIN = /^[\w.:-]+$/;

/** A statement as YANG. Comments and layout are not kept. */
export function printYang(statement: Statement, margin = "", lines: string[] = []): string[] {
  const { keyword, children, parent } = statement;
  if (!keyword) {
    for (const child of children) printYang(child, "", lines);
    return lines;
  }
  lines.push(...headOf(statement, margin));
  children.forEach((child, index) => {
    const standsApart = child.children.length > 0 || children[index - 1]?.children.length;
    if (!parent && index > 0 && standsApart) lines.push("");
    printYang(child, `${margin}  `, lines);
  });
  if (children.length > 0) lines.push(`${margin}}`);
  return lines;
}

/** The keyword and the argument. Prose, and a text of several lines, start on a line of their own. */
function headOf({ keyword, argument, hasArgument, children }: Statement, margin: string): string[] {
  const end = children.length > 0 ? " {" : ";";
  if (!hasArgument) return [margin + keyword + end];
  if (argument.includes("\n") || GRAMMAR.get(keyword)?.yinElement) {
    return [margin + keyword, `${margin}  ${quoted(argument, `${margin}  `)}${end}`];
  }
  const isBare = PLAIN.test(argument) && !takesText(keyword);
  return [`${margin}${keyword} ${isBare ? argument : quoted(argument, margin)}${end}`];
}

/** Whether the argument is quoted by custom, even where it need not be. */
function takesText(keyword: string): boolean {
  const syntax = GRAMMAR.get(keyword);
  return !syntax || syntax.argument === "uri" ||
    (syntax.argument === "string" && keyword !== "enum");
}

/** A string that reads back as `text` when its opening quote follows `margin` (RFC 7950 §6.1.3). */
function quoted(text: string, margin: string): string {
  if (/["\\]/.test(text) && !/['\n]/.test(text)) return `'${text}'`;
  const escaped = text.replace(/["\\]/g, "\\$&").replaceAll("\t", "\\t");
  // Spaces before a real line break would be stripped.
  const body = escaped.replace(/( ?)\n(?=(\n?))/g, (_, space: string, blank: string) => {
    return space ? " \\n" : blank ? "\n" : `\n${margin} `;
  });
  return `"${body}"`;
}
