import { reportModelFaults, type Stranger } from "../data/constraints/model_faults.ts";
import { modulesIn } from "../data/constraints/presence.ts";
import { Validator } from "../data/constraints/validator.ts";
import type { Evaluator } from "../data/query/evaluator.ts";
import { type Extent, isWhole } from "../data/query/extent.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import type { DataSchema } from "../data/tree/data_schema.ts";
import type { Faults } from "../data/tree/faults.ts";
import type { Sources } from "../data/tree/sources.ts";
import type { Reporter } from "../diagnostics/reporter.ts";

/** Data, with what is known of it. */
export interface DataTree {
  readonly schema: DataSchema;
  readonly root: DataNode;
  readonly extent: Extent;
  readonly sources: Sources;
}

/** Checks a tree as far as it is whole, and reports `faults` with those that it finds. */
export function checkTree(
  { schema, root, extent, sources }: DataTree,
  faults: Faults,
  reporter: Reporter,
  strangers: readonly Stranger[] = [],
): Evaluator {
  const validator = new Validator(root, schema.names, faults, extent);
  validator.run();
  faults.report(reporter, sources);
  const present = extent.presentOnly ? modulesIn(root) : undefined;
  reportModelFaults(root, {
    isWhole: (node) => isWhole(extent, node),
    includes: (module) => present?.has(module) ?? true,
    configOnly: extent.configOnly,
    strangers,
  }, reporter);
  return validator.evaluator;
}
