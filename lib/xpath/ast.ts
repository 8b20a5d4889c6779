export const AXES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;

export type Axis = typeof AXES[number];

export interface Step {
  readonly axis: Axis;
  /** `other` stands for comments and processing instructions, of which YANG data has none. */
  readonly test: "name" | "node" | "text" | "other";
  readonly prefix: string | undefined;
  /** For a name test, the local name or "*". */
  readonly name: string;
  readonly predicates: readonly Expression[];
}

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type Operator = "or" | "and" | Comparison | "+" | "-" | "*" | "div" | "mod" | "|";

export interface Path {
  readonly kind: "path";
  readonly start: "root" | "context" | Expression;
  readonly steps: readonly Step[];
}

/** Operands of one precedence level, held flat so that a long run of `or` is not deep. */
export interface Operation {
  readonly kind: "operation";
  readonly operands: readonly Expression[];
  readonly operators: readonly Operator[];
}

export type Expression =
  | { readonly kind: "constant"; readonly value: string | number }
  | Operation
  | { readonly kind: "negate"; readonly operand: Expression }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "filter"; readonly base: Expression; readonly predicates: Expression[] }
  | Path;

/** The expressions directly inside one. */
export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "constant":
      return [];
    case "operation":
      return expression.operands;
    case "negate":
      return [expression.operand];
    case "call":
      return expression.args;
    case "filter":
      return [expression.base, ...expression.predicates];
    case "path": {
      const predicates = expression.steps.flatMap((step) => step.predicates);
      return typeof expression.start === "string" ? predicates : [expression.start, ...predicates];
    }
  }
}

/** An expression and all that is inside it. */
export function* walk(expression: Expression): Iterable<Expression> {
  const pending = [expression];
  for (let next; (next = pending.pop());) {
    yield next;
    for (const part of partsOf(next)) pending.push(part);
  }
}

export function prefixesIn(expression: Expression): Set<string> {
  const prefixes = new Set<string>();
  for (const part of walk(expression)) {
    if (part.kind !== "path") continue;
    for (const { prefix } of part.steps) if (prefix !== undefined) prefixes.add(prefix);
  }
  return prefixes;
}
