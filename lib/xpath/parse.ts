import { quote } from "../diagnostics/excerpt.ts";
import { MAX_EXPRESSION_DEPTH } from "../diagnostics/limits.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { AXES, type Axis, type Expression, type Operator, type Path, type Step } from "./ast.ts";
import { signatureOf, SIGNATURES, typeOf } from "./signatures.ts";
import { STARTS_NAME, tokensOf } from "./tokens.ts";

/** An expression that is malformed, or past a limit. */
export class XPathError extends Error {}

/** From the loosest binding to the tightest. Unary minus stands before the last. */
const LEVELS: readonly (readonly string[])[] = [
  ["or"],
  ["and"],
  ["=", "!="],
  ["<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "div", "mod"],
  ["|"],
];
const NODE_TESTS = new Map<string, Step["test"]>([
  ["node", "node"],
  ["text", "text"],
  ["comment", "other"],
  ["processing-instruction", "other"],
]);

function anyNode(axis: Axis): Step {
  return { axis, test: "node", prefix: undefined, name: "*", predicates: [] };
}

/** Parses XPath 1.0, and checks its function calls. Throws XPathError. */
export function parseXPath(source: string): Expression {
  return new Parser(source, false).parse();
}

/** For an expression whose variables and functions are not YANG's to know. Throws XPathError. */
export function checkXPathSyntax(source: string): void {
  new Parser(source, true).parse();
}

/** Stands for a variable or a call of unknown type: a node-set fits anywhere. */
const UNKNOWN: Expression = { kind: "path", start: "context", steps: [] };

// Whether a name is an operator, a function or an axis follows from where it stands.
class Parser {
  readonly #tokens: readonly string[];
  readonly #isOpen: boolean;
  #at = 0;
  #depth = 0;

  constructor(source: string, isOpen: boolean) {
    this.#tokens = tokensOf(source).map(({ text }) => text);
    this.#isOpen = isOpen;
  }

  parse(): Expression {
    const expression = this.#expression();
    return this.#at < this.#tokens.length ? this.#expected("an operator") : expression;
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#at + ahead] ?? "";
  }

  #eat(token: string): boolean {
    return this.#peek() === token && ++this.#at > 0;
  }

  #expect(token: string): void {
    if (!this.#eat(token)) this.#expected(`"${token}"`);
  }

  #expected(what: string): never {
    const token = this.#peek();
    const found = token === "" ? "the end" : /^["']$/.test(token) ? "an open quote" : quote(token);
    throw new XPathError(`expected ${what}, found ${found}`);
  }

  #expression(level = 0): Expression {
    if (++this.#depth > MAX_EXPRESSION_DEPTH) {
      throw new XPathError(`it nests past the limit of ${MAX_EXPRESSION_DEPTH} levels`);
    }
    const expression = this.#level(level);
    this.#depth--;
    return expression;
  }

  #level(level: number): Expression {
    const allowed = LEVELS[level];
    if (!allowed) return this.#path();
    const isUnion = level === LEVELS.length - 1;
    if (isUnion && this.#eat("-")) return { kind: "negate", operand: this.#expression(level) };
    const operands = [this.#level(level + 1)];
    const operators: Operator[] = [];
    while (allowed.includes(this.#peek())) {
      operators.push(this.#tokens[this.#at++] as Operator);
      operands.push(this.#level(level + 1));
    }
    if (operators.length === 0) return operands[0]!;
    if (isUnion) { for (const operand of operands) needNodes(operand, 'an operand of "|"'); }
    return { kind: "operation", operands, operators };
  }

  // PathExpr ::= LocationPath | FilterExpr (('/' | '//') RelativeLocationPath)?
  #path(): Expression {
    let start: Path["start"] | undefined = this.#primary();
    const steps: Step[] = [];
    if (start) {
      const predicates = this.#predicates();
      if (predicates.length > 0) {
        start = { kind: "filter", base: needNodes(start, "what is filtered"), predicates };
      }
      if (!this.#peek().startsWith("/")) return start;
      needNodes(start, 'what stands before "/"');
    } else if (!this.#peek().startsWith("/")) {
      start = "context";
      steps.push(this.#step());
    } else {
      start = "root";
      const alone = !STARTS_NAME.test(this.#peek(1)) && !/^(\.\.?|[@*])$/.test(this.#peek(1));
      if (alone && this.#eat("/")) return { kind: "path", start, steps };
    }
    for (;;) {
      if (this.#eat("//")) steps.push(anyNode("descendant-or-self"));
      else if (!this.#eat("/")) return { kind: "path", start, steps };
      steps.push(this.#step());
    }
  }

  // PrimaryExpr ::= '(' Expr ')' | Literal | Number | FunctionCall
  #primary(): Expression | undefined {
    const token = this.#peek();
    if (this.#eat("$")) {
      if (!this.#isOpen) throw new XPathError("YANG has no variables");
      if (!STARTS_NAME.test(this.#peek())) this.#expected("the name of a variable");
      this.#at++;
      return UNKNOWN;
    }
    if (this.#eat("(")) {
      const inner = this.#expression();
      this.#expect(")");
      return inner;
    }
    if (/^(["'][^]|\.?\d)/.test(token)) {
      this.#at++;
      return { kind: "constant", value: /^["']/.test(token) ? token.slice(1, -1) : Number(token) };
    }
    if (this.#peek(1) !== "(" || !STARTS_NAME.test(token) || NODE_TESTS.has(token)) {
      return undefined;
    }
    this.#at += 2;
    const args: Expression[] = [];
    if (!this.#eat(")")) {
      do args.push(this.#expression()); while (this.#eat(","));
      this.#expect(")");
    }
    if (this.#isOpen && !signatureOf(token)) return UNKNOWN;
    checkCall(token, args);
    return { kind: "call", name: token, args };
  }

  // Step ::= AxisSpecifier NodeTest Predicate* | '.' | '..'
  #step(): Step {
    if (this.#eat(".")) return anyNode("self");
    if (this.#eat("..")) return anyNode("parent");
    let axis: Axis = this.#eat("@") ? "attribute" : "child";
    if (axis === "child" && this.#peek(1) === "::") {
      axis = AXES.find((name) => name === this.#peek()) ?? this.#expected("an axis");
      this.#at += 2;
    }
    const token = this.#peek();
    if (token !== "*" && !STARTS_NAME.test(token)) this.#expected("a name or a value");
    this.#at++;
    const test = this.#peek() === "(" ? NODE_TESTS.get(token) : undefined;
    if (test) {
      this.#at++;
      if (token === "processing-instruction" && /^["']./.test(this.#peek())) this.#at++;
      this.#expect(")");
      return { ...anyNode(axis), test, predicates: this.#predicates() };
    }
    const colon = token.indexOf(":");
    const prefix = colon < 0 ? undefined : token.slice(0, colon);
    const name = token.slice(colon + 1);
    return { axis, test: "name", prefix, name, predicates: this.#predicates() };
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#eat("[")) {
      predicates.push(this.#expression());
      this.#expect("]");
    }
    return predicates;
  }
}

function needNodes(expression: Expression, what: string): Expression {
  if (typeOf(expression) === "nodes") return expression;
  throw new XPathError(`${what} must be a node-set, not a ${typeOf(expression)}`);
}

function checkCall(name: string, args: readonly Expression[]): void {
  const signature = signatureOf(name);
  if (!signature) {
    throw new XPathError(
      `unknown function ${quote(name)}${suggest(name, Object.keys(SIGNATURES))}`,
    );
  }
  const { min, max, takesNodes } = signature;
  if (args.length < min || args.length > max) {
    const count = min === max ? min : max === Infinity ? `${min} or more` : `${min} or ${max}`;
    throw new XPathError(`${name}() takes ${count} argument${max === 1 ? "" : "s"}`);
  }
  if (takesNodes && args[0]) needNodes(args[0], `the first argument of ${name}()`);
}
