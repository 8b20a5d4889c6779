import type { Statement } from "./statement.ts";

/** Whether a definition is still to be used (RFC 7950 §7.21.2). */
export type Status = "current" | "deprecated" | "obsolete";

export const STATUSES: readonly Status[] = ["current", "deprecated", "obsolete"];

export function statusOf(statement: Statement): Status | undefined {
  const written = statement.value("status");
  return STATUSES.find((status) => status === written);
}

const ranks = new WeakMap<Statement, number>();

/** The least current status of a statement and those around it, as an index of `STATUSES`. */
function statusRank(statement: Statement | undefined): number {
  if (!statement?.parent) return 0;
  let rank = ranks.get(statement);
  if (rank === undefined) {
    const own = STATUSES.indexOf(statusOf(statement) ?? "current");
    ranks.set(statement, rank = Math.max(own, statusRank(statement.parent)));
  }
  return rank;
}

/** RFC 7950 §7.21.2 */
export function checkStatus(from: Statement, definition: Statement): void {
  if (definition.unit.module !== from.unit.module || from.isExtension) return;
  // Most have no status, and a short search is quicker than the cache.
  if (definition.children.length < 32 && !definition.first("status")) return;
  const rank = statusRank(definition);
  const own = rank > 0 ? statusRank(from) : 0;
  if (own >= rank) return;
  const status = STATUSES[rank];
  const { keyword, argument } = definition;
  from.error(
    "status",
    `a ${STATUSES[own]} definition cannot use the ${status} ${keyword} "${argument}"`,
  );
}
