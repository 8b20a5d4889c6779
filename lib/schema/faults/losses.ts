import type { Fault } from "../../diagnostics/reporter.ts";
import { type Module, modulesInSight, type Unit } from "../../modules/unit.ts";
import { GRAMMAR } from "../../syntax/grammar.ts";
import { DATA_KEYWORDS } from "../properties.ts";

/** Text of an implemented module that could not be read, and could say anything. */
export interface Loss {
  readonly faults: readonly Fault[];
  /** The modules whose nodes it could define, augment or deviate. Undefined for any. */
  readonly modules: readonly string[] | undefined;
  /** For a missing submodule, which is taken to add to its module, and to change nothing. */
  readonly onlyAdds: boolean;
}

const BODY = [...DATA_KEYWORDS, "revision", "typedef", "grouping", "identity", "feature"]
  .concat("extension", "augment", "deviation", "rpc", "notification");

/** Whether reading came past its imports. */
function hasHeader({ root }: Unit): boolean {
  return root.children.some(({ keyword }) => BODY.includes(keyword));
}

/** The faults of top-level keywords that may be misspellings of `augment` or `deviation`. */
function strayPaths({ root }: Unit): Fault[] {
  return root.children
    .filter(({ keyword, argument }) => !GRAMMAR.has(keyword) && argument.startsWith("/"))
    .flatMap(({ faults }) => faults);
}

export function lossesOf(module: Module): Loss[] {
  const missing = module.missing.flatMap(({ faults }) => faults);
  const losses: Loss[] = [{ faults: missing, modules: [module.name], onlyAdds: true }];
  for (const unit of module.units) {
    if (!unit.broken && !unit.faults) continue;
    // One broken file keeps all those of its module out of the tree.
    const seen = (unit.broken ? module.units : [unit]).flatMap(modulesInSight);
    const modules = !unit.broken || hasHeader(unit) ? seen.map(({ name }) => name) : undefined;
    const faults = unit.broken ? unit.syntaxFaults : strayPaths(unit);
    losses.push({ faults, modules, onlyAdds: false });
  }
  return losses.filter(({ faults }) => faults.length > 0);
}
