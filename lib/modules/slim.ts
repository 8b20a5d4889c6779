import { GRAMMAR } from "../syntax/grammar.ts";
import { argumentProblem } from "./check_argument.ts";
import { NO_STATEMENTS, PlainBase, type Statement } from "./statement.ts";
import type { Unit } from "./unit.ts";

/**
 * Makes a closed module smaller, for a stream of typedefs, which keeps every module to its end.
 * It touches only statements in which the grammar check would find no fault.
 */
export function slim({ root }: Unit): void {
  // A submodule may yet be copied, statement by statement.
  if (root.keyword !== "module") return;
  for (const child of root.children) if (child.keyword === "identity") foldBase(child);
  // The unit has taken note of it.
  const [version, second] = root.all("yang-version");
  if (version && !second && isSoundLeaf(version)) {
    root.children = root.children.toSpliced(root.children.indexOf(version), 1);
  }
}

function foldBase(identity: Statement): void {
  if (identity.children.length !== 1) return;
  const base = identity.children[0]!;
  if (base.keyword !== "base" || !isSoundLeaf(base)) return;
  identity.folded = new PlainBase(base);
  identity.children = NO_STATEMENTS;
}

function isSoundLeaf(statement: Statement): boolean {
  const { keyword, children } = statement;
  return children.length === 0 && !argumentProblem(statement, GRAMMAR.get(keyword)!.argument);
}
