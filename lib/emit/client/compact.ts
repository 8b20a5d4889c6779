import { Statement } from "../../modules/statement.ts";
import type { Unit } from "../../modules/unit.ts";

// YANG for a program to read and a diff to show: no documentation, and a line for each leaf.

const DOCUMENTATION = new Set(["description", "reference", "contact", "organization"]);
/** The longest statement that stays on one line. */
const WIDTH = 100;

/** A unit's text. What is faulty stays so, for the client to say what it cannot judge. */
export function compactYang(unit: Unit, withDeviations = true): string {
  const isWanted = ({ keyword, argument }: Statement): boolean =>
    keyword === "revision" ? argument === unit.revision : withDeviations || keyword !== "deviation";
  const body = contentOf(unit.root).filter(isWanted).map((child) => ` ${print(child, " ")}`);
  return [`${headOf(unit.root)} {`, ...body, unit.broken ? "// a syntax error" : "}"].join("\n");
}

function contentOf(statement: Statement): Statement[] {
  const { children, faults } = statement;
  // The compiler has taken out the statements that it refused.
  const refused = faults.flatMap(({ at }) =>
    at instanceof Statement && at.parent === statement && !children.includes(at) ? at : []
  );
  return [...children, ...new Set(refused)].filter(({ keyword }) => !DOCUMENTATION.has(keyword));
}

function print(statement: Statement, margin: string): string {
  const head = headOf(statement);
  const inner = `${margin} `;
  const body = contentOf(statement).map((child) => print(child, inner));
  if (body.length === 0) return `${head};`;
  const length = body.reduce((sum, each) => sum + each.length + 1, head.length);
  if (length <= WIDTH) return `${head} { ${body.join(" ")} }`;
  return `${head} {\n${inner}${body.join(`\n${inner}`)}\n${margin}}`;
}

function headOf({ keyword, argument, hasArgument }: Statement): string {
  return hasArgument ? `${keyword} ${oneLine(argument)}` : keyword;
}

/** With no line break in it, a string means the same in any column (RFC 7950 §6.1.3). */
function oneLine(text: string): string {
  if (/^[\w.:-]+$/.test(text)) return text;
  if (/["\\]/.test(text) && !/['\n]/.test(text)) return `'${text}'`;
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\t", "\\t")}"`;
}
