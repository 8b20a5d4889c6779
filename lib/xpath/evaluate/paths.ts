import type { Expression, Path, Step } from "../ast.ts";
import type { Compilation } from "./compilation.ts";
import { type Evaluate, type Filter, INDEX_FROM } from "./model.ts";
import { calls, compilePredicates, isPositional } from "./predicates.ts";
import { areSame, remembered } from "./remember.ts";
import { compileSteps, isSideways } from "./steps.ts";

/**
 * XPath 1.0 §2. A path is cut into stages where it climbs or uses current(). The runs of steps in
 * between give the same nodes for each entry of a list that leads to them, and are remembered.
 */
export function compilePath<N>(compiler: Compilation<N>, path: Path): Evaluate<N, readonly N[]> {
  const { model } = compiler;
  const { start, steps } = path;
  const stages: Filter<N>[] = [];
  let run: Step[] = [];
  const endRun = (): void => {
    if (run.length > 0) stages.push(compileRun(compiler, run));
    run = [];
  };
  for (const step of steps) {
    const { axis, predicates } = step;
    const cut = predicates.findIndex(usesCurrent);
    if (cut < 0) {
      run.push(step);
      if (axis === "parent" || axis.startsWith("ancestor")) endRun();
    } else if (isSideways(axis) || predicates.slice(cut).some(isPositional)) {
      endRun();
      stages.push(compileSteps(compiler, [step]));
    } else {
      // One index then serves the entries below all the parents.
      run.push({ ...step, predicates: predicates.slice(0, cut) });
      endRun();
      stages.push(compilePredicates(compiler, predicates.slice(cut)));
    }
  }
  endRun();
  const origin: Evaluate<N, readonly N[]> = start === "root"
    ? () => [model.root]
    : start === "context"
    ? ({ node }) => [node]
    : compiler.nodes(start);
  return (context) => {
    let nodes = origin(context);
    for (const stage of stages) nodes = stage(nodes, context.current);
    return nodes;
  };
}

/** The path with `[1]` after a last step that goes sideways, where any one node will do. */
export function nearestOnly(path: Path): Path {
  const last = path.steps.at(-1);
  if (!last || !isSideways(last.axis) || last.predicates.some(isPositional)) return path;
  const predicates = [...last.predicates, { kind: "constant", value: 1 } as const];
  return { ...path, steps: [...path.steps.slice(0, -1), { ...last, predicates }] };
}

function usesCurrent(predicate: Expression): boolean {
  return calls(predicate, "current");
}

function compileRun<N>(compiler: Compilation<N>, steps: readonly Step[]): Filter<N> {
  const { model } = compiler;
  const walk = compileSteps(compiler, steps);
  // These differ for each entry of a list, so keeping them would take quadratic memory.
  if (steps.some(({ axis }) => isSideways(axis))) return walk;
  const fromMany = remembered(compiler, (nodes) => walk(nodes, model.root));
  /** By the first of the few nodes that it started from. */
  const known = new Map<N, readonly [from: readonly N[], to: readonly N[]]>();
  return (from) => {
    if (from.length === 0 || from.length >= INDEX_FROM) return fromMany(from);
    const last = known.size > 0 ? known.get(from[0]!) : undefined;
    if (last && areSame(last[0], from)) return last[1];
    const [provisional, visited] = [model.provisional, compiler.visited];
    const nodes = walk(from, model.root);
    // A result can be short and still have been dear.
    const wasDear = compiler.visited - visited >= 2 * INDEX_FROM;
    if (wasDear && model.provisional === provisional) known.set(from[0]!, [from, nodes]);
    return nodes;
  };
}
