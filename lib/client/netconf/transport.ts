import { deletes, type Edit } from "../../data/change/edit.ts";
import { type Path, pathOf, select } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { YangError } from "../../diagnostics/error.ts";
import { decodeText } from "../../text/utf8.ts";
import { datastoreName } from "../device/datastore.ts";
import { within } from "../device/deadline.ts";
import type { Datastore, GetOptions, NotificationOptions } from "../device/device.ts";
import { DeviceError, saysMissing } from "../device/error.ts";
import { type Reply, ReplyReader } from "../device/replies.ts";
import type { Call, Transport } from "../device/transport.ts";
import type { ClientModel } from "../model/client_model.ts";
import { Candidate, concernsCandidate } from "./candidate.ts";
import { type Channel, GRACE } from "./channel.ts";
import { Link, tellWarnings } from "./link.ts";
import { type EditParameters, Operations } from "./operations.ts";
import type { NetconfWriteOptions } from "./options.ts";
import { plainMessage, requireSuccess } from "./outcome.ts";
import { checkOperation } from "./raw.ts";
import { settleRemovals } from "./removals.ts";

export class NetconfTransport implements Transport<NetconfWriteOptions> {
  readonly encoding = "xml";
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
    const isShared = datastoreName(options.datastore) === "candidate";
    const { root } = await (isShared ? this.link.inTurn(call.signal, retrieve) : retrieve());
    return root;
  }

  async write(edits: readonly Edit[], options: NetconfWriteOptions, call: Call): Promise<void> {
    const asked = datastoreName(options.datastore);
    const store = this.#targetFor(asked, options);
    const isDirect = store !== "candidate";
    const rollsBack = isDirect && this.#channel.capabilities.has("rollback-on-error");
    const createsNothing = edits.length === 1
      ? deletes(edits[0]!.operation)
      : edits.every(({ operation }) => operation === "delete");
    const parameters = { store, isNamed: asked === store, rollsBack, createsNothing };
    // What cannot be written is refused before a lock is taken.
    const whole = this.#operations.edit(edits, parameters);
    // An edit-data always rolls back (RFC 8526 §3.1.2).
    const isAtomic = !isDirect || (parameters.isNamed && this.#channel.capabilities.hasNmda);
    if (!isAtomic && edits.length > 1 && options.atomic !== false) {
      const purpose = "a transaction with no candidate, and without { atomic: false },";
      this.#channel.capabilities.require("rollback-on-error", purpose);
    }
    const edit = (): Promise<boolean> =>
      edits.length === 1 && edits[0]!.operation === "remove"
        ? this.#remove(edits[0]!, parameters, call)
        : this.#edit(edits, whole, parameters, call);
    await this.link.inTurn<unknown>(call.signal, () => {
      if (isDirect) return edit();
      if (asked === "candidate") return this.candidate.stage(edit, options, call);
      return this.candidate.transact(edit, options, call);
    });
  }

  async call(input: DataNode, call: Call): Promise<DataNode | undefined> {
    const bytes = await this.link.requestInTurn(this.#operations.invocation(input), call.signal);
    requireSuccess(bytes);
    return call.replies.read(bytes, { type: "reply", request: { input } }).top;
  }

  async rpc(xml: string, call: Call): Promise<string> {
    const name = checkOperation(xml);
    const textOf = (bytes: Uint8Array): string => {
      if (requireSuccess(bytes).length > 0) tellWarnings(bytes, call);
      plainMessage(bytes);
      return decodeText(bytes, 0, bytes.length);
    };
    if (!concernsCandidate(name)) return textOf(await this.link.requestInTurn(xml, call.signal));
    return await this.link.inTurn(call.signal, async () => {
      const text = textOf(await this.link.request(xml, call.signal));
      await this.candidate.notice(name, call);
      return text;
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

  async #retrieve(path: Path, options: GetOptions, { signal, replies }: Call): Promise<Reply> {
    const { name, xml } = this.#operations.retrieval(path, options);
    const bytes = await this.link.request(xml, signal);
    requireSuccess(bytes);
    return replies.read(bytes, { type: "get", request: { operation: name }, asked: path[0]?.slot });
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
    const { isBase11, isYuma } = this.#channel.capabilities;
    // Below a parent that is missing, Yuma creates the very node that it is told to remove.
    const edits = await settleRemovals(
      all,
      isBase11 && !isYuma,
      (path) => this.#probe(path, parameters, call),
    );
    if (edits.length === 0) return false;
    await this.link.perform(edits === all ? whole : this.#operations.edit(edits, parameters), call);
    return true;
  }

  /** As `#edit`, for a `remove` by itself. NETCONF 1.0 has only `delete`. */
  async #remove(edit: Edit, parameters: EditParameters, call: Call): Promise<boolean> {
    const operation = this.#channel.capabilities.isBase11 ? "remove" : "delete";
    try {
      await this.link.perform(this.#operations.edit([{ ...edit, operation }], parameters), call);
      return true;
    } catch (error) {
      if (!(error instanceof DeviceError) || !error.errors.every(saysMissing)) throw error;
      // The same tag can mean that something still refers to it.
      const path = pathOf(edit.node);
      const found = select(await this.#probe(path, parameters, call), path);
      if (found.some((node) => !node.isHollow)) throw error;
      return false;
    }
  }

  /** Reads what exists. An invalid value is no obstacle: it may be what is to be removed. */
  async #probe(path: Path, { store }: EditParameters, { signal }: Call): Promise<DataNode> {
    const datastore = store as Datastore;
    const call = { signal, replies: new ReplyReader(this.#model.schema, () => {}) };
    const { root, message } = await this.#retrieve(path, { content: "config", datastore }, call);
    if (message.hasData) return root;
    throw new YangError("invalid-reply", "the device's reply has no <data>");
  }
}
