import { type Builder, MESSAGE_KINDS } from "../read/builder.ts";
import type { DataNode } from "../tree/data_node.ts";

/**
 * The operation, notification or template of a document. It stands alone, below the containers and
 * keys that lead to it (RFC 7950 §7.15.2, §7.16.2).
 */
export function checkMessage({ root, type, faults, messages }: Builder): DataNode | undefined {
  const [message, second] = messages;
  if (!message && !(type && MESSAGE_KINDS[type])) return undefined;
  const what = message?.slot.isTemplate
    ? "yang-data or structure"
    : type === "notif"
    ? "notification"
    : "RPC or action";
  if (!message) {
    let hint = type === "reply" ? "; a reply needs its request" : "";
    if (type === "rpc" && root.first) hint = '; the data of an edit-config has the type "edit"';
    return void faults.add(root, "missing-node", `the document holds no ${what}${hint}`);
  }
  if (second) faults.add(second, "bad-shape", `there can be only one ${what}`);
  for (let node = message; node.parent && !second; node = node.parent) {
    for (const other of node.parent.writtenChildren()) {
      if (other === node || other.slot.node!.isKey) continue;
      faults.add(other, "bad-shape", `"${other.slot.name}" is not on the way to the ${what}`);
    }
  }
  return message;
}
