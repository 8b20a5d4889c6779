import { readablePath } from "../../data/path/format.ts";
import { pathOf } from "../../data/path/path.ts";
import type { Naming } from "../model/members.ts";
import type { Decoder } from "../values/decode.ts";
import type { Span } from "./deadline.ts";
import type { Notification, Subscription } from "./device.ts";
import type { Reply } from "./replies.ts";

interface Started {
  readonly decoder: Decoder;
  readonly replies: AsyncIterable<Reply>;
}

/** The notifications of a stream that is being set up. `until` is its time. */
export function subscriptionOf(
  started: Promise<Started>,
  until: Span,
  naming: Naming,
): Subscription {
  const ready = started.then(() => {});
  // The loop tells of a failure too, so nobody has to await this.
  ready.catch(until.release);

  function end(): void {
    until.release();
    until.abort();
  }

  async function* read(): AsyncGenerator<Notification, void> {
    try {
      const { decoder, replies } = await started;
      for await (const { top, message } of replies) {
        if (until.signal.aborted) return;
        if (!top) continue;
        const [kind, path] = [naming.kindOf(top.slot), readablePath(pathOf(top))];
        yield { kind, time: message.eventTime ?? "", path, value: decoder.value(top) };
      }
    } catch (error) {
      // A stream that the user ends has not failed.
      if (!until.signal.aborted) throw error;
    } finally {
      end();
    }
  }

  const events = read();
  return {
    ready,
    [Symbol.asyncIterator]: () => ({
      next: () => events.next(),
      // A generator's own would wait for the next event, and do nothing before the first turn.
      return() {
        end();
        return events.return();
      },
    }),
  };
}
