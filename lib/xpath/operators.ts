import type { Comparison, Operator } from "./ast.ts";
import type { Compiler } from "./compiler.ts";
import { parseNumber } from "./convert.ts";
import type { Value } from "./model.ts";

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
  compiler: Compiler<N>,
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

function equals<N>(compiler: Compiler<N>, wanted: boolean): (a: Value<N>, b: Value<N>) => boolean {
  const { equality, model, scope } = compiler;
  const withKeys = (nodes: readonly N[], keys: readonly string[]): boolean =>
    wanted
      ? keys.some((key) => equality.having(nodes, key).length > 0)
      : nodes.some((node) => !keys.includes(equality.keyOf(node)));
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
      return a.some((node) => (parseNumber(model.text(node, scope)) === b) === wanted);
    }
    if (typeof b === "string") return withKeys(a, equality.keysOf(b));
    const [few, many] = a.length < b.length ? [a, b] : [b, a];
    return few.some((node) => withKeys(many, [equality.keyOf(node)]));
  };
}

function orders<N>(
  compiler: Compiler<N>,
  operator: Comparison,
): (a: Value<N>, b: Value<N>) => boolean {
  const extremes = new WeakMap<readonly N[], readonly [number, number]>();
  /** Some pair is in order if the extremes are. NaN is in no order. */
  const extreme = (value: Value<N>, other: Value<N>, side: 0 | 1): number => {
    if (typeof value !== "object") return compiler.toNumber(value);
    if (typeof other === "boolean") return Number(toBoolean(value));
    if (value.length < 2) return compiler.toNumber(value);
    let known = extremes.get(value);
    if (!known) {
      const numbers = value.map((node) => compiler.toNumber([node])).filter((n) => !isNaN(n));
      const pick = (of: (a: number, b: number) => number): number =>
        numbers.reduce((a, b) => of(a, b), numbers[0] ?? NaN);
      extremes.set(value, known = [pick(Math.min), pick(Math.max)]);
    }
    return known[side];
  };
  const isStrict = operator.length === 1;
  return (a, b) => {
    const [lesser, greater] = operator.startsWith("<") ? [a, b] : [b, a];
    const [low, high] = [extreme(lesser, greater, 0), extreme(greater, lesser, 1)];
    return isStrict ? low < high : low <= high;
  };
}
