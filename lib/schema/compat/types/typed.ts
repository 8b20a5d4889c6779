import { findDefinition } from "../../../modules/scope.ts";
import { splitName, type Statement } from "../../../modules/statement.ts";
import { isBuiltin } from "../../../typedefs/builtins.ts";
import type { EffectiveType } from "../../../typedefs/effective_type.ts";
import type { Node } from "../../node.ts";
import { both, type Pair } from "../side.ts";

/** A sound type, and where it is written. */
export interface Typed<T extends EffectiveType = EffectiveType> {
  readonly type: T;
  readonly statement: Statement;
  /** The leaf that has it, if any. */
  readonly leaf?: Node | undefined;
}

/** The `type` of the typedef that a `type` names. */
export function baseOf(type: Statement): Statement | undefined {
  return isBuiltin(type.argument) ? undefined : findDefinition(type, "typedef")?.first("type");
}

/** The nearest `type` in a chain of typedefs that has such a substatement. */
export function nearestWith(type: Statement, keyword: string): Statement {
  const base = type.first(keyword) ? undefined : baseOf(type);
  return base ? nearestWith(base, keyword) : type;
}

/** Follows two chains of typedefs for as long as they agree, and so finds where a change was made. */
export function partingOf(types: Pair<Statement>, keyword = ""): Pair<Statement> {
  const [oldName, freshName] = both(types, ({ argument }) => splitName(argument)[1]);
  const [old, fresh] = both(types, (type) => type.all(keyword).map(({ argument }) => argument));
  // Patterns add up, while any other restriction takes the place of its base's.
  const isHere = keyword === "pattern" ? `${old}` !== `${fresh}` : old.length + fresh.length > 0;
  const [oldBase, freshBase] = both(types, baseOf);
  if (isHere || oldName !== freshName || !oldBase || !freshBase) return types;
  return partingOf([oldBase, freshBase], keyword);
}

/** The statements to blame for a change in one restriction. */
export function placeOf(pair: Pair<Typed>, keyword = ""): Pair<Statement> {
  const types = partingOf(both(pair, ({ statement }) => statement), keyword);
  return both(types, (type) => type.first(keyword) ?? type);
}

/** The members of a union, with those of the unions in it. Any other type stands for itself. */
export function membersOf(typed: Typed): Typed[] {
  const { type, statement, leaf } = typed;
  if (type.base !== "union") return [typed];
  const written = nearestWith(statement, "type").all("type");
  return type.members.flatMap((member, index) =>
    membersOf({ type: member, statement: written[index]!, leaf })
  );
}
