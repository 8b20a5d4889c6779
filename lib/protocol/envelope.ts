import type { DocumentType } from "../data/read/builder.ts";
import type { Name } from "../data/read/names.ts";
import { NETCONF, NMDA, NOTIFICATION, RESTCONF, YANG } from "../data/tree/namespaces.ts";
import { readErrors } from "./errors.ts";
import { admits, isOf, readDatastore, readEmpty, readTopNode, refuse, shown } from "./grammar.ts";
import type { Context } from "./message.ts";
import { outputOf, readParameter, readReply } from "./netconf/reply.ts";
import { readHello, readRequest, readRpc } from "./netconf/request.ts";
import { readNotification } from "./notification.ts";

// What a document is, by its first name: an envelope of NETCONF or RESTCONF, or else data.

type Grammar = (context: Context, owner: Name) => void;

const ENVELOPES = new Map<string, readonly [protocols: string[], Grammar]>([
  ["rpc", [[NETCONF], readRpc]],
  ["rpc-reply", [[NETCONF], readReply]],
  ["hello", [[NETCONF], readHello]],
  ["ok", [[NETCONF], readOk]],
  ["edit-config", [[NETCONF], readRequest]],
  ["edit-data", [[NMDA], readRequest]],
  ["action", [[YANG], readRequest]],
  ["data", [[NETCONF, NMDA, RESTCONF], readData]],
  ["config", [[NETCONF, NMDA], readData]],
  ["notification", [[NOTIFICATION, RESTCONF], readNotification]],
  ["errors", [[RESTCONF], readRestconfErrors]],
]);

/** Reads a whole document into the builder's tree, and what its envelope says into the message. */
export function readDocument(context: Context, usual?: DocumentType): void {
  const { reader, message, request } = context;
  const first = reader.peek();
  const grammar = first && grammarOf(context, first);
  if (grammar) {
    message.envelope = first.name;
    reader.children((name) => {
      if (name.offset === first.offset) return grammar(context, name);
      refuse(context, name, `${shown(context, name)} cannot stand beside ${shown(context, first)}`);
      reader.content();
    });
  } else if (request?.input) {
    outputOf(context);
    reader.children((name) => readParameter(context, name));
  } else {
    context.builder.type ??= usual;
    reader.children((name) => readTopNode(context, name));
  }
  reader.end();
}

function grammarOf(context: Context, name: Name): Grammar | undefined {
  const { builder, request } = context;
  const [protocols, grammar] = ENVELOPES.get(name.name) ?? [];
  // These are too common as names of nodes to be envelopes with no namespace.
  const needsNamespace = ["action", "notification", "errors", "hello"].includes(name.name);
  const isEnvelope = protocols && isOf(context, name, ...protocols) &&
    !(needsNamespace && name.written === "");
  if (request?.input) {
    const output = request.input.slot.parent!.named(request.input.slot.name)
      .find(({ kind, module }) => kind === "output" && module === request.input!.slot.module)!;
    if (output.child(name.module ?? "", name.name)) return undefined;
    if (name.module === output.module && ["output", output.name].includes(name.name)) {
      return () => context.reader.inside(outputOf(context)!);
    }
  }
  const slot = builder.slotOf(builder.root.slot, name.module, name.name);
  // A module may describe an envelope, as RFC 5277's does. Its templates say more than a grammar.
  if (isEnvelope && !slot?.isTemplate) return grammar;
  if (slot || name.module === undefined) return undefined;
  const isWanted = (type: string): boolean => (builder.type ?? type) === type;
  const isParameters = name.name === "input"
    ? isWanted("rpc")
    : name.name === "output" && isWanted("reply");
  return isParameters ? readParameters : undefined;
}

function readData(context: Context, owner: Name): void {
  const { builder, request } = context;
  if (builder.type === "reply" && !request?.input) builder.type = "get";
  // RESTCONF's datastore holds data in each of the ways that NETCONF's does.
  if (admits(context, owner, "data", "config", "get", "edit")) readDatastore(context, owner);
}

function readOk(context: Context, owner: Name): void {
  if (!admits(context, owner, "reply")) return;
  readEmpty(context, owner);
  context.message.hasData = outputOf(context) !== undefined;
}

function readRestconfErrors(context: Context, owner: Name): void {
  const { builder, message } = context;
  readErrors(context, owner);
  message.hasData = false;
  if (!builder.type || builder.type === "reply") return;
  builder.faults.warn(
    builder.root,
    "unchecked",
    "this reply holds errors, and no data",
    owner.offset,
  );
}

/** RESTCONF names the operation in the URL alone (RFC 8040 §3.6). */
function readParameters(context: Context, owner: Name): void {
  const { reader, builder, message } = context;
  builder.type = owner.name === "input" ? "rpc" : "reply";
  const [rpc, other] = builder.root.slot.children
    .filter(({ module, kind }) => module === owner.module && kind === owner.name);
  if (rpc && !other) return reader.node(builder.root, rpc);
  refuse(
    context,
    owner,
    `"${owner.name}" does not say which operation is meant; give its path with --at`,
  );
  reader.content();
  message.hasData = false;
}
