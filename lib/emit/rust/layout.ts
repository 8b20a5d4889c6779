// Breaks lines as rustfmt does, in the styles of 2021 and 2024 alike. That takes few rules, because
// generated code keeps to a few forms: a call's last argument is no list, unless it is the only one.

const MAX_WIDTH = 100;
/** The most that several arguments or elements take on one line. */
const MAX_LIST_WIDTH = 60;
const INDENT = 4;
const KEEPS_BROKEN = "// With this comment, all editions of rustfmt break the list here.";
/** A list of nothing but these is filled into lines. */
const SHORT_ITEM = /^(?=.{1,10}$)(r?".*"|[&*-]?[\w.]+)$(?<!\.\..*)/;

/** Lines, or lines that depend on the columns left after their indentation. */
export type Code = string | ((room: number) => string);

/** A text that is never broken, or a list between brackets. */
export type Expression = string | List;

interface List {
  readonly open: string;
  readonly items: readonly Expression[];
  readonly close: string;
}

/** Statements, and the expression that gives their value. */
export interface Body {
  readonly steps: readonly Code[];
  readonly value: Expression;
}

export function call(callee: string, ...items: Expression[]): Expression {
  return { open: `${callee}(`, items, close: ")" };
}

export function slice(items: readonly Expression[]): Expression {
  return { open: "&[", items, close: "]" };
}

/** With `?` after it. */
export function tried(expression: Expression): Expression {
  if (typeof expression === "string") return `${expression}?`;
  return { ...expression, close: `${expression.close}?` };
}

export function render(code: Code, room: number = MAX_WIDTH): string {
  return typeof code === "string" ? code : code(room);
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "    ");
}

function onOneLine(expression: Expression): string | undefined {
  if (typeof expression === "string") return expression;
  const items = expression.items.map(onOneLine);
  const inside = items.join(", ");
  const fits = !items.includes(undefined) && (items.length < 2 || inside.length <= MAX_LIST_WIDTH);
  return fits ? expression.open + inside + expression.close : undefined;
}

function filled(items: readonly string[], room: number): string[] {
  // Only a single line may reach the last column.
  if (items.join(", ").length < room) return [`${items.join(", ")},`];
  const lines: string[] = [];
  for (const item of items) {
    const longer = `${lines.at(-1)} ${item},`;
    if (lines.length > 0 && longer.length < room) lines[lines.length - 1] = longer;
    else lines.push(`${item},`);
  }
  return lines;
}

/** `taken` is what stands before and after the expression on its line. */
function layOut(expression: Expression, room: number, taken: number): string {
  const line = onOneLine(expression);
  if (typeof expression === "string" || (line && line.length + taken <= room)) return line!;
  const { open, items, close } = expression;
  if (items.length === 1 && typeof items[0] !== "string") {
    return open + layOut(items[0]!, room, room) + close;
  }
  const lines = items.every((item) => typeof item === "string" && SHORT_ITEM.test(item))
    ? filled(items as string[], room - INDENT)
    : items.map((item) => `${layOut(item, room - INDENT, 1)},`);
  return `${open}\n${indent(lines.join("\n"))}\n${close}`;
}

export function statement(expression: Expression, end = ";"): Code {
  return (room) => layOut(expression, room, end.length) + end;
}

/** The expression on one line of its own, where only that keeps it whole. */
function onNextLine(
  left: string,
  right: Expression,
  room: number,
  end: string,
): string | undefined {
  const line = onOneLine(right);
  if (line === undefined || `${left} ${line};`.length <= room) return undefined;
  return INDENT + line.length + end.length <= room ? indent(line + end) : undefined;
}

/** `left` ends in "=" or ":". */
export function assign(left: string, right: Expression, end = ";"): Code {
  return (room) => {
    const next = onNextLine(left, right, room, end);
    if (next) return `${left}\n${next}`;
    if (typeof right !== "string" && `${left} ${right.open}`.length > room) {
      return `${left}\n${indent(layOut(right, room - INDENT, 1))}${end}`;
    }
    return `${left} ${layOut(right, room, left.length + 2)}${end}`;
  };
}

/** `head` ends in ":". */
export function constant(head: string, type: string, value: Expression): Code {
  return (room) => {
    const isWhole = `${head} ${type} = ;`.length <= room;
    const left = isWhole ? `${head} ${type} =` : `    ${type} =`;
    // The editions differ on whether a constant's value may reach the last column.
    const isAtEdge = INDENT + `${onOneLine(value)};`.length === room;
    const text = isAtEdge
      ? `${left} ${layOut(value, room, room).replace("\n", `\n${indent(KEEPS_BROKEN)}\n`)};`
      : render(assign(left, value), room);
    return isWhole ? text : `${head}\n${text}`;
  };
}

export function arm(pattern: string, body: Body | Expression): Code {
  const { steps, value } = typeof body !== "string" && "steps" in body ? body : bodyOf(body);
  const left = `${pattern} =>`;
  if (steps.length > 0) return block(left, linesOf({ steps, value }));
  return (room) => {
    const start = typeof value === "string" ? value : value.open;
    if (`${left} ${start}`.length >= room) {
      return braced(`${left} {`, [statement(value, "")], room);
    }
    const next = onNextLine(left, value, room, "");
    return next ? `${left} {\n${next}\n}` : `${left} ${layOut(value, room, left.length + 2)},`;
  };
}

export function bodyOf(value: Expression, steps: readonly Code[] = []): Body {
  return { steps, value };
}

export function linesOf({ steps, value }: Body): Code[] {
  return [...steps, statement(value, "")];
}

/** `head` ends in its brace. */
export function braced(head: string, lines: readonly Code[], room: number, gap = "\n"): string {
  const inside = lines.map((line) => render(line, room - INDENT)).join(gap);
  return inside ? `${head}\n${indent(inside)}\n}` : `${head}}`;
}

export function block(head: string, lines: readonly Code[], after = ""): Code {
  return (room) => {
    const opening = `${head} {`.length <= room ? `${head} {` : `${head}\n{`;
    return braced(opening, lines, room) + after;
  };
}

/** Lines that stand before an item, such as its doc comment. */
export function prefixed(before: string, code: Code): Code {
  return (room) => before + render(code, room);
}
