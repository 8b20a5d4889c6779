import type { DataNode } from "../tree/data_node.ts";
import type { FaultCode } from "../tree/faults.ts";
import { deletes, type Operation } from "./edit.ts";

/** Why an operation cannot be done, given what is there (RFC 6241 §7.2). */
export function objectionTo(
  operation: Operation | "none",
  source: DataNode,
  existing: DataNode | undefined,
): [FaultCode, string] | undefined {
  const { slot } = source;
  if (slot.node!.isKey) {
    return deletes(operation)
      ? ["bad-path", "a key can be deleted only with its entry"]
      : undefined;
  }
  if (existing) {
    if (operation !== "create" || existing.isHollow) return undefined;
    return ["data-exists", `${slot.isMany ? "this entry of " : ""}"${slot.name}" exists already`];
  }
  if (operation === "delete" || operation === "move") {
    return ["data-missing", `there is no ${described(source)} to ${operation}`];
  }
  // A container without presence is there to be passed through, written or not.
  if (operation !== "none" || (slot.kind === "container" && slot.canBeImplicit)) return undefined;
  return ["data-missing", `there is no ${described(source)}, and the default operation is "none"`];
}

export function described({ slot }: DataNode): string {
  return `${slot.isMany ? "such entry of " : ""}"${slot.name}"`;
}
