import { quote } from "../../diagnostics/excerpt.ts";
import { refuseArgument } from "../../modules/check_grammar.ts";
import { resolvePrefix } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import { type Expression, type Path, prefixesIn, type Step, walk } from "../../xpath/ast.ts";
import { parseXPath, XPathError } from "../../xpath/parse.ts";

/** A path outside the grammar is still followed up to this size, as `deref()` recurses. */
const MAX_LOOSE_PARTS = 16;

/** Axes and brackets, which leave no trace in the parsed path. */
const LONGHAND = /::|\((?![ \t\r\n]*\))/;

/** Parses the XPath of `must`, `when` and `path` statements, each distinct text once. */
export class Expressions {
  readonly #byText = new Map<string, { expression: Expression; prefixes: Set<string> } | string>();
  readonly #byStatement = new Map<Statement, Expression | undefined>();

  /** Undefined after an error. */
  of(statement: Statement): Expression | undefined {
    if (!this.#byStatement.has(statement)) this.#byStatement.set(statement, this.#read(statement));
    return this.#byStatement.get(statement);
  }

  #read(statement: Statement): Expression | undefined {
    const { keyword, argument: text } = statement;
    if (!statement.hasArgument && refuseArgument(statement)) return undefined;
    let parsed = this.#byText.get(text);
    if (!parsed) {
      try {
        const expression = parseXPath(text);
        parsed = { expression, prefixes: prefixesIn(expression) };
      } catch (error) {
        if (!(error instanceof XPathError)) throw error;
        parsed = error.message;
      }
      this.#byText.set(text, parsed);
    }
    if (typeof parsed === "string") {
      return statement.error("xpath", `bad XPath in ${keyword} ${quote(text)}: ${parsed}`);
    }
    const { expression, prefixes } = parsed;
    if ([...prefixes].filter((prefix) => !resolvePrefix(statement, prefix)).length > 0) return;
    if (keyword === "path" && (LONGHAND.test(text) || !isLeafrefPath(expression))) {
      const message = `the path ${quote(text)} is not of the form that RFC 7950 §9.9.2 allows`;
      const isUsable = expression.kind === "path" &&
        [...walk(expression)].length <= MAX_LOOSE_PARTS;
      if (!isUsable || statement.unit.reporter.strict) {
        return statement.error("bad-leafref", message);
      }
      statement.lint("bad-leafref", message);
    }
    return expression;
  }
}

function isNamed({ axis, test, name }: Step): boolean {
  return axis === "child" && test === "name" && name !== "*";
}

/** `1*"../"` where relative, then names. */
function climbsThenDescends({ start, steps }: Path): boolean {
  const first = steps.findIndex(({ axis, test }) => axis !== "parent" || test !== "node");
  return (start === "root" ? first === 0 : first > 0) && steps.slice(first).every(isNamed);
}

// path-predicate = "[" node-identifier "=" "current()" "/" rel-path-keyexpr "]"
function isKeyPredicate(predicate: Expression): boolean {
  if (predicate.kind !== "operation" || predicate.operators.join() !== "=") return false;
  const [key, value] = predicate.operands;
  if (key?.kind !== "path" || value?.kind !== "path" || typeof value.start === "string") {
    return false;
  }
  return key.start === "context" && key.steps.length === 1 && isNamed(key.steps[0]!) &&
    value.start.kind === "call" && value.start.name === "current" && climbsThenDescends(value) &&
    [...key.steps, ...value.steps].every((step) => step.predicates.length === 0);
}

function isLeafrefPath(expression: Expression): boolean {
  return expression.kind === "path" && typeof expression.start === "string" &&
    climbsThenDescends(expression) &&
    expression.steps.every((step) => step.predicates.every(isKeyPredicate));
}
