import { readablePath } from "../../data/path/format.ts";
import { isSingle, type Path } from "../../data/path/path.ts";

// Where an entry goes (RFC 8040 §4.8.5, §4.8.6; RFC 8072 §2.5).

export const WHERES = ["before", "after", "first", "last"] as const;

/** Why the node at `target` cannot be given a place, beside `point` if there is one. */
export function whyNoPlace(target: Path, point: Path | undefined): string | undefined {
  const step = target.at(-1);
  if (!step?.slot.isUserOrdered || !isSingle(step)) {
    return "only an entry of a list or leaf-list that is ordered by the user has a place";
  }
  if (!point) return undefined;
  const anchor = point.at(-1);
  const isSibling = anchor?.slot === step.slot && isSingle(anchor) &&
    readablePath(point.slice(0, -1)) === readablePath(target.slice(0, -1));
  return isSibling ? undefined : "the point must be an entry of the same list as the target";
}
