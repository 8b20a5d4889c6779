import { type BodyForm, readBody } from "../data/read/body.ts";
import type { DocumentType } from "../data/read/builder.ts";
import type { Name } from "../data/read/names.ts";
import {
  NETCONF,
  NMDA,
  NOTIFICATION,
  RESTCONF,
  YANG,
  YANG_PATCH,
} from "../data/tree/namespaces.ts";
import { readErrors } from "./errors.ts";
import { isGnmi, readGnmi } from "./gnmi/read.ts";
import { admits, isOf, readDatastore, readEmpty, readTopNode, refuse, shown } from "./grammar.ts";
import type { Context } from "./message.ts";
import { outputOf, readParameter, readReply } from "./netconf/reply.ts";
import { readHello, readRequest, readRpc } from "./netconf/request.ts";
import { readNotification } from "./notification.ts";
import { readPatch } from "./restconf/read_patch.ts";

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
  ["yang-patch", [[YANG_PATCH], readPatch]],
  ["errors", [[RESTCONF], readRestconfErrors]],
]);

export interface Expectation {
  /** The type of a document that does not say. */
  readonly usual?: DocumentType | undefined;
  readonly form?: BodyForm | undefined;
}

/** Reads a whole document into the builder's tree, and what its envelope says into the message. */
export function readDocument(context: Context, { usual, form }: Expectation = {}): void {
  const { reader, builder, message, request, at } = context;
  const first = reader.peek();
  const grammar = first && grammarOf(context, first, usual);
  if (grammar) {
    message.envelope = first.name;
    reader.children((name) => {
      if (name.offset === first.offset) return grammar(context, name);
      refuse(context, name, `${shown(context, name)} cannot stand beside ${shown(context, first)}`);
      reader.content();
    });
  } else if (at.length > 0) message.body = readBody(reader, at, form);
  else if (first && isGnmi(context, first)) readGnmi(context, first, usual);
  else if (request?.input) {
    outputOf(context);
    reader.children((name) => readParameter(context, name));
  } else {
    if (usual === "rpc") builder.type ??= usual;
    reader.children((name) => readTopNode(context, name));
  }
  reader.end();
}

function grammarOf(
  context: Context,
  name: Name,
  usual: DocumentType | undefined,
): Grammar | undefined {
  const { builder, request, at } = context;
  const [protocols, grammar] = ENVELOPES.get(name.name) ?? [];
  // The others are too common as names of nodes to be envelopes with no namespace.
  const isPasted = /^(rpc|rpc-reply|ok|edit-config|data|config)$/.test(name.name);
  const isEnvelope = protocols && isOf(context, name, ...protocols) &&
    (isPasted || name.written !== "");
  // RESTCONF alone has resources below the root.
  if (at.length > 0) {
    return isEnvelope && /^(yang-patch|errors)$/.test(name.name) ? grammar : undefined;
  }
  if (request?.input) {
    const { parent, name: operation, module } = request.input.slot;
    const output = builder.slotOf(parent!, module, operation)!;
    if (output.child(name.module ?? "", name.name)) return undefined;
    if (name.module === module && ["output", operation].includes(name.name)) {
      return () => context.reader.inside(outputOf(context)!);
    }
  }
  const slot = builder.slotOf(builder.root.slot, name.module, name.name);
  // A module may describe an envelope, as RFC 5277's does. Only its templates take precedence.
  if (isEnvelope && (!slot?.isTemplate || usual === "edit")) return grammar;
  if (slot || name.module === undefined) return undefined;
  const type = name.name === "input" ? "rpc" : name.name === "output" ? "reply" : undefined;
  return type && (builder.type ?? type) === type ? readParameters : undefined;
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
