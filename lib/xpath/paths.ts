import type { Path, Step } from "./ast.ts";
import { alongAxis, inDocumentOrder, REVERSE_AXES } from "./axes.ts";
import type { Compiler } from "./compiler.ts";
import { type Evaluate, INDEX_FROM, NO_NODES } from "./model.ts";
import { calls, compilePredicate } from "./predicates.ts";

type Move<N> = (node: N, current: N) => readonly N[];

/** XPath 1.0 §2 */
export function compilePath<N>(compiler: Compiler<N>, path: Path): Evaluate<N, readonly N[]> {
  const { model } = compiler;
  const { start, steps } = path;
  // The steps after the last that climbs or uses current() give the same nodes for each entry of a
  // list that leads to them, so their result is remembered.
  const split = 1 +
    steps.findLastIndex((step) =>
      step.axis === "parent" || step.predicates.some((predicate) => calls(predicate, "current"))
    );
  const head = compileSteps(compiler, steps.slice(0, split));
  const tail = compileSteps(compiler, steps.slice(split));
  const origin: Evaluate<N, readonly N[]> = start === "root"
    ? () => [model.root]
    : start === "context"
    ? ({ node }) => [node]
    : compiler.nodes(start);
  if (split === steps.length) return (context) => head(origin(context), context.current);

  const known = new Map<N, readonly N[]>();
  const hasPredicates = steps.slice(split).some((step) => step.predicates.length > 0);
  return (context) => {
    const from = head(origin(context), context.current);
    if (from.length !== 1) return tail(from, context.current);
    let nodes = known.size > 0 ? known.get(from[0]!) : undefined;
    if (nodes) return nodes;
    const [provisional, visited] = [model.provisional, compiler.visited];
    nodes = tail(from, context.current);
    // A result can be short and still have been dear.
    const wasDear = compiler.visited - visited >= INDEX_FROM * (hasPredicates ? 1 : 2);
    if (wasDear && model.provisional === provisional) known.set(from[0]!, nodes);
    return nodes;
  };
}

function compileSteps<N>(
  compiler: Compiler<N>,
  steps: readonly Step[],
): (nodes: readonly N[], current: N) => readonly N[] {
  const { model } = compiler;
  const moves = steps.map((step, index) => compileStep(compiler, step, steps[index + 1]));
  // Children of nodes at one depth come out in order. Anything else may not.
  const keepsOrder = steps.map((_, index) =>
    steps.slice(0, index + 1).every(({ axis }) => axis === "child" || axis === "self")
  );
  return (nodes, current) => {
    const isFlat = nodes.length < 2;
    for (let i = 0; i < moves.length && nodes.length > 0; i++) {
      const move = moves[i]!;
      if (nodes.length === 1) nodes = move(nodes[0]!, current);
      else {
        const found: N[] = [];
        for (const node of nodes) for (const next of move(node, current)) found.push(next);
        nodes = isFlat && keepsOrder[i] ? found : inDocumentOrder(model, found);
      }
    }
    return nodes;
  };
}

function compileStep<N>(compiler: Compiler<N>, step: Step, next: Step | undefined): Move<N> {
  const select = compileSelection(compiler, step, next);
  const filters = step.predicates.map((predicate) => compilePredicate(compiler, predicate));
  const isReverse = REVERSE_AXES.includes(step.axis);
  return (node, current) => {
    let nodes = select(node);
    compiler.visited += nodes.length;
    for (const filter of filters) nodes = filter(nodes, current);
    return isReverse ? [...nodes].reverse() : nodes;
  };
}

function compileSelection<N>(
  { model, scope }: Compiler<N>,
  { axis, test, prefix, name, predicates }: Step,
  next: Step | undefined,
): (node: N) => readonly N[] {
  if (test === "other") return () => NO_NODES;
  const module = test === "name" && (name !== "*" || prefix) ? scope.moduleOf(prefix) : undefined;
  if (axis === "child" && name !== "*" && module !== undefined) {
    return (node) => model.named(node, module, name, scope);
  }
  // Text has no children, so "//x" need not visit it.
  const withText = test === "text" ||
    (test === "node" && (next?.axis !== "child" || predicates.length > 0));
  const along = alongAxis(model, scope, axis, withText);
  if (test === "node") return along;
  const kind = test === "text" ? test : axis === "attribute" ? axis : "element";
  return (node) =>
    along(node).filter((each) => {
      if (model.kind(each) !== kind) return false;
      const own = model.name(each);
      return (name === "*" || own?.name === name) &&
        (module === undefined || own?.module === module);
    });
}
