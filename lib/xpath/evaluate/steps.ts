import type { Axis, Step } from "../ast.ts";
import {
  alongAxis,
  following,
  inDocumentOrder,
  preceding,
  REVERSE_AXES,
  type Sideways,
  widest,
} from "./axes.ts";
import type { Compilation } from "./compilation.ts";
import { type Filter, NO_NODES } from "./model.ts";
import { compilePredicates, isPositional } from "./predicates.ts";
import { remembered } from "./remember.ts";

type Move<N> = (node: N, current: N) => readonly N[];

/** Copying a part of a list is this much cheaper than looking at its nodes. */
const COPIES_PER_STEP = 32;

export function isSideways(axis: Axis): axis is Sideways {
  return /^(following|preceding)/.test(axis);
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
      compiler.effort.spend(nodes.length);
      if (nodes.length === 1) nodes = move(nodes[0]!, current);
      else if (isLevel) nodes = nodes.flatMap((node) => move(node, current));
      else {
        const found = new Set<N>();
        for (const node of countsPositions ? nodes : widest(model, axis, nodes)) {
          const reached = move(node, current);
          compiler.effort.spend(reached.length);
          for (const next of reached) found.add(next);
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

/**
 * What precedes or follows is a slice of the parent's children, or of the whole document. All the
 * entries of a list share those, and so their indexes.
 */
function compileSideways<N>(compiler: Compilation<N>, step: Step): Move<N> {
  const { model } = compiler;
  const { axis, predicates } = step;
  const firstCounting = predicates.findIndex(isPositional);
  const cut = firstCounting < 0 ? predicates.length : firstCounting;
  const poolOf = compilePool(compiler, step);
  const before = compilePredicates(compiler, predicates.slice(0, cut));
  const after = compilePredicates(compiler, predicates.slice(cut));
  const position = predicates[cut];
  const reach = position?.kind === "constant" ? Number(position.value) : Infinity;
  return (node, current) => {
    const all = before(poolOf(node), current);
    const nodes = (axis.startsWith("following") ? following : preceding)(model, all, node, reach);
    compiler.visited += nodes.length;
    compiler.effort.spend(nodes.length / COPIES_PER_STEP);
    if (!position) return nodes;
    if (axis.startsWith("following")) return after(nodes, current);
    return after(nodes.reverse(), current).toReversed();
  };
}

function compilePool<N>(compiler: Compilation<N>, step: Step): (node: N) => readonly N[] {
  const { model } = compiler;
  if (step.axis.endsWith("sibling")) {
    const select = compileSelection(compiler, { ...step, axis: "child" }, undefined);
    return (node) => {
      const parent = model.kind(node) === "attribute" ? undefined : model.parent(node);
      return parent === undefined ? NO_NODES : select(parent);
    };
  }
  const select = compileSelection(compiler, { ...step, axis: "descendant" }, undefined);
  let known: readonly N[] | undefined;
  return () => {
    const { provisional } = model;
    const nodes = known ?? select(model.root);
    if (model.provisional === provisional) known = nodes;
    return nodes;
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
  const walk = alongAxis(model, scope, axis as Exclude<Axis, Sideways>, withText);
  const along = axis === "child" ? walk : (node: N): readonly N[] => {
    const nodes = walk(node);
    compiler.effort.spend(nodes.length);
    return nodes;
  };
  if (test === "node") return along;
  const kind = test === "text" ? test : axis === "attribute" ? axis : "element";
  const keep = (nodes: readonly N[]): N[] =>
    nodes.filter((each) => {
      if (model.kind(each) !== kind) return false;
      const own = model.name(each);
      return (name === "*" || own?.name === name) &&
        (module === undefined || own?.module === module);
    });
  const kept = axis === "child" ? remembered(compiler, keep) : keep;
  return (node) => {
    const nodes = along(node);
    if (axis !== "child") compiler.visited += nodes.length;
    return kept(nodes);
  };
}
