import type { DataNode } from "../../data/tree/data_node.ts";
import type { Faults } from "../../data/tree/faults.ts";
import { NETCONF, YANG } from "../../data/tree/namespaces.ts";

/** The editor would obey NETCONF's attributes, which mean nothing to a RESTCONF device. */
export function refuseSteering(node: DataNode, faults: Faults): void {
  for (const { module, name } of node.extras?.annotations ?? []) {
    if (module !== NETCONF && module !== YANG) continue;
    const message =
      `RESTCONF has no attribute "${name}"; use a YANG Patch, with an edit for this node`;
    faults.add(node, "unknown-annotation", message);
  }
  for (let child = node.first; child; child = child.next) refuseSteering(child, faults);
}
