import type { Statement } from "../modules/statement.ts";
import { GRAMMAR } from "../syntax/grammar.ts";

const PLAIN = /^[\w.:-]+$/;

/** A statement as YANG. Comments and layout are not kept. */
export function printYang(statement: Statement, margin = "", lines: string[] = []): string[] {
  const { keyword, argument, hasArgument, children, parent } = statement;
  if (!keyword) return children.reduce((all, child) => printYang(child, "", all), lines);
  const syntax = GRAMMAR.get(keyword);
  const end = children.length > 0 ? " {" : ";";
  if (!hasArgument) lines.push(margin + keyword + end);
  else if (argument.includes("\n") || syntax?.yinElement) {
    lines.push(margin + keyword, `${margin}  ${quoted(argument, `${margin}  `)}${end}`);
  } else {
    const isText = !syntax || (syntax.argument === "string" && keyword !== "enum") ||
      syntax.argument === "uri";
    const text = PLAIN.test(argument) && !isText ? argument : quoted(argument, margin);
    lines.push(`${margin}${keyword} ${text}${end}`);
  }
  children.forEach((child, index) => {
    const standsApart = child.children.length > 0 || children[index - 1]?.children.length;
    if (!parent && index > 0 && standsApart) lines.push("");
    printYang(child, `${margin}  `, lines);
  });
  if (children.length > 0) lines.push(`${margin}}`);
  return lines;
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
