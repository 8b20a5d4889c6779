import { classRange, multiCharacterClass, propertyClass } from "./classes.ts";

const MAX_PATTERN_LENGTH = 100_000;
const MAX_PATTERN_NESTING = 100;
/** States of the automaton. A count repeats what it applies to, so nested counts multiply. */
const MAX_PATTERN_STATES = 500_000;

/** A parsed pattern. A class is held as ECMAScript source that matches one character. */
export type PatternNode =
  | { kind: "char"; code: number; at: number }
  | { kind: "class"; source: string }
  | { kind: "sequence"; items: PatternNode[] }
  | { kind: "choice"; items: PatternNode[] }
  | { kind: "repeat"; item: PatternNode; min: number; max: number };

/** A pattern that is malformed, or past a limit. */
export class PatternError extends Error {
  readonly overLimit: boolean;

  constructor(message: string, overLimit = false) {
    super(message);
    this.overLimit = overLimit;
  }
}

/**
 * Parses an XSD regular expression (XML Schema Part 2, appendix F). Habits from other dialects
 * that can mean only one thing, such as `\/`, are read as meant and passed to `onForeign`.
 */
export function parsePattern(source: string, onForeign?: (what: string) => void): PatternNode {
  if (source.length > MAX_PATTERN_LENGTH) {
    throw new PatternError(`it is over the limit of ${MAX_PATTERN_LENGTH} characters`, true);
  }
  let at = 0;
  const fail = (why: string): never => {
    throw new PatternError(`${why}, at character ${Math.min(at + 1, source.length)}`);
  };
  const eat = (text: string): boolean => source.startsWith(text, at) && (at += text.length) > 0;
  const deeper = (depth: number): number => {
    if (depth < MAX_PATTERN_NESTING) return depth + 1;
    throw new PatternError(`it nests past the limit of ${MAX_PATTERN_NESTING} levels`, true);
  };

  // regExp ::= branch ( '|' branch )*      branch ::= piece*
  function choice(depth: number): PatternNode {
    const branches: PatternNode[] = [];
    do {
      const items: PatternNode[] = [];
      while (at < source.length && source[at] !== "|" && source[at] !== ")") {
        items.push(quantified(atom(depth)));
      }
      branches.push(items.length === 1 ? items[0]! : { kind: "sequence", items });
    } while (eat("|"));
    return branches.length === 1 ? branches[0]! : { kind: "choice", items: branches };
  }

  // quantifier ::= [?*+] | '{' n '}' | '{' n ',}' | '{' n ',' m '}'
  function quantified(item: PatternNode): PatternNode {
    let min = 0;
    let max = Infinity;
    if (eat("?")) max = 1;
    else if (eat("+")) min = 1;
    else if (source[at] === "{") {
      const end = source.indexOf("}", at);
      const count = /^(\d+)(,(\d*))?$/.exec(source.slice(at + 1, Math.max(end, at)));
      if (!count) return fail('"{" starts no count; write "\\{" for the character');
      min = Number(count[1]);
      max = count[2] === undefined ? min : count[3] ? Number(count[3]) : Infinity;
      if (min > max) fail("a count's minimum is above its maximum");
      at = end + 1;
    } else if (!eat("*")) return item;
    if (eat("?")) onForeign?.("XSD has no lazy quantifiers");
    return { kind: "repeat", item, min, max };
  }

  // atom ::= Char | charClass | '(' regExp ')'
  function atom(depth: number): PatternNode {
    const start = at;
    const char = source[at]!;
    if (eat("(")) {
      if (eat("?:")) onForeign?.('XSD has no "(?:"; a plain "(" captures nothing');
      else if (source[at] === "?") fail('XSD has no "(?" groups, such as look-aheads or flags');
      const inner = choice(deeper(depth));
      return eat(")") ? inner : fail('a "(" is not closed');
    }
    if (eat("[")) return { kind: "class", source: characterClass(depth) };
    if (eat(".")) return { kind: "class", source: "[^\\n\\r]" };
    if ("?*+{".includes(char)) fail(`"${char}" has nothing to repeat`);
    if (char === "]" || char === "}") onForeign?.(`XSD needs "\\${char}" for the character`);
    const read = character();
    if (typeof read === "string") return { kind: "class", source: `[${read}]` };
    return { kind: "char", code: read, at: start };
  }

  // charClassExpr ::= '[' '^'? ( charRange | charClassEsc )+ ( '-' charClassExpr )? ']'
  function characterClass(depth: number): string {
    const open = eat("^") ? "[^" : "[";
    let inside = "";
    while (!eat("]")) {
      if (at >= source.length) fail('a "[" is not closed');
      if (inside && eat("-[")) {
        const without = characterClass(deeper(depth));
        if (!eat("]")) fail("a subtraction must come last in its class");
        return `(?:(?!${without})${open}${inside}])`;
      }
      inside += classItem();
    }
    return inside ? `${open}${inside}]` : fail("a character class is empty");
  }

  function classItem(): string {
    if (source[at] === "[") fail('a "[" inside a class must be written "\\["');
    const hyphen = source[at] === "-";
    const first = character();
    if (typeof first === "string") return first;
    const isRange = source[at] === "-" && !"[]".includes(source[at + 1] ?? "]") &&
      !source.startsWith("--[", at);
    if (!isRange) return classRange(first, first);
    if (source[++at] === "-" || hyphen) onForeign?.('XSD needs "\\-" as the end of a range');
    const last = character();
    if (typeof last === "string") return fail("a range must end in a single character");
    return first <= last ? classRange(first, last) : fail("a range runs backwards");
  }

  /** A code point, or the inside of the class that an escape stands for. */
  function character(): number | string {
    const escaped = eat("\\");
    const code = source.codePointAt(at) ?? fail('the pattern ends in "\\"');
    const char = String.fromCodePoint(code);
    at += char.length;
    if (!escaped || "\\|.?*+(){}-[]^".includes(char)) return code;
    if ("nrt".includes(char)) return char === "n" ? 10 : char === "r" ? 13 : 9;
    if (char === "p" || char === "P") {
      const end = source.indexOf("}", at);
      if (source[at] !== "{" || end < 0) fail(`"\\${char}" needs a name in braces`);
      const name = source.slice(at + 1, end);
      const inside = propertyClass(name, char === "P") ?? fail("unknown category or block");
      at = end + 1;
      return inside;
    }
    if (!/[ -/:-@_`~]/.test(char)) {
      return multiCharacterClass(char) ?? (at -= 2, fail(`XSD has no escape "\\${char}"`));
    }
    onForeign?.(`XSD has no escape "\\${char}"; write "${char}" alone`);
    return code;
  }

  const root = choice(0);
  if (at < source.length) fail('a ")" has no "("');
  if (!(stateCount(root) <= MAX_PATTERN_STATES)) {
    throw new PatternError(`its counts expand past the limit of ${MAX_PATTERN_STATES}`, true);
  }
  return root;
}

function stateCount(node: PatternNode): number {
  if (node.kind === "repeat") {
    return (stateCount(node.item) + 1) * Math.max(1, node.max === Infinity ? node.min : node.max);
  }
  if (node.kind === "char" || node.kind === "class") return 1;
  return node.items.reduce((sum, item) => sum + stateCount(item), 1);
}
