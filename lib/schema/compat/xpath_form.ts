import { splitName, type Statement } from "../../modules/statement.ts";
import type { Expression, Path, Step } from "../../xpath/ast.ts";

// XPath as text that is the same whatever its spacing, quotes, prefixes and context node.

export interface Setting {
  /** Its file gives the prefixes. */
  readonly statement: Statement;
  /** The module of names without a prefix (RFC 7950 §6.4.1). */
  readonly module: string;
  /** Whether the context is the parent of the node, as for the `when` of a `uses`. */
  readonly isAbove?: boolean;
}

/** Operators whose operands may be swapped. */
const UNORDERED = ["and", "or", "|", "=", "!="];

/** The operands of an `and` or `or`, however they are bracketed. */
export function termsOf(expression: Expression, operator: "and" | "or"): Expression[] {
  return expression.kind === "operation" && expression.operators[0] === operator
    ? expression.operands.flatMap((operand) => termsOf(operand, operator))
    : [expression];
}

export function formOf(top: Expression, { statement, module, isAbove }: Setting): string {
  const { unit } = statement;
  const here = isAbove ? [".."] : [];
  const moduleOf = (prefix: string): string => unit.moduleOf(prefix)?.name ?? prefix;
  const tests = (all: readonly Expression[]): string =>
    all.map((each) => `[${form(each, true)}]`).join("");

  /** A text may be an identity, whose prefix is then one of this file. */
  function literal(text: string, isIdentity: boolean): string {
    const [prefix, name] = splitName(text);
    const owner = prefix !== undefined || isIdentity ? unit.moduleOf(prefix) : undefined;
    return JSON.stringify(owner ? `${owner.name}:${name}` : text);
  }

  function step({ axis, test, prefix, name, predicates }: Step): string[] {
    if (test === "node" && predicates.length === 0 && (axis === "self" || axis === "parent")) {
      return axis === "self" ? [] : [".."];
    }
    const owner = prefix !== undefined ? moduleOf(prefix) : name === "*" ? "" : module;
    return [`${axis}::${test === "name" ? `${owner}:${name}` : test}${tests(predicates)}`];
  }

  function path({ start, steps }: Path, isInner: boolean): string {
    const head = start === "root"
      ? [""]
      : start !== "context"
      ? [form(start, isInner)]
      : isInner
      ? ["."]
      : ["current()", ...here];
    return [...head, ...steps.flatMap(step)].join("/") || "/";
  }

  function form(expression: Expression, isInner: boolean): string {
    switch (expression.kind) {
      case "constant": {
        const { value } = expression;
        return typeof value === "string" ? literal(value, false) : String(value);
      }
      case "negate":
        return `-(${form(expression.operand, isInner)})`;
      case "filter":
        return `(${form(expression.base, isInner)})${tests(expression.predicates)}`;
      case "path":
        return path(expression, isInner);
      case "call": {
        const { name, args } = expression;
        if (name === "current") return ["current()", ...here].join("/");
        const forms = args.map((each) =>
          name.startsWith("derived-from") && each.kind === "constant"
            ? literal(String(each.value), true)
            : form(each, isInner)
        );
        // Without an argument, most functions read the context node.
        const readsContext = args.length === 0 && !isInner && name !== "true" && name !== "false";
        return `${name}(${readsContext ? here : forms})`;
      }
      case "operation": {
        const { operators, operands } = expression;
        const first = operators[0]!;
        const isLogic = first === "and" || first === "or";
        const forms = (isLogic ? termsOf(expression, first) : operands)
          .map((each) => form(each, isInner));
        const isUnordered = UNORDERED.includes(first) && (isLogic || operands.length === 2);
        return `${isLogic ? first : operators}(${isUnordered ? forms.sort() : forms})`;
      }
    }
  }

  return form(top, false);
}
