import type { Schema } from "../../schema/schema.ts";
import { DEFAULT_TIMEOUT } from "../device/deadline.ts";
import type { CallOptions } from "../device/device.ts";
import { Session } from "../device/session.ts";
import type { Call } from "../device/transport.ts";
import { ClientModel } from "../model/client_model.ts";
import type { Model } from "../types/nodes.ts";
import type { Candidate } from "./candidate.ts";
import { Channel } from "./channel.ts";
import type {
  CommitOptions,
  NetconfDevice,
  NetconfOptions,
  NetconfWriteOptions,
} from "./options.ts";
import { NetconfTransport } from "./transport.ts";

class NetconfSession extends Session<NetconfWriteOptions> {
  readonly capabilities: readonly string[];
  readonly sessionId: number | undefined;
  readonly #transport: NetconfTransport;

  constructor(model: ClientModel, channel: Channel, options: NetconfOptions) {
    const transport = new NetconfTransport(model, channel);
    super(model, transport, options);
    this.#transport = transport;
    this.capabilities = channel.capabilities.uris;
    this.sessionId = channel.capabilities.sessionId;
  }

  rpc(xml: string, options: CallOptions = {}): Promise<string> {
    return this.run(options, (call) => this.#transport.rpc(xml, call));
  }

  commit(options: CommitOptions = {}): Promise<void> {
    return this.#inTurn(options, (candidate, call) => candidate.commit(options, call));
  }

  discard(options: CallOptions = {}): Promise<void> {
    return this.#inTurn(options, (candidate, call) => candidate.discard(call));
  }

  cancelCommit(options: CommitOptions = {}): Promise<void> {
    const { persistId } = options;
    return this.#inTurn(options, (candidate, call) => candidate.cancelCommit(persistId, call));
  }

  #inTurn(
    options: CallOptions,
    work: (candidate: Candidate, call: Call) => Promise<void>,
  ): Promise<void> {
    const { link, candidate } = this.#transport;
    return this.run(options, (call) => link.inTurn(call.signal, () => work(candidate, call)));
  }
}

/** Starts a NETCONF session (RFC 6241) on a pair of byte streams, such as those of SSH or TLS. */
export function netconf<Root, Events>(
  model: Model<Root, Events>,
  options: NetconfOptions,
): Promise<NetconfDevice<Events>>;
/** A NETCONF session for a schema, with no types. */
export function netconf(model: Schema, options: NetconfOptions): Promise<NetconfDevice>;
export async function netconf(model: Model | Schema, options: NetconfOptions): Promise<unknown> {
  const client = ClientModel.of(model);
  const channel = await Channel.open(options, options?.timeout ?? DEFAULT_TIMEOUT, options?.signal);
  return new NetconfSession(client, channel, options);
}
