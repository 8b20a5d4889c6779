import type { Name } from "../../data/read/names.ts";
import { NETCONF, YANG } from "../../data/tree/namespaces.ts";
import {
  admits,
  isOf,
  lacks,
  readSequence,
  readText,
  readTopNode,
  refuse,
  refuseChild,
} from "../grammar.ts";
import type { Context } from "../message.ts";
import { isEdit, isOperation, readOperation } from "./operations.ts";
import { readCount } from "./parameters.ts";

/** rpc = operation, with any attributes (RFC 6241 §4.1) */
export function readRpc(context: Context, owner: Name): void {
  const { reader, message } = context;
  message.messageId = reader.attribute("message-id");
  let count = 0;
  reader.children((child) => {
    if (++count > 1) refuseChild(context, owner, child, ", which has its one operation");
    else readRequest(context, child, owner);
  });
  if (count > 0) return;
  lacks(context, owner, "an operation");
  message.hasData = false;
}

/** An operation, with or without an `rpc` around it. */
export function readRequest(context: Context, operation: Name, rpc?: Name): void {
  const { reader, builder, message } = context;
  const isBuiltIn = isOperation(context, operation);
  if (isBuiltIn && isEdit(operation.name) && builder.type !== "rpc") {
    if (admits(context, operation, "edit", "config", "data", "get")) {
      readOperation(context, operation);
    }
    return;
  }
  if (!admits(context, rpc ?? operation, "rpc")) return;
  const slot = builder.slotOf(builder.root.slot, operation.module, operation.name);
  if (isBuiltIn) message.operation = operation.name;
  if (operation.name === "action" && !slot && isOf(context, operation, YANG)) {
    readAction(context, operation);
  } else if (slot?.kind === "input") reader.node(builder.root, slot);
  else if (isBuiltIn && !isEdit(operation.name)) readOperation(context, operation);
  else if (isBuiltIn || slot || isOf(context, operation, NETCONF)) {
    const hint = isBuiltIn
      ? '; the data of an edit-config has the type "edit"'
      : slot
      ? "; the way to an action belongs in <action>"
      : ", as it is no operation";
    refuseChild(context, { ...operation, name: "rpc" }, operation, hint);
    message.hasData = false;
  } else readTopNode(context, operation);
}

/** RFC 7950 §7.15.2 */
function readAction(context: Context, owner: Name): void {
  const { reader, builder } = context;
  reader.children((name) => readTopNode(context, name));
  const [input] = builder.messages;
  if (input?.parent !== builder.root) return;
  refuse(context, owner, `"${input.slot.name}" is an RPC, so it has no <action> around it`);
}

/** hello = capabilities [session-id] (RFC 6241 §8.1) */
export function readHello(context: Context, owner: Name): void {
  const protocols = [NETCONF];
  function readCapabilities(list: Name): void {
    const capability = { occurs: "many", read: () => readText(context) } as const;
    const seen = readSequence(context, list, { protocols, parts: { capability } });
    if (seen.size === 0) lacks(context, list, "a <capability>");
  }
  readSequence(context, owner, {
    protocols,
    parts: {
      capabilities: { occurs: "once", read: readCapabilities },
      "session-id": { read: (name) => readCount(context, name) },
    },
  });
  context.message.hasData = false;
}
