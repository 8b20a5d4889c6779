import { isAbsolute } from "../../../modules/statement.ts";
import type { TypeOf } from "../../../typedefs/effective_type.ts";
import { pathStatements } from "../../../typedefs/restrict.ts";
import type { Path } from "../../../xpath/ast.ts";
import { leafrefTargets } from "../../build/leaf_types.ts";
import type { Node } from "../../node.ts";
import { altered, type Change, change } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { both, type Pair, type Side } from "../side.ts";
import { formOf } from "../xpath_form.ts";
import { placeOf, type Typed } from "./typed.ts";

type Leafref = Typed<TypeOf<"leafref">>;

/** The type of the leaf that a leafref leads to, where that is known. */
export function targetOf({ type }: Typed): Typed | undefined {
  const leaf = leafrefTargets.get(type);
  return leaf?.type && { type: leaf.type, statement: leaf.first("type")!, leaf };
}

function parsed(side: Side, { type, leaf }: Leafref): { path?: Path; form: string } {
  const statement = pathStatements.get(type)!;
  const path = side.schema.leaves.expressions.of(statement);
  if (path?.kind !== "path") return { form: type.path };
  const module = (leaf?.module ?? statement.unit.module!).name;
  return { path, form: formOf(path, { statement, module }) };
}

/** What limits a path to some instances of its target: the entry it stays in, and its predicates. */
function limitsOf(side: Side, typed: Leafref): string[] {
  const { path } = parsed(side, typed);
  const setting = { statement: pathStatements.get(typed.type)!, module: typed.leaf!.module.name };
  let top: Node | undefined = path?.start === "root" ? undefined : typed.leaf;
  for (const { axis } of path?.steps ?? []) if (axis === "parent") top = top?.dataParent;
  while (top && top.kind !== "list") top = top.dataParent;
  const predicates = path?.steps.filter((step) => step.predicates.length > 0).flatMap((step) =>
    step.predicates.map((each) =>
      formOf({ kind: "path", start: "root", steps: [{ ...step, predicates: [each] }] }, setting)
    )
  );
  return [...top ? [top.path] : [], ...predicates ?? []];
}

export function compareRequireInstance(
  pair: Pair<Typed<TypeOf<"leafref" | "instance-identifier">>>,
): Change[] {
  const [was, is] = both(pair, ({ type }) => type.requireInstance);
  if (was === is) return [];
  const at = placeOf(pair, "require-instance");
  return [altered(is ? "narrowed" : "relaxed", "require-instance", at, [`${was}`, `${is}`])];
}

/** Compares what two leafrefs lead to, but not the types that they find there. */
export function comparePaths({ sides }: Comparison, pair: Pair<Leafref>): Change[] {
  const at = placeOf(pair, "path");
  const written = both(pair, ({ type }) => type.path);
  const [old, fresh] = both(pair, ({ type }) => leafrefTargets.get(type));
  const forms = both(pair, (typed, side) => parsed(sides[side], typed).form);
  if (!old || !fresh) {
    if (forms[0] === forms[1]) return [];
    // In a typedef or grouping, a path may have no one target.
    const steps = both(forms, (form) => form.replace(/\[[^\]]*\]/g, ""));
    const isOther = written.every(isAbsolute) && steps[0] !== steps[1];
    return [altered(isOther ? "changed" : "undecided", "path", at, written)];
  }
  if (old.path !== fresh.path) {
    return [{
      ...altered("changed", "leafref target", at, [old.path, fresh.path]),
      aspect: "path",
    }];
  }
  if (forms[0] === forms[1] || !pair[1].type.requireInstance) return [];
  const [before, after] = both(pair, (typed, side) => limitsOf(sides[side], typed));
  if (after.every((limit) => before.includes(limit))) {
    return [change(after.length < before.length ? "relaxed" : "equivalent", "path", at)];
  }
  const isTighter = before.every((limit) => after.includes(limit));
  return [altered(isTighter ? "narrowed" : "undecided", "path", at, written)];
}
