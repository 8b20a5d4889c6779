import { type BodyForm, readBody } from "../data/read/body.ts";
import { type DocumentType, MESSAGE_KINDS } from "../data/read/builder.ts";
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

interface Envelope {
  readonly protocols: readonly string[];
  readonly read: Grammar;
  /** Whether it is known with no namespace too. The other names are too common as those of nodes. */
  readonly isOftenPasted?: boolean;
  /** Whether it can be sent to or by a resource below the root, which RESTCONF alone has. */
  readonly isForResource?: boolean;
}

const ENVELOPES = new Map<string, Envelope>([
  ["rpc", { protocols: [NETCONF], read: readRpc, isOftenPasted: true }],
  ["rpc-reply", { protocols: [NETCONF], read: readReply, isOftenPasted: true }],
  ["hello", { protocols: [NETCONF], read: readHello }],
  ["ok", { protocols: [NETCONF], read: readOk, isOftenPasted: true }],
  ["edit-config", { protocols: [NETCONF], read: readRequest, isOftenPasted: true }],
  ["edit-data", { protocols: [NMDA], read: readRequest }],
  ["action", { protocols: [YANG], read: readRequest }],
  ["data", { protocols: [NETCONF, NMDA, RESTCONF], read: readData, isOftenPasted: true }],
  ["config", { protocols: [NETCONF, NMDA], read: readData, isOftenPasted: true }],
  ["notification", { protocols: [NOTIFICATION, RESTCONF], read: readNotification }],
  ["yang-patch", { protocols: [YANG_PATCH], read: readPatch, isForResource: true }],
  ["errors", { protocols: [RESTCONF], read: readRestconfErrors, isForResource: true }],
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
  checkType(context);
}

/** A message or a template is in no datastore, whether the path or the document names it. */
function checkType(context: Context): void {
  const { builder: { type = "data", messages }, message, at } = context;
  const slot = at.find((step) => step.slot.isMessage)?.slot ?? messages[0]?.slot;
  if (!slot || !message.hasData) return;
  const place = { offset: messages[0]?.offset ?? 0 };
  const wanted = MESSAGE_KINDS[type];
  const isOtherKind = wanted !== undefined &&
    (slot.isTemplate || (wanted === "notification") !== (slot.kind === "notification"));
  if (isOtherKind || type === "config" || type === "edit") {
    refuse(context, place, `"${slot.name}" has no document of the type "${type}"`);
  } else if (slot.isTemplate && message.envelope) {
    refuse(context, place, `"${slot.name}" is a document of its own, and stands in no envelope`);
  }
}

function envelopeNamed(context: Context, name: Name): Envelope | undefined {
  const envelope = ENVELOPES.get(name.name);
  if (!envelope || (name.written === "" && !envelope.isOftenPasted)) return undefined;
  return isOf(context, name, ...envelope.protocols) ? envelope : undefined;
}

/** Undefined for a document that is data, with nothing around it. */
function grammarOf(
  context: Context,
  name: Name,
  usual: DocumentType | undefined,
): Grammar | undefined {
  const { builder, request, at } = context;
  const envelope = envelopeNamed(context, name);
  if (at.length > 0) return envelope?.isForResource ? envelope.read : undefined;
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
  if (envelope && (!slot?.isTemplate || usual === "edit")) return envelope.read;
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
