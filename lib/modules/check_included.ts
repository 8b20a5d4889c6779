import type { Statement } from "./statement.ts";
import type { Unit } from "./unit.ts";

/** For each YANG 1 submodule, itself and all that it includes, directly or not. */
const inSight = new WeakMap<Unit, Set<Unit>>();

/** RFC 6020 §5.1. A warning, as the meaning is clear and YANG 1.1 dropped the rule. */
export function checkIncluded(from: Statement, { unit: home, keyword, argument }: Statement): void {
  const { unit } = from;
  const { module } = unit;
  if (home === unit || unit.version > 1 || !unit.isSubmodule || !module?.isInput) return;
  if (home.module !== module) return;
  let seen = inSight.get(unit);
  if (!seen) {
    inSight.set(unit, seen = new Set([unit]));
    const byName = new Map(module.units.map((each) => [each.name, each]));
    for (const { root } of seen) {
      for (const include of root.all("include")) seen.add(byName.get(include.argument) ?? unit);
    }
  }
  if (seen.has(home)) return;
  const remedy = home.isSubmodule ? `"include ${home.name}"` : "yang-version 1.1";
  from.warn(
    "bad-include",
    `the ${keyword} "${argument}" is in "${home.name}", so this needs ${remedy}`,
  );
  // Once is enough for each.
  seen.add(home);
}
