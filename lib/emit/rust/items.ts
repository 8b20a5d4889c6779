import { braced, type Code } from "./layout.ts";

// The heads of Rust's items, broken as rustfmt breaks them.

export interface Signature {
  /** Up to the parenthesis, as in `pub fn new`. */
  readonly head: string;
  readonly parameters: readonly string[];
  readonly result: string;
  readonly bounds?: readonly string[];
}

function whereClause(bounds: readonly string[]): string {
  return `\nwhere\n${bounds.map((bound) => `    ${bound},\n`).join("")}{`;
}

export function fn(signature: Signature, lines: readonly Code[]): Code {
  const { head, parameters, result, bounds = [] } = signature;
  return (room) => {
    const oneLine = `${head}(${parameters.join(", ")}) -> ${result}`;
    const broken = `${head}(\n${parameters.map((each) => `    ${each},\n`).join("")}) -> ${result}`;
    const brace = bounds.length > 0 ? "" : " {";
    const start = (oneLine + brace).length <= room ? oneLine : broken;
    return braced(start + (brace || whereClause(bounds)), lines, room);
  };
}

/** `head` is `impl` and the trait. */
export function traitImpl(
  head: string,
  type: string,
  bounds: readonly string[],
  members: readonly Code[],
): Code {
  return (room) => {
    const brace = bounds.length > 0 ? "" : " {";
    const fits = `${head} for ${type}${brace}`.length <= room;
    const start = `${head}${fits ? " " : "\n    "}for ${type}`;
    const opening = bounds.length > 0 ? whereClause(bounds) : fits ? brace : "\n{";
    return braced(start + opening, members, room, "\n\n");
  };
}

/** An item whose members have blank lines between them. */
export function spaced(head: string, members: readonly Code[]): Code {
  return (room) => braced(`${head} {`, members, room, "\n\n");
}
