import type { Statement } from "../../../modules/statement.ts";
import { isOwnContext } from "../../check/xpath.ts";
import type { Node } from "../../node.ts";
import { altered, type Change, change, shorten } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { gateForm } from "../feature_gates.ts";
import { both, type Pair, type Side } from "../side.ts";
import { formOf, termsOf } from "../xpath_form.ts";

// `must`, `when` and `if-feature` may be removed or relaxed.

/** One operand of a condition's outermost `and`. It holds if any of its alternatives does. */
interface Clause {
  readonly statement: Statement;
  readonly alternatives: readonly string[];
}

function clausesOf(side: Side, node: Node, statement: Statement): Clause[] {
  const expression = side.schema.leaves.expressions.of(statement);
  if (!expression) return [{ statement, alternatives: [statement.argument] }];
  const holder = statement.parent!.keyword;
  const isAbove = statement.keyword === "when" &&
    (!isOwnContext(node, statement) || holder === "choice" || holder === "case");
  const setting = { statement, module: node.module.name, isAbove };
  return termsOf(expression, "and").map((clause) => ({
    statement,
    alternatives: termsOf(clause, "or").map((each) => formOf(each, setting)),
  }));
}

/** The statements of `goals` that do not follow from what is `given`. */
function unproven(goals: readonly Clause[], given: readonly Clause[]): Statement[] {
  const follows = (goal: Clause): boolean =>
    given.some(({ alternatives }) => alternatives.every((one) => goal.alternatives.includes(one)));
  return [...new Set(goals.filter((goal) => !follows(goal)).map(({ statement }) => statement))];
}

/** Compares the `must` or the `when` statements of a node. */
export function compareConditions(
  { sides }: Comparison,
  nodes: Pair<Node>,
  statements: Pair<readonly Statement[]>,
): Change[] {
  const keyword = (statements[0][0] ?? statements[1][0])?.keyword;
  if (keyword === undefined) return [];
  const [old, fresh] = both(
    statements,
    (own, side) => own.flatMap((each) => clausesOf(sides[side], nodes[side], each)),
  );
  const [gained, lost] = [unproven(fresh, old), unproven(old, fresh)];
  if (gained.length === 0) {
    return lost.map((each) => ({
      ...altered("relaxed", keyword, [each, fresh[0]?.statement ?? nodes[1].statement], [
        each.argument,
        fresh[0]?.statement.argument,
      ]),
      cause: [each],
    }));
  }
  const impliedBy = (statement: Statement): Statement[] =>
    statements[0].filter((each) =>
      !unproven(old, fresh.filter((clause) => clause.statement === statement)).includes(each)
    );
  return gained.map((statement, index) => {
    // Where the new conditions imply the old, they can only refuse more.
    const before = lost.length > 0 ? lost[index] ?? lost[0] : impliedBy(statement)[0];
    const at = [before ?? nodes[0].statement, statement] as const;
    const values = [before?.argument, statement.argument] as const;
    const found = altered(lost.length > 0 ? "undecided" : "narrowed", keyword, at, values);
    const doubt = lost.length > 0 ? ", which may refuse more" : "";
    return { ...found, text: found.text + doubt, cause: [statement] };
  });
}

export interface Gated {
  readonly holder: Statement;
  readonly gates: readonly Statement[];
  /** The `if-feature` statements of its ancestors. */
  readonly above?: () => readonly Statement[];
}

/** Compares the `if-feature` statements of a node, a definition, an enum or a bit. */
export function compareGates(comparison: Comparison, pair: Pair<Gated>): Change[] {
  const [old, fresh] = pair;
  if (old.gates.length + fresh.gates.length === 0) return [];
  const forms = both(pair, ({ gates }) => gates.map(gateForm));
  const [lost, gained] = both(
    pair,
    ({ gates }, side) =>
      gates.filter((_, index) => !forms[1 - side]!.includes(forms[side][index]!)),
  );
  if (lost.length + gained.length === 0) return [];
  const at = [lost[0] ?? old.holder, gained[0] ?? fresh.holder] as const;
  const values = both(
    pair,
    ({ gates }) =>
      gates.map(({ argument }) =>
        gates.length > 1 && /\sor\s/.test(argument) ? `(${argument})` : argument
      ).join(" and ") || undefined,
  );
  const whole = both(pair, ({ gates, above }) => [...gates, ...above?.() ?? []]);
  const canLose = gained.length > 0 &&
    comparison.gates.canBe([whole[0], fresh.gates], ([was, is]) => was && !is);
  if (canLose !== false) {
    const code = canLose ? "narrowed" : "undecided";
    return [{ ...altered(code, "if-feature", at, values), cause: [gained[0]!] }];
  }
  const canGain = lost.length > 0 &&
    comparison.gates.canBe([old.gates, whole[1]], ([was, is]) => is && !was);
  if (canGain === false) return [];
  return [{ ...altered("relaxed", "if-feature", at, values), cause: [lost[0]!] }];
}

/** RFC 7950 §11 lets a status move only towards `obsolete`. */
export function compareStatus(at: Pair<Statement>, values: Pair<string>): Change[] {
  const [old, fresh] = values;
  if (old === fresh) return [];
  if (fresh === "obsolete") {
    return [change("obsoleted", "status", at, "it is obsolete, so servers may drop it", values)];
  }
  if (old === "current") return [change("deprecated", "status", at)];
  const text = `status goes back from ${shorten(old)} to ${shorten(fresh)}`;
  return [change("update-rule", "status", at, text, values)];
}

/** The `status` and `if-feature` of a definition, an enum or a bit. */
export function compareAvailability(comparison: Comparison, pair: Pair<Statement>): Change[] {
  const gated = both(pair, (holder) => ({ holder, gates: holder.all("if-feature") }));
  return [
    ...compareStatus(
      both(pair, (each) => each.first("status") ?? each),
      both(pair, (each) => each.value("status") ?? "current"),
    ),
    ...compareGates(comparison, gated),
  ];
}
