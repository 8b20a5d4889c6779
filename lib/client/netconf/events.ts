import { YangError } from "../../diagnostics/error.ts";
import { mebibytes } from "../../diagnostics/limits.ts";
import type { Reply, ReplyReader } from "../device/replies.ts";
import type { Listener } from "./channel.ts";

/** What may wait for one loop. To stop reading instead would hold up the replies too. */
const MAX_WAITING = 10_000;
const MAX_WAITING_BYTES = 64 * 1024 * 1024;

/** The notifications that one loop has yet to take. */
class Inbox {
  readonly #waiting: Uint8Array[] = [];
  #size = 0;
  #end: { readonly error: Error | undefined } | undefined;
  #wake: (() => void) | undefined;

  put(bytes: Uint8Array): void {
    if (this.#end) return;
    if (this.#waiting.length >= MAX_WAITING || this.#size > MAX_WAITING_BYTES) {
      const limit = `${MAX_WAITING} or ${mebibytes(MAX_WAITING_BYTES)}`;
      const message = `notifications were lost, as more than ${limit} were waiting to be read`;
      return this.end(new YangError("lossy", message));
    }
    // A view would keep alive all that came in the same read.
    this.#waiting.push(bytes.slice());
    this.#size += bytes.length;
    this.#wake?.();
  }

  /** What has come is still delivered. */
  end(error?: Error): void {
    this.#end ??= { error };
    this.#wake?.();
  }

  async *read(replies: ReplyReader): AsyncGenerator<Reply, void> {
    while (this.#waiting.length > 0 || !this.#end) {
      const bytes = this.#waiting.shift();
      if (!bytes) {
        await new Promise<void>((resolve) => this.#wake = resolve);
        continue;
      }
      this.#size -= bytes.length;
      const reply = replies.read(bytes, { type: "notif" });
      if (reply.message.operation === "notificationComplete") return;
      yield reply;
    }
    if (this.#end.error) throw this.#end.error;
  }
}

/** Hands a session's notifications to every loop that wants them. */
export class Events implements Listener {
  readonly #inboxes = new Set<Inbox>();
  #failure: Error | undefined;

  /** Those that come from now on, until the signal. */
  open(replies: ReplyReader, until: AbortSignal): AsyncIterable<Reply> {
    until.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const inbox = new Inbox();
    this.#inboxes.add(inbox);
    until.addEventListener("abort", () => {
      this.#inboxes.delete(inbox);
      inbox.end();
    });
    return inbox.read(replies);
  }

  notify(bytes: Uint8Array): void {
    for (const inbox of this.#inboxes) inbox.put(bytes);
  }

  fail(reason: Error): void {
    this.#failure = reason;
    for (const inbox of this.#inboxes) inbox.end(reason);
  }
}
