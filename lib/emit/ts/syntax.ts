import { printable } from "../../diagnostics/excerpt.ts";
import type { Notes } from "../shapes.ts";

// Pieces of TypeScript. All of a model's text goes through `literal` or `jsDoc`.

const WIDTH = 72;

export function literal(text: string): string {
  if (!/[^ !#-;=-[\]-~]/.test(text)) return `"${text}"`;
  // "</" would end a script element that the code is inlined in.
  return printable(JSON.stringify(text)).replace(/<(?=[/!])/g, "\\u003c");
}

export function propertyName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : literal(name);
}

/** In an object literal, a plain `__proto__` would set the prototype. */
export function objectKey(name: string): string {
  return name === "__proto__" ? `[${literal(name)}]` : propertyName(name);
}

export function indent(text: string): string {
  return `  ${text.replaceAll("\n", "\n  ")}`;
}

function fitsOneLine(items: readonly string[]): boolean {
  let length = 0;
  return items.every((item) => (length += item.length + 2) <= WIDTH && !item.includes("\n"));
}

export function group(open: string, items: readonly string[], close: string, comma = ","): string {
  if (!fitsOneLine(items)) return `${open}\n${indent(items.join(`${comma}\n`))}${comma}\n${close}`;
  const pad = open === "{" && items.length > 0 ? " " : "";
  return open + pad + items.join(`${comma} `) + pad + close;
}

export function call(callee: string, ...args: string[]): string {
  const hugsLast = /^[[{]/.test(args.at(-1) ?? "") && fitsOneLine(args.slice(0, -1));
  return callee + (hugsLast ? `(${args.join(", ")})` : group("(", args, ")"));
}

/** Strings, numbers, booleans, and arrays and objects of them. */
export function data(value: unknown): string {
  if (typeof value === "string") return literal(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return group("[", value.map(data), "]");
  return group("{", Object.entries(value).map(([key, each]) => `${key}: ${data(each)}`), "}");
}

/** A union type. On several lines it starts with a line break. */
export function unionOf(members: readonly string[]): string {
  if (members.length === 1) return members[0]!;
  const distinct = [...new Set(members)];
  if (distinct.length < 2) return distinct[0] ?? "never";
  if (fitsOneLine(distinct)) return distinct.join(" | ");
  return `\n${indent(distinct.map((member) => `| ${member.replaceAll("\n", "\n  ")}`).join("\n"))}`;
}

/** `head` and a type, with no space left at the end of a line. */
export function typed(head: string, type: string): string {
  return type.startsWith("\n") ? head + type : `${head} ${type}`;
}

/** Nothing in the result can end the comment, be a tag, or be an example that a test runs. */
function prose(text: string): string {
  if (!/[^ -)+-;=-?A-_a-}\n]/.test(text)) return text.trim();
  return text.trim().split("\n").map((line) => printable(line.replaceAll("\t", "  "))).join("\n")
    .replace(/(?<=[*<])\/|@|`(?=``)|(?<=``)`|~(?=~~)|(?<=~~)~/g, "\\$&");
}

/** A JSDoc comment and its line break, or nothing. */
export function jsDoc(notes: Notes): string {
  const { description, units, default: value, reference, status } = notes;
  const tags: string[] = [];
  if (units !== undefined) tags.push(`@units ${prose(units)}`);
  if (value !== undefined) tags.push(`@default ${prose(value) || '""'}`);
  if (reference !== undefined) tags.push(`@see ${prose(reference)}`);
  if (status === "deprecated") tags.push("@deprecated");
  if (status === "obsolete") tags.push("@deprecated It is obsolete.");
  const body = [prose(description ?? ""), tags.join("\n")].filter(Boolean).join("\n\n");
  if (body === "") return "";
  if (!body.includes("\n")) return `/** ${body} */\n`;
  return `/**\n * ${body.replace(/\n(?=(.?))/g, (_, next) => next ? "\n * " : "\n *")}\n */\n`;
}
