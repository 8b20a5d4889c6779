import type { Node } from "../../schema/node.ts";
import { isDeleted } from "../read/annotator.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Faults } from "../tree/faults.ts";

/** RFC 7950 §7.9, for siblings that are in cases. An edit may delete one case and create another. */
export function checkCases(
  nodes: readonly DataNode[],
  isEdit: boolean,
  faults: Pick<Faults, "add">,
): void {
  const taken = new Map<Node, readonly [Node, DataNode]>();
  for (const node of nodes) {
    for (const branch of isEdit && isDeleted(node) ? [] : node.slot.cases) {
      const [other, first] = taken.get(branch.parent!) ?? [branch, node];
      taken.set(branch.parent!, [other, first]);
      if (other === branch) continue;
      const names = `"${node.slot.name}" and "${first.slot.name}"`;
      const message = `${names} are in different cases of the choice "${branch.parent!.name}"`;
      faults.add(node, "several-cases", message);
      break;
    }
  }
}
