import { type Expression, type Operator, partsOf, walk } from "../ast.ts";
import { signatureOf, typeOf } from "../signatures.ts";
import type { Compilation } from "./compilation.ts";
import { compileEqual, compileOrder, type KeyTest, united } from "./look_up.ts";
import { type Filter, INDEX_FROM, NO_NODES } from "./model.ts";
import { remembered } from "./remember.ts";

export function calls(expression: Expression, ...names: string[]): boolean {
  for (const part of walk(expression)) {
    if (part.kind === "call" && names.includes(part.name)) return true;
  }
  return false;
}

/** Whether the value is the same for every node that a predicate tests. */
function ignoresContext(expression: Expression): boolean {
  if (expression.kind === "path") {
    const { start } = expression;
    return start === "root" || (start !== "context" && ignoresContext(start));
  }
  if (expression.kind === "filter") return ignoresContext(expression.base);
  if (expression.kind === "call" && expression.args.length === 0) {
    return signatureOf(expression.name)!.max === 0 && !calls(expression, "position", "last");
  }
  return partsOf(expression).every(ignoresContext);
}

/** Whether its result for a node depends on the nodes that are tested along with it. */
export function isPositional(predicate: Expression): boolean {
  return typeOf(predicate) === "number" || calls(predicate, "position", "last");
}

/** What each comparison becomes when its sides change places. */
const MIRRORED: Partial<Record<Operator, Operator>> = {
  "=": "=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

function keyTest(predicate: Expression): KeyTest | undefined {
  if (predicate.kind !== "operation" || predicate.operators.length > 1) return undefined;
  const { operands, operators: [written] } = predicate;
  const mirrored = MIRRORED[written!];
  const isPlain = ignoresContext(operands[1]!);
  const [key, value] = isPlain ? operands : [...operands].reverse();
  const fits = mirrored && key!.kind === "path" && key!.start === "context" &&
    !calls(key!, "current") && ignoresContext(value!) && typeOf(value!) !== "boolean";
  return fits ? { key: key!, operator: isPlain ? written! : mirrored, value: value! } : undefined;
}

function isEqualityTest(predicate: Expression): boolean {
  return keyTest(predicate)?.operator === "=";
}

/** `[a and b]` as `[a][b]`, with the tests that an index can answer first. */
function conjuncts(predicate: Expression): Expression[] {
  const isAnd = predicate.kind === "operation" && predicate.operators[0] === "and";
  if (!isAnd || predicate.operands.some(isPositional)) return [predicate];
  const parts = predicate.operands.flatMap(conjuncts);
  return [...parts.filter(isEqualityTest), ...parts.filter((part) => !isEqualityTest(part))];
}

/** XPath 1.0 §2.4 */
export function compilePredicates<N>(
  compiler: Compilation<N>,
  predicates: readonly Expression[],
): Filter<N> {
  const filters = predicates.flatMap(conjuncts).map((each) => {
    const filter = compilePredicate(compiler, each);
    if (calls(each, "current")) return filter;
    return remembered(compiler, (nodes) => filter(nodes, compiler.model.root));
  });
  return (nodes, current) => {
    for (const filter of filters) nodes = filter(nodes, current);
    return nodes;
  };
}

function compilePredicate<N>(compiler: Compilation<N>, predicate: Expression): Filter<N> {
  const value = compiler.value(predicate);
  const isPosition = typeOf(predicate) === "number";
  if (isPosition && ignoresContext(predicate)) {
    return (nodes, current) => {
      const found = nodes[value({ node: current, position: 1, size: 1, current }) as number - 1];
      return found === undefined ? NO_NODES : [found];
    };
  }
  const holds = compiler.boolean(predicate);
  const scan: Filter<N> = (nodes, current) => {
    compiler.effort.spend(nodes.length);
    return nodes.filter((node, index) => {
      const context = { node, position: index + 1, size: nodes.length, current };
      return isPosition ? value(context) === index + 1 : holds(context);
    });
  };
  const lookUp = isPositional(predicate) ? undefined : compileLookUp(compiler, predicate);
  if (!lookUp) return scan;
  return (nodes, current) => (nodes.length < INDEX_FROM ? scan : lookUp)(nodes, current);
}

/** A way through a long list that need not test each entry. */
function compileLookUp<N>(compiler: Compilation<N>, predicate: Expression): Filter<N> | undefined {
  const test = keyTest(predicate);
  if (test?.operator === "=") return compileEqual(compiler, test);
  // Without current(), the result of one scan is remembered.
  if (!calls(predicate, "current")) return undefined;
  if (test) return compileOrder(compiler, test);
  const isOr = predicate.kind === "operation" && predicate.operators[0] === "or";
  if (!isOr || predicate.operands.some(isPositional)) return undefined;
  const parts = predicate.operands.map((operand) => compilePredicates(compiler, [operand]));
  return (nodes, current) => united(compiler, parts.map((part) => part(nodes, current)), nodes);
}
