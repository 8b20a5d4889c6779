import { YangError } from "../../diagnostics/error.ts";
import { printable, quote } from "../../diagnostics/excerpt.ts";
import { messageIdOf, outerNameOf } from "../../documents/capture.ts";
import { Deframer, frame, FramingError } from "../../protocol/netconf/framing.ts";
import { NETCONF_NAMESPACE } from "../../protocol/netconf/write_edit.ts";
import { within } from "../device/deadline.ts";
import { Capabilities, CLIENT_HELLO } from "./capabilities.ts";
import { errorsIn } from "./outcome.ts";
import { type Streams, Wire } from "./wire.ts";

/** How long a device is given to end a session in good order, in milliseconds. */
export const GRACE = 1000;

/** Yuma loses a chunked request that reaches it in one read with the hello. */
const PAUSE = 200;

interface Waiter<T> {
  resolve(value: T): void;
  reject(reason: unknown): void;
}

/** Told of what a device sends unasked. */
export interface Listener {
  notify(bytes: Uint8Array): void;
  fail(reason: Error): void;
}

function broken(what: string): YangError {
  return new YangError("connection", printable(what));
}

export function envelope(id: string, operation: string): string {
  return `<rpc message-id="${id}" xmlns="${NETCONF_NAMESPACE}">${operation}</rpc>`;
}

/** The messages of one session (RFC 6241 §4). It knows no model. */
export class Channel {
  listener: Listener | undefined;
  readonly #wire: Wire;
  readonly #deframer = new Deframer("mark");
  /** In the order of sending. One that was given up stays, since its reply is still due. */
  readonly #unanswered = new Map<string, Waiter<Uint8Array>>();
  #greeting: Waiter<void> | undefined;
  #capabilities: Capabilities | undefined;
  #lastId = 0;
  #strayTimer: ReturnType<typeof setTimeout> | undefined;
  #failure: Error | undefined;

  /** Exchanges hellos. After a failure the streams have been let go. */
  static async open(streams: Streams, timeout: number, signal?: AbortSignal): Promise<Channel> {
    const channel = new Channel(streams);
    try {
      await within(timeout, [signal], () => channel.#greet());
      const { isYuma, isBase11 } = channel.capabilities;
      if (isYuma && isBase11) await new Promise((go) => setTimeout(go, PAUSE));
      return channel;
    } catch (error) {
      channel.#fail(broken("the session did not start"));
      throw error;
    }
  }

  private constructor(streams: Streams) {
    this.#wire = new Wire(streams);
  }

  get capabilities(): Capabilities {
    return this.#capabilities!;
  }

  /** Sends an operation, after all that was asked before. Returns its whole `rpc-reply`. */
  request(operation: string, signal?: AbortSignal): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#failure) throw this.#failure;
      const id = String(++this.#lastId);
      const bytes = frame(envelope(id, operation), this.capabilities.framing);
      const giveUp = (): void => reject(signal!.reason);
      const settling = <T>(settle: (outcome: T) => void) => (outcome: T): void => {
        signal?.removeEventListener("abort", giveUp);
        settle(outcome);
      };
      signal?.addEventListener("abort", giveUp, { once: true });
      this.#unanswered.set(id, { resolve: settling(resolve), reject: settling(reject) });
      this.#send(bytes, () => !!signal?.aborted && this.#unanswered.delete(id));
    });
  }

  /** RFC 6241 §7.8. It never fails, as the session is over either way. */
  async close(): Promise<void> {
    await within(GRACE, [], (signal) => this.request("<close-session/>", signal)).catch(() => {});
    this.#fail(broken("the device has been closed"));
    await within(GRACE, [], () => this.#wire.end()).catch(() => {});
  }

  #greet(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#greeting = { resolve, reject };
      this.#send(frame(CLIENT_HELLO, "mark"));
      this.#listen().catch((error) => this.#fail(this.#explain(error)));
    });
  }

  #send(bytes: Uint8Array, isWithdrawn?: () => boolean): void {
    this.#wire.send(bytes, isWithdrawn).catch((error) => this.#fail(error));
  }

  async #listen(): Promise<never> {
    for (let bytes; (bytes = await this.#wire.receive());) {
      this.#deframer.push(bytes);
      for (let message; (message = this.#deframer.next());) this.#take(message.bytes);
    }
    const when = !this.#capabilities
      ? " before its <hello>"
      : this.#deframer.isInside
      ? " in the middle of a message"
      : "";
    throw broken(`the device hung up${when}`);
  }

  #explain(error: Error): Error {
    if (!(error instanceof FramingError)) return error;
    // Once there is data, the stray bytes may be part of a secret.
    const what = this.#capabilities ? error.rule : error.message;
    return broken(`the device broke NETCONF's framing at byte ${error.offset}: ${what}`);
  }

  #take(bytes: Uint8Array): void {
    const name = outerNameOf({ bytes });
    if (!this.#capabilities && name === "hello") {
      this.#capabilities = new Capabilities(bytes);
      this.#deframer.framing = this.#capabilities.framing;
      this.#greeting!.resolve();
    } else if (this.#capabilities && name === "rpc-reply") this.#answer(bytes);
    else if (this.#capabilities && name === "notification") this.listener?.notify(bytes);
    else {
      const found = name === undefined ? "something that is not XML" : `a ${quote(name, 40)}`;
      const due = this.#capabilities ? "a reply or a notification" : "its <hello>";
      throw broken(`the device sent ${found} in place of ${due}`);
    }
  }

  #answer(bytes: Uint8Array): void {
    const id = messageIdOf({ bytes }) ?? this.#idOfUnread(bytes);
    const waiter = this.#unanswered.get(id);
    if (!waiter) return this.#doubt(id);
    clearTimeout(this.#strayTimer);
    this.#strayTimer = undefined;
    this.#unanswered.delete(id);
    waiter.resolve(bytes);
  }

  /** A stray reply is dropped. If no other follows, it stood in place of one that is waited for. */
  #doubt(id: string): void {
    if (this.#unanswered.size === 0 || this.#failure) return;
    const reason = broken(`the device sent a reply to ${quote(id, 40)}, which was not due`);
    this.#strayTimer ??= setTimeout(() => this.#fail(reason), GRACE);
  }

  /** A device that could not read a request refuses it with no id, but in its turn (§4.5). */
  #idOfUnread(bytes: Uint8Array): string {
    const [oldest] = this.#unanswered.keys();
    const [error] = errorsIn(bytes);
    if (error && oldest !== undefined) return oldest;
    throw broken(
      error
        ? `the device sent the error ${quote(error.tag, 40)} unasked`
        : "the device sent a reply with no message-id",
    );
  }

  #fail(reason: Error): void {
    if (this.#failure) return;
    this.#failure = reason;
    clearTimeout(this.#strayTimer);
    for (const waiter of [this.#greeting, ...this.#unanswered.values()]) waiter?.reject(reason);
    this.#unanswered.clear();
    this.listener?.fail(reason);
    this.#wire.end();
  }
}
