import type { Statement } from "../../modules/statement.ts";
import { STATUSES } from "../../modules/status.ts";
import { enclosing, withCause } from "../cause.ts";
import type { Node } from "../node.ts";

/** RFC 7950 §7.21.2, for a node that a leafref, `key` or `unique` of `user` names. */
export function checkStatusOf(user: Node, used: Node, reference: Statement): void {
  if (user.module !== used.module || !reference.unit.reporter.strict) return;
  // The rule holds within a module, and so not for what another one adds by a deviation.
  const deviation = enclosing(reference, "deviation");
  if (deviation && deviation.unit.module !== used.module) return;
  const { status } = used;
  if (status === "current" || STATUSES.indexOf(user.status) >= STATUSES.indexOf(status)) return;
  const message =
    `a ${user.status} definition cannot use the ${status} ${used.kind} "${used.name}"`;
  reference.error("status", withCause(reference, message, { node: user }));
}
