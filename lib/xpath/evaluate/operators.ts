import type { Comparison, Operator } from "../ast.ts";
import { parseNumber } from "../convert.ts";
import type { Compilation } from "./compilation.ts";
import { INDEX_FROM, type Value } from "./model.ts";
import { remembered } from "./remember.ts";

// Comparisons (XPath 1.0 §3.4) and arithmetic (§3.5).

type Scalar = string | number | boolean;

const ARITHMETIC: Partial<Record<Operator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

export function binaryOperator<N>(
  compiler: Compilation<N>,
  operator: Operator,
): (a: Value<N>, b: Value<N>) => Scalar {
  const arithmetic = ARITHMETIC[operator];
  if (arithmetic) return (a, b) => arithmetic(compiler.toNumber(a), compiler.toNumber(b));
  if (operator === "=" || operator === "!=") return equals(compiler, operator === "=");
  return orders(compiler, operator as Comparison);
}

export function toBoolean<N>(value: Value<N>): boolean {
  return typeof value === "object" ? value.length > 0 : Boolean(value);
}

function equals<N>(
  compiler: Compilation<N>,
  wanted: boolean,
): (a: Value<N>, b: Value<N>) => boolean {
  const { equality, model, scope } = compiler;
  const numbersOf = remembered(
    compiler,
    (nodes) => new Set(nodes.map((node) => parseNumber(model.text(node, scope)))),
  );
  const holds = (equal: number, all: readonly N[]): boolean =>
    wanted ? equal > 0 : equal < all.length;
  const searchOf = remembered(compiler, (nodes) => equality.textSearch(nodes, (node) => [node]));
  const withText = (nodes: readonly N[], text: string): boolean =>
    nodes.length < INDEX_FROM
      ? nodes.some((node) => equality.equalsText(node, text) === wanted)
      : holds(searchOf(nodes)(text).reduce((sum, found) => sum + found.length, 0), nodes);
  const withNodes = (few: readonly N[], many: readonly N[]): boolean =>
    few.some((node) => holds(equality.having(many, equality.keyOf(node)).length, many));
  const comparedWith = remembered(
    compiler,
    (many) => remembered(compiler, (few) => withNodes(few, many)),
  );
  return function compare(a, b): boolean {
    if (typeof a === "boolean" || typeof b === "boolean") {
      return (toBoolean(a) === toBoolean(b)) === wanted;
    }
    if (typeof a !== "object") {
      if (typeof b === "object") return compare(b, a);
      const same = typeof a === typeof b ? a === b : compiler.toNumber(a) === compiler.toNumber(b);
      return same === wanted;
    }
    if (typeof b === "number") {
      if (a.length === 1) return (compiler.toNumber(a) === b) === wanted;
      const numbers = numbersOf(a);
      const isAmong = !isNaN(b) && numbers.has(b);
      return wanted ? isAmong : numbers.size > Number(isAmong);
    }
    if (typeof b === "string") return withText(a, b);
    const [few, many] = a.length < b.length ? [a, b] : [b, a];
    return few.length < INDEX_FROM ? withNodes(few, many) : comparedWith(many)(few);
  };
}

function orders<N>(
  compiler: Compilation<N>,
  operator: Comparison,
): (a: Value<N>, b: Value<N>) => boolean {
  const extremesOf = remembered(compiler, (nodes) => {
    const numbers = nodes.map((node) => compiler.toNumber([node])).filter((n) => !isNaN(n));
    return [Math.min, Math.max].map((of) => numbers.reduce((a, b) => of(a, b), numbers[0] ?? NaN));
  });
  /** Some pair is in order if the extremes are. NaN is in no order. */
  const extreme = (value: Value<N>, other: Value<N>, side: 0 | 1): number => {
    if (typeof value !== "object") return compiler.toNumber(value);
    if (typeof other === "boolean") return Number(toBoolean(value));
    return value.length < 2 ? compiler.toNumber(value) : extremesOf(value)[side]!;
  };
  const isStrict = operator.length === 1;
  return (a, b) => {
    const [lesser, greater] = operator.startsWith("<") ? [a, b] : [b, a];
    const [low, high] = [extreme(lesser, greater, 0), extreme(greater, lesser, 1)];
    return isStrict ? low < high : low <= high;
  };
}
