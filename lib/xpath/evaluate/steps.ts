import type { Axis, Step } from "../ast.ts";
import { alongAxis, inDocumentOrder, REVERSE_AXES, widest } from "./axes.ts";
import type { Compilation } from "./compilation.ts";
import { NO_NODES } from "./model.ts";
import { compilePredicates, type Filter, isPositional } from "./predicates.ts";
import { remembered } from "./remember.ts";

type Move<N> = (node: N, current: N) => readonly N[];

export function isSideways(axis: Axis): boolean {
  return axis === "following-sibling" || axis === "preceding-sibling";
}

/** Location steps, one after another (XPath 1.0 §2.1). */
export function compileSteps<N>(compiler: Compilation<N>, steps: readonly Step[]): Filter<N> {
  const { model } = compiler;
  const plans = steps.map((step, index) => ({
    axis: step.axis,
    move: compileMove(compiler, step, steps[index + 1]),
    countsPositions: step.predicates.some(isPositional),
  }));
  return (nodes, current) => {
    // The children of nodes at one depth come out in order. Anything else may not.
    let isLevel = false;
    for (const { axis, move, countsPositions } of plans) {
      isLevel = (isLevel || nodes.length < 2) && (axis === "child" || axis === "self");
      if (nodes.length === 0) break;
      if (nodes.length === 1) nodes = move(nodes[0]!, current);
      else if (isLevel) nodes = nodes.flatMap((node) => move(node, current));
      else {
        const found = new Set<N>();
        for (const node of countsPositions ? nodes : widest(model, axis, nodes)) {
          for (const next of move(node, current)) found.add(next);
        }
        nodes = inDocumentOrder(model, found);
      }
    }
    return nodes;
  };
}

function compileMove<N>(compiler: Compilation<N>, step: Step, next: Step | undefined): Move<N> {
  if (isSideways(step.axis)) return compileSideways(compiler, step);
  const select = compileSelection(compiler, step, next);
  const filter = compilePredicates(compiler, step.predicates);
  const isReverse = REVERSE_AXES.includes(step.axis);
  return (node, current) => {
    const selected = select(node);
    compiler.visited += selected.length;
    const nodes = filter(selected, current);
    return isReverse ? nodes.toReversed() : nodes;
  };
}

/** Siblings are found among the parent's children, whose indexes all the entries share. */
function compileSideways<N>(compiler: Compilation<N>, step: Step): Move<N> {
  const { model } = compiler;
  const { axis, predicates } = step;
  const firstCounting = predicates.findIndex(isPositional);
  const cut = firstCounting < 0 ? predicates.length : firstCounting;
  const select = compileSelection(compiler, { ...step, axis: "child" }, undefined);
  const before = compilePredicates(compiler, predicates.slice(0, cut));
  const after = compilePredicates(compiler, predicates.slice(cut));
  const position = predicates[cut];
  const reach = position?.kind === "constant" ? Number(position.value) : Infinity;
  const isForward = axis === "following-sibling";
  return (node, current) => {
    const parent = model.kind(node) === "attribute" ? undefined : model.parent(node);
    if (parent === undefined) return NO_NODES;
    const all = before(select(parent), current);
    let low = 0;
    for (let high = all.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (model.compare(all[middle]!, node) < (isForward ? 1 : 0)) low = middle + 1;
      else high = middle;
    }
    const nodes = isForward
      ? all.slice(low, low + reach)
      : all.slice(Math.max(0, low - reach), low);
    compiler.visited += nodes.length;
    return isForward ? after(nodes, current) : after(nodes.reverse(), current).toReversed();
  };
}

function compileSelection<N>(
  compiler: Compilation<N>,
  { axis, test, prefix, name, predicates }: Step,
  next: Step | undefined,
): (node: N) => readonly N[] {
  const { model, scope } = compiler;
  if (test === "other") return () => NO_NODES;
  const module = test === "name" && (name !== "*" || prefix) ? scope.moduleOf(prefix) : undefined;
  if (axis === "child" && name !== "*") return (node) => model.named(node, module, name, scope);
  // Text has no children, so "//x" need not visit it.
  const withText = test === "text" ||
    (test === "node" && (next?.axis !== "child" || predicates.length > 0));
  const along = alongAxis(model, scope, axis, withText);
  if (test === "node") return along;
  const kind = test === "text" ? test : axis === "attribute" ? axis : "element";
  const keep = (nodes: readonly N[]): N[] =>
    nodes.filter((each) => {
      if (model.kind(each) !== kind) return false;
      const own = model.name(each);
      return (name === "*" || own?.name === name) &&
        (module === undefined || own?.module === module);
    });
  const kept = axis === "child" ? remembered(model, keep) : keep;
  return (node) => {
    const nodes = along(node);
    if (axis !== "child") compiler.visited += nodes.length;
    return kept(nodes);
  };
}
