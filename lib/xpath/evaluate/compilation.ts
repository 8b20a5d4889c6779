import type { Expression } from "../ast.ts";
import type { Effort } from "./effort.ts";
import type { Equality } from "./equality.ts";
import type { Evaluate, Model, Scope, Value } from "./model.ts";

/** What compiling one kind of expression needs: the tree, and a way to compile its parts. */
export interface Compilation<N> {
  readonly model: Model<N>;
  readonly scope: Scope;
  readonly equality: Equality<N>;
  readonly effort: Effort;
  /** The nodes that steps have selected so far, as a measure of work. */
  visited: number;
  toNumber(value: Value<N>): number;
  /** The parser has made sure that the expression is a node-set. */
  nodes(expression: Expression): Evaluate<N, readonly N[]>;
  string(expression: Expression): Evaluate<N, string>;
  number(expression: Expression): Evaluate<N, number>;
  boolean(expression: Expression): Evaluate<N, boolean>;
  value(expression: Expression): Evaluate<N, Value<N>>;
}
