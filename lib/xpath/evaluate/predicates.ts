import { type Expression, partsOf, walk } from "../ast.ts";
import { signatureOf, typeOf } from "../signatures.ts";
import { inDocumentOrder } from "./axes.ts";
import type { Compilation } from "./compilation.ts";
import { indexBy } from "./equality.ts";
import { INDEX_FROM, NO_NODES } from "./model.ts";
import { remembered } from "./remember.ts";

export type Filter<N> = (nodes: readonly N[], current: N) => readonly N[];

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

/** The two sides of `key = value`. */
function keyTest(predicate: Expression): { key: Expression; value: Expression } | undefined {
  if (predicate.kind !== "operation") return undefined;
  const { operands, operators } = predicate;
  if (operators.join() !== "=") return undefined;
  const [key, value] = ignoresContext(operands[1]!) ? operands : [...operands].reverse();
  const fits = key!.kind === "path" && key!.start === "context" && !calls(key!, "current") &&
    ignoresContext(value!) && typeOf(value!) !== "boolean";
  return fits ? { key: key!, value: value! } : undefined;
}

/** `[a and b]` as `[a][b]`, with the tests that an index can answer first. */
function conjuncts(predicate: Expression): Expression[] {
  const isAnd = predicate.kind === "operation" && predicate.operators[0] === "and";
  if (!isAnd || predicate.operands.some(isPositional)) return [predicate];
  const parts = predicate.operands.flatMap(conjuncts);
  return [...parts.filter(keyTest), ...parts.filter((part) => !keyTest(part))];
}

/** XPath 1.0 §2.4 */
export function compilePredicates<N>(
  compiler: Compilation<N>,
  predicates: readonly Expression[],
): Filter<N> {
  const filters = predicates.flatMap(conjuncts).map((each) => {
    const filter = compilePredicate(compiler, each);
    if (calls(each, "current")) return filter;
    return remembered(compiler.model, (nodes) => filter(nodes, compiler.model.root));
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
  const scan: Filter<N> = (nodes, current) =>
    nodes.filter((node, index) => {
      const context = { node, position: index + 1, size: nodes.length, current };
      return isPosition ? value(context) === index + 1 : holds(context);
    });
  const test = isPositional(predicate) ? undefined : keyTest(predicate);
  if (!test) return scan;
  const lookUp = compileLookUp(compiler, test.key, test.value);
  return (nodes, current) => (nodes.length < INDEX_FROM ? scan : lookUp)(nodes, current);
}

/** Finds entries by an index, which is built at the first search of each list. */
function compileLookUp<N>(compiler: Compilation<N>, key: Expression, value: Expression): Filter<N> {
  const { model, equality } = compiler;
  const [keyNodes, wanted] = [compiler.nodes(key), compiler.value(value)];
  const keyOf = typeOf(value) === "number"
    ? (node: N): string => String(compiler.toNumber([node]))
    : (node: N): string => equality.keyOf(node);
  const indexOf = remembered(
    model,
    (nodes) =>
      indexBy(nodes, (node) => keyNodes({ node, position: 1, size: 1, current: node }).map(keyOf)),
  );
  return (nodes, current) => {
    const index = indexOf(nodes);
    const sought = wanted({ node: current, position: 1, size: 1, current });
    if (Number.isNaN(sought)) return NO_NODES;
    const keys = typeof sought === "object"
      ? sought.map(keyOf)
      : typeof sought === "string"
      ? equality.keysOf(sought)
      : [String(sought)];
    const found = keys.map((each) => index.get(each)).filter((each) => each !== undefined);
    if (found.length < 2) return found[0] ?? NO_NODES;
    // On a reverse axis the nodes come nearest first, and must stay so.
    const sorted = inDocumentOrder(model, found.flat());
    return model.compare(nodes[0]!, nodes[1]!) > 0 ? sorted.reverse() : sorted;
  };
}
