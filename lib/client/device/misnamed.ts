import type { Stranger } from "../../data/constraints/model_faults.ts";
import { NETCONF } from "../../data/tree/namespaces.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { quote } from "../../diagnostics/excerpt.ts";

/**
 * Why an unknown node is the model's own under a wrong module, if it is. To pass over it would
 * read the data as absent. Another module's node of the same name is only unknown, unless it comes
 * in place of an output or of the top-level node that was `asked` for.
 */
export function whyMisnamed(stranger: Stranger, asked: Slot | undefined): string | undefined {
  const { parent, module, name, written } = stranger;
  const [meant] = parent.slot.named(name).filter((slot) => !slot.isMessage && !parent.child(slot));
  if (!meant) return undefined;
  const isAbsent = parent.slot.schemaChildren.some((node) =>
    node.name === name && node.module.name === module
  );
  if (isAbsent) return undefined;
  const isInherited = written === "" || module === parent.slot.module || module === NETCONF;
  const isInstead = parent.slot.kind === "output" ||
    (!!asked && parent.slot.named(name).includes(asked));
  if (!isInherited && !isInstead) return undefined;
  const given = written === "" ? "with no module" : `as a node of ${quote(written, 200)}`;
  return `the device sends "${name}" ${given}, and the model has it in "${meant.module}"`;
}
