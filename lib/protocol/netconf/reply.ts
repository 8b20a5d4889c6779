import type { Name } from "../../data/read/names.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { MONITORING, NETCONF, NMDA } from "../../data/tree/namespaces.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { readError } from "../errors.ts";
import {
  admits,
  isOf,
  lacks,
  readDatastore,
  readEmpty,
  readSequence,
  readTopNode,
  refuse,
  refuseChild,
} from "../grammar.ts";
import type { Context } from "../message.ts";

/** The operations whose replies hold top-level nodes in a `data`. */
const RETRIEVALS = ["get", "get-config", "get-data"];

/** Gives a reply's tree the way to the operation that the request named. Returns its output. */
export function outputOf({ builder, request }: Context): DataNode | undefined {
  const input = request?.input;
  if (!input || builder.messages[0]) return input && builder.messages[0];
  const copy = (node: DataNode): DataNode => {
    if (!node.parent) return builder.root;
    const twin = builder.add(copy(node.parent), node.slot, 0);
    for (const key of node.slot.keys) {
      const { value, variant } = node.child(key)!;
      Object.assign(builder.add(twin, key, 0), { value, variant });
    }
    return twin;
  };
  const parent = copy(input.parent!);
  return builder.add(parent, builder.slotOf(parent.slot, input.slot.module, input.slot.name)!, 0);
}

/** Reads one child as an output parameter. */
export function readParameter(context: Context, name: Name): true {
  const { reader, builder } = context;
  const output = outputOf(context)!;
  const slot = builder.slotOf(output.slot, name.module, name.name);
  if (slot) reader.node(output, slot);
  else {
    builder.refuseUnknown(output, name);
    reader.content();
  }
  return true;
}

/** rpc-reply = ok / *rpc-error *content, with any attributes (RFC 6241 §4.2 to §4.4) */
export function readReply(context: Context, owner: Name): void {
  const { reader, builder, message, request } = context;
  message.messageId = reader.attribute("message-id");
  checkMessageId(context, owner);
  if (builder.type && !admits(context, owner, "reply", "data", "config", "get", "edit")) return;
  let content: Name | undefined;
  const seen = readSequence(context, owner, {
    protocols: [NETCONF],
    parts: {
      ok: { read: (name) => readEmpty(context, name) },
      "rpc-error": { occurs: "many", read: (name) => readError(context, name) },
    },
    other(name) {
      const isTaken = readContent(context, name, content === undefined);
      if (isTaken) content ??= name;
      return isTaken;
    },
  });
  // Devices do put warnings beside an <ok/>.
  const failure = message.errors.find(({ severity }) => severity !== "warning");
  const ok = seen.get("ok");
  if (ok && (content || failure)) {
    refuse(context, ok, `<ok/> cannot stand beside <${content?.name ?? "rpc-error"}>`);
  }
  if (content || (!failure && outputOf(context))) return;
  message.hasData = false;
  if (!failure && RETRIEVALS.includes(request?.operation ?? "")) lacks(context, owner, "<data>");
  else if (builder.type !== "reply" && (builder.type || !ok)) {
    const what = failure ? `the error ${quote(failure.tag)}, and no data` : "no data";
    builder.faults.warn(builder.root, "unchecked", `this reply holds ${what}`, owner.offset);
  }
}

function checkMessageId(context: Context, owner: Name): void {
  const [own, asked] = [context.message.messageId, context.request?.messageId];
  if (own === undefined || asked === undefined || own === asked) return;
  refuse(
    context,
    owner,
    `this reply has the message-id ${quote(own)}, and its request ${quote(asked)}`,
  );
}

/** False for what cannot stand in this reply. */
function readContent(context: Context, name: Name, isFirst: boolean): boolean {
  const { reader, builder, message, request } = context;
  if (request?.input) return readParameter(context, name);
  if (name.name !== "data" || !isOf(context, name, NETCONF, NMDA, MONITORING)) {
    if (builder.type === "reply" && !request) return readTopNode(context, name);
    if (!request && !isOf(context, name, NETCONF)) {
      const hint =
        "; data belongs in <data>, and the output of an RPC needs its request (--request)";
      refuseChild(context, { ...name, name: "rpc-reply" }, name, hint);
      message.hasData = false;
      return true;
    }
    if (!request?.isMissing) return false;
    const why = `<${name.name}> was not checked, as the request that it answers is not at hand`;
    builder.faults.warn(builder.root, "unchecked", why, name.offset);
    message.hasData = false;
    reader.content();
    return true;
  }
  if (!isFirst) return false;
  const operation = request?.operation;
  if (operation === "get-schema" || (name.written !== "" && isOf(context, name, MONITORING))) {
    message.hasData = false;
    reader.content();
    return true;
  }
  if (operation !== undefined && !RETRIEVALS.includes(operation)) return false;
  if (builder.type === "reply") builder.type = "get";
  readDatastore(context, name);
  return true;
}
