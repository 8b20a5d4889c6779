import type { Expression, Operation } from "../ast.ts";
import { formatNumber, parseNumber } from "../convert.ts";
import type { FunctionName } from "../signatures.ts";
import { inDocumentOrder } from "./axes.ts";
import type { Compilation } from "./compilation.ts";
import { Effort } from "./effort.ts";
import { Equality } from "./equality.ts";
import { compileCall } from "./functions.ts";
import type { Evaluate, Model, Scope, Value } from "./model.ts";
import { binaryOperator, toBoolean } from "./operators.ts";
import { compilePath, nearestOnly } from "./paths.ts";
import { compilePredicates } from "./predicates.ts";
import { areSame } from "./remember.ts";

const LONG_TEXT = 1000;

/** Turns expressions into closures over one tree. The closures keep that tree's indexes. */
export class Compiler<N> implements Compilation<N> {
  readonly model: Model<N>;
  readonly scope: Scope;
  readonly equality: Equality<N>;
  readonly effort = new Effort();
  visited = 0;
  readonly #compiled = new Map<Expression, Evaluate<N, Value<N>>>();

  constructor(model: Model<N>, scope: Scope) {
    this.model = model;
    this.scope = scope;
    this.equality = new Equality(model, scope, this.effort);
  }

  toText(value: Value<N>): string {
    if (typeof value !== "object") {
      return typeof value === "number" ? formatNumber(value) : `${value}`;
    }
    if (value.length === 0) return "";
    const { model, scope } = this;
    const text = model.text(value[0]!, scope);
    // That of a container is joined from all its leaves.
    if (text.length > LONG_TEXT && model.children(value[0]!, scope, false).length > 0) {
      this.effort.spend(text.length);
    }
    return text;
  }

  toNumber(value: Value<N>): number {
    if (typeof value === "number" || typeof value === "boolean") return Number(value);
    return parseNumber(this.toText(value));
  }

  nodes(expression: Expression): Evaluate<N, readonly N[]> {
    return this.value(expression) as Evaluate<N, readonly N[]>;
  }

  string(expression: Expression): Evaluate<N, string> {
    const value = this.value(expression);
    return (context) => this.toText(value(context));
  }

  number(expression: Expression): Evaluate<N, number> {
    const value = this.value(expression);
    return (context) => this.toNumber(value(context));
  }

  boolean(expression: Expression): Evaluate<N, boolean> {
    const value = this.value(expression.kind === "path" ? nearestOnly(expression) : expression);
    return (context) => toBoolean(value(context));
  }

  value(expression: Expression): Evaluate<N, Value<N>> {
    let compiled = this.#compiled.get(expression);
    if (!compiled) this.#compiled.set(expression, compiled = this.#compile(expression));
    return compiled;
  }

  #compile(expression: Expression): Evaluate<N, Value<N>> {
    switch (expression.kind) {
      case "constant":
        return () => expression.value;
      case "negate": {
        const operand = this.number(expression.operand);
        return (context) => -operand(context);
      }
      case "call":
        return compileCall(this, expression.name as FunctionName, expression.args);
      case "path":
        return compilePath(this, expression);
      case "filter": {
        const base = this.nodes(expression.base);
        const filter = compilePredicates(this, expression.predicates);
        return (context) => filter(base(context), context.current);
      }
      case "operation":
        return this.#operation(expression);
    }
  }

  /** The last result is kept, as each entry of a list may ask for the same one. */
  #union(operands: readonly Expression[]): Evaluate<N, readonly N[]> {
    const parts = operands.map((operand) => this.nodes(operand));
    let last: { sets: (readonly N[])[]; nodes: N[] } | undefined;
    return (context) => {
      const sets = parts.map((part) => part(context));
      if (!last?.sets.every((set, index) => areSame(set, sets[index]!))) {
        const all = sets.flat();
        this.effort.spend(all.length);
        last = { sets, nodes: inDocumentOrder(this.model, all) };
      }
      return last!.nodes;
    };
  }

  #operation({ operands, operators }: Operation): Evaluate<N, Value<N>> {
    if (operators[0] === "or" || operators[0] === "and") {
      const tests = operands.map((operand) => this.boolean(operand));
      if (operators[0] === "or") return (context) => tests.some((test) => test(context));
      return (context) => tests.every((test) => test(context));
    }
    if (operators[0] === "|") return this.#union(operands);
    const values = operands.map((operand) => this.value(operand));
    const steps = operators.map((operator) => binaryOperator(this, operator));
    return (context) => {
      let result = values[0]!(context);
      for (let i = 0; i < steps.length; i++) result = steps[i]!(result, values[i + 1]!(context));
      return result;
    };
  }
}
