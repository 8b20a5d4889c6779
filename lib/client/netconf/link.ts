import { YangError } from "../../diagnostics/error.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { follow, within } from "../device/deadline.ts";
import { DeviceError } from "../device/error.ts";
import type { Reply } from "../device/replies.ts";
import type { Call } from "../device/transport.ts";
import { lacks } from "./capabilities.ts";
import { type Channel, GRACE } from "./channel.ts";
import { Events } from "./events.ts";
import { leaf } from "./operations.ts";
import { requireOk } from "./outcome.ts";

const NOTIFICATIONS = "urn:ietf:params:xml:ns:netconf:notification:1.0";
const READS = /^\s*<get(-config|-data)?[\s/>]/;

/** A channel that several calls share: whose turn it is, and the one subscription. */
export class Link {
  readonly #channel: Channel;
  readonly #events = new Events();
  #turn: Promise<unknown> = Promise.resolve();
  #subscription: { readonly stream: string; readonly started: Promise<void> } | undefined;

  constructor(channel: Channel) {
    this.#channel = channel;
    channel.listener = this.#events;
  }

  /** Runs work once all that came before it has ended. It must end when the signal fires. */
  inTurn<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(() => {
      signal.throwIfAborted();
      return work();
    });
    this.#turn = done.catch(() => {});
    return done;
  }

  async request(operation: string, signal: AbortSignal | undefined): Promise<Uint8Array> {
    const { capabilities } = this.#channel;
    if (!this.#subscription || capabilities.has("interleave")) {
      return await this.#channel.request(operation, signal);
    }
    // Such a device may drop a request in silence (RFC 5277 §1.3), so only a read is tried.
    const purpose = "a call on a session with a subscription";
    if (!READS.test(operation)) throw lacks("interleave", purpose);
    const send = (own: AbortSignal): Promise<Uint8Array> => this.#channel.request(operation, own);
    return await within(2 * GRACE, [signal], send).catch((error) => {
      throw error.code === "timeout" && !signal?.aborted ? lacks("interleave", purpose) : error;
    });
  }

  /** It stays out of another call's lock, and holds up nothing while it waits for its reply. */
  async requestInTurn(operation: string, signal: AbortSignal): Promise<Uint8Array> {
    const send = (): Promise<{ reply: Promise<Uint8Array> }> =>
      Promise.resolve({ reply: this.request(operation, signal) });
    return await (await this.inTurn(signal, send)).reply;
  }

  /** Sends an operation that returns `<ok/>`. Without a call, it is sent whoever has given up. */
  async perform(operation: string, call?: Call): Promise<void> {
    const bytes = await this.request(operation, call?.signal);
    if (requireOk(bytes).length > 0 && call) tellWarnings(bytes, call);
  }

  /** RFC 5277 gives a session one subscription, and no way to end it. So loops share it. */
  async subscribe(stream: string, call: Call, until: AbortSignal): Promise<AsyncIterable<Reply>> {
    this.#channel.capabilities.require("notification", "a subscription");
    const own = new AbortController();
    follow(own, [until, call.signal]);
    try {
      const replies = this.#events.open(call.replies, own.signal);
      const { started } = await this.inTurn(call.signal, () => Promise.resolve(this.#join(stream)));
      await started;
      return replies;
    } catch (error) {
      own.abort();
      throw error;
    }
  }

  #join(stream: string): { readonly started: Promise<void> } {
    if (!this.#subscription) {
      const parameters = stream === "NETCONF" ? "" : leaf("stream", stream);
      const operation =
        `<create-subscription xmlns="${NOTIFICATIONS}">${parameters}</create-subscription>`;
      const started = this.perform(operation).catch((error) => {
        if (error instanceof DeviceError) this.#subscription = undefined;
        throw error;
      });
      this.#subscription = { stream, started };
    }
    if (this.#subscription.stream === stream) return this.#subscription;
    const taken = quote(this.#subscription.stream);
    throw new YangError(
      "unsupported",
      `this session has the stream ${taken}, and can have only one`,
    );
  }
}

/** Hands the warnings of a success to `onDiagnostic`. No fault of the reply undoes the success. */
export function tellWarnings(bytes: Uint8Array, { replies }: Call): void {
  try {
    replies.read(bytes, { type: "reply", request: { isMissing: true } });
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
  }
}
