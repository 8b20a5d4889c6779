import type { Edit } from "../../data/change/edit.ts";
import type { Path } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { YangError } from "../../diagnostics/error.ts";
import { decodeText } from "../../text/utf8.ts";
import { within } from "../device/deadline.ts";
import type { Datastore, GetOptions, NotificationOptions } from "../device/device.ts";
import { type Reply, ReplyReader } from "../device/replies.ts";
import type { Call, Transport } from "../device/transport.ts";
import type { ClientModel } from "../model/client_model.ts";
import { Candidate } from "./candidate.ts";
import { type Channel, GRACE } from "./channel.ts";
import { settleDeletions } from "./deletions.ts";
import { Link, tellWarnings } from "./link.ts";
import { type EditParameters, Operations, storeOf } from "./operations.ts";
import type { NetconfWriteOptions } from "./options.ts";
import { plainMessage, requireSuccess } from "./outcome.ts";
import { checkOperation } from "./raw.ts";

/** Leaves state, and the entries and keys that lead to it. Returns whether there is any. */
function keepState(node: DataNode): boolean {
  let hasState = false;
  node.keepChildren((child) => {
    const isKept = child.slot.isState || keepState(child);
    hasState ||= isKept;
    return isKept || child.slot.node!.isKey;
  });
  return hasState;
}

export class NetconfTransport implements Transport<NetconfWriteOptions> {
  readonly link: Link;
  readonly candidate: Candidate;
  readonly #model: ClientModel;
  readonly #channel: Channel;

  constructor(model: ClientModel, channel: Channel) {
    this.#model = model;
    this.#channel = channel;
    this.link = new Link(channel);
    this.candidate = new Candidate(channel.capabilities, this.link);
  }

  async read(path: Path, options: GetOptions, call: Call): Promise<DataNode | undefined> {
    const retrieve = (): Promise<Reply> => this.#retrieve(path, options, call);
    // In the middle of a write, the candidate holds what may never be committed.
    const isShared = storeOf(options.datastore) === "candidate";
    const { root } = await (isShared ? this.link.inTurn(call.signal, retrieve) : retrieve());
    return options.content !== "state" || keepState(root) ? root : undefined;
  }

  async write(edits: readonly Edit[], options: NetconfWriteOptions, call: Call): Promise<void> {
    const asked = storeOf(options.datastore);
    const store = this.#targetFor(asked, options);
    const isDirect = store !== "candidate";
    const rollsBack = isDirect && this.#channel.capabilities.has("rollback-on-error");
    const parameters = { store, isNamed: asked === store, rollsBack };
    // What cannot be written is refused before a lock is taken.
    const whole = this.#operations.edit(edits, parameters);
    // An edit-data always rolls back (RFC 8526 §3.1.2).
    const isAtomic = !isDirect || (parameters.isNamed && this.#channel.capabilities.hasNmda);
    if (!isAtomic && edits.length > 1 && options.atomic !== false) {
      const purpose = "a transaction with no candidate, and without { atomic: false },";
      this.#channel.capabilities.require("rollback-on-error", purpose);
    }
    const edit = (): Promise<boolean> => this.#edit(edits, whole, parameters, call);
    await this.link.inTurn<unknown>(call.signal, () => {
      if (isDirect) return edit();
      if (asked === "candidate") return this.candidate.stage(edit, options, call);
      return this.candidate.transact(edit, options, call);
    });
  }

  async call(input: DataNode, call: Call): Promise<DataNode | undefined> {
    const bytes = await this.#sendInTurn(this.#operations.invocation(input), call);
    requireSuccess(bytes);
    return call.replies.read(bytes, { type: "reply", request: { input } }).top;
  }

  async rpc(xml: string, call: Call): Promise<string> {
    const name = checkOperation(xml);
    return await this.link.inTurn(call.signal, async () => {
      const bytes = await this.link.request(xml, call.signal);
      if (requireSuccess(bytes).length > 0) tellWarnings(bytes, call);
      plainMessage(bytes);
      await this.candidate.notice(name, call);
      return decodeText(bytes, 0, bytes.length);
    });
  }

  subscribe(
    { stream = "NETCONF" }: NotificationOptions,
    call: Call,
    until: AbortSignal,
  ): Promise<AsyncIterable<Reply>> {
    // Without it, the lock could never be released.
    if (this.candidate.isStaged) {
      this.#channel.capabilities.require("interleave", "a subscription while changes are staged");
    }
    return this.link.subscribe(stream, call, until);
  }

  /** The writes that were cut short clean up first. */
  async close(): Promise<void> {
    await within(GRACE, [], (signal) => {
      const replies = new ReplyReader(this.#model.schema, undefined);
      return this.link.inTurn(signal, () => this.candidate.discard({ signal, replies }));
    }).catch(() => {});
    await this.#channel.close();
  }

  get #operations(): Operations {
    return new Operations(this.#model.schema.names, this.#channel.capabilities);
  }

  /** It stays out of another call's lock, and holds up nothing while it waits for its reply. */
  async #sendInTurn(operation: string, { signal }: Call): Promise<Uint8Array> {
    const send = (): Promise<{ reply: Promise<Uint8Array> }> =>
      Promise.resolve({ reply: this.link.request(operation, signal) });
    return await (await this.link.inTurn(signal, send)).reply;
  }

  async #retrieve(path: Path, options: GetOptions, { signal, replies }: Call): Promise<Reply> {
    const { name, xml } = this.#operations.retrieval(path, options);
    const bytes = await this.link.request(xml, signal);
    requireSuccess(bytes);
    return replies.read(bytes, { type: "get", request: { operation: name } });
  }

  /** The datastore that the edit goes to. */
  #targetFor(asked: string | undefined, options: NetconfWriteOptions): string {
    const { capabilities } = this.#channel;
    const commits = (options.confirmTimeout ?? options.persist ?? options.persistId) !== undefined;
    if (asked === undefined || asked === "running") {
      if (commits) capabilities.require("candidate", "a confirmed commit");
      const isDirect = asked && !commits && capabilities.has("writable-running");
      if (!isDirect && capabilities.has("candidate")) return "candidate";
      capabilities.require("writable-running", "a write with no :candidate");
      return "running";
    }
    if (commits) {
      throw new TypeError(`a write to "${asked}" makes no commit that could be confirmed`);
    }
    if (asked === "candidate") capabilities.require("candidate", "the candidate datastore");
    else if (!asked.includes(":")) {
      throw new YangError("unsupported", `the datastore "${asked}" cannot be edited`);
    }
    return asked;
  }

  /** Returns whether there was anything to send. */
  async #edit(
    all: readonly Edit[],
    whole: string,
    parameters: EditParameters,
    call: Call,
  ): Promise<boolean> {
    const { edits, createsNothing } = await settleDeletions(
      all,
      this.#channel.capabilities.isBase11,
      (path) => this.#probe(path, parameters.store as Datastore, call),
    );
    if (edits.length === 0) return false;
    const isWhole = edits === all && !createsNothing;
    const xml = isWhole ? whole : this.#operations.edit(edits, { ...parameters, createsNothing });
    await this.link.perform(xml, call);
    return true;
  }

  /** Reads what exists. An invalid value is no obstacle: it may be what is to be removed. */
  async #probe(path: Path, datastore: Datastore, { signal }: Call): Promise<DataNode> {
    const call = { signal, replies: new ReplyReader(this.#model.schema, () => {}) };
    const { root, message } = await this.#retrieve(path, { content: "config", datastore }, call);
    if (message.hasData) return root;
    throw new YangError("invalid-reply", "the device's reply has no <data>");
  }
}
