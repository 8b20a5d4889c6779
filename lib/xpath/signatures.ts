import type { Expression } from "./ast.ts";

export type ValueType = "nodes" | "string" | "number" | "boolean";

export interface Signature {
  readonly returns: ValueType;
  readonly min: number;
  readonly max: number;
  /** Whether the first argument must be a node-set. */
  readonly takesNodes: boolean;
  /** The first YANG version that has it. */
  readonly since: number;
}

function signature(returns: ValueType, min: number, max: number, flags = ""): Signature {
  const since = flags.includes("1.1") ? 1.1 : 1;
  return { returns, min, max, takesNodes: flags.includes("nodes"), since };
}

/** XPath 1.0 §4 and RFC 7950 §10. */
export const SIGNATURES = {
  last: signature("number", 0, 0),
  position: signature("number", 0, 0),
  count: signature("number", 1, 1, "nodes"),
  id: signature("nodes", 1, 1),
  "local-name": signature("string", 0, 1, "nodes"),
  "namespace-uri": signature("string", 0, 1, "nodes"),
  name: signature("string", 0, 1, "nodes"),
  string: signature("string", 0, 1),
  concat: signature("string", 2, Infinity),
  "starts-with": signature("boolean", 2, 2),
  contains: signature("boolean", 2, 2),
  "substring-before": signature("string", 2, 2),
  "substring-after": signature("string", 2, 2),
  substring: signature("string", 2, 3),
  "string-length": signature("number", 0, 1),
  "normalize-space": signature("string", 0, 1),
  translate: signature("string", 3, 3),
  boolean: signature("boolean", 1, 1),
  not: signature("boolean", 1, 1),
  true: signature("boolean", 0, 0),
  false: signature("boolean", 0, 0),
  lang: signature("boolean", 1, 1),
  number: signature("number", 0, 1),
  sum: signature("number", 1, 1, "nodes"),
  floor: signature("number", 1, 1),
  ceiling: signature("number", 1, 1),
  round: signature("number", 1, 1),
  current: signature("nodes", 0, 0),
  "re-match": signature("boolean", 2, 2, "1.1"),
  deref: signature("nodes", 1, 1, "nodes 1.1"),
  "derived-from": signature("boolean", 2, 2, "nodes 1.1"),
  "derived-from-or-self": signature("boolean", 2, 2, "nodes 1.1"),
  "enum-value": signature("number", 1, 1, "nodes 1.1"),
  "bit-is-set": signature("boolean", 2, 2, "nodes 1.1"),
} as const;

export type FunctionName = keyof typeof SIGNATURES;

export function signatureOf(name: string): Signature | undefined {
  return Object.hasOwn(SIGNATURES, name) ? SIGNATURES[name as FunctionName] : undefined;
}

/** With no variables, the type of every expression is known before it runs. */
export function typeOf(expression: Expression): ValueType {
  switch (expression.kind) {
    case "constant":
      return typeof expression.value === "number" ? "number" : "string";
    case "negate":
      return "number";
    case "call":
      return signatureOf(expression.name)!.returns;
    case "operation": {
      const operator = expression.operators[0]!;
      if (operator === "|") return "nodes";
      return ["+", "-", "*", "div", "mod"].includes(operator) ? "number" : "boolean";
    }
    default:
      return "nodes";
  }
}
