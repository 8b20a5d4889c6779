import { parsePath, requireKeys } from "../../../data/path/resolve.ts";
import { badPath } from "../../../data/path/spellings.ts";
import { NOTIFICATION, RESTCONF } from "../../../data/tree/namespaces.ts";
import { quote } from "../../../diagnostics/excerpt.ts";
import { Reporter } from "../../../diagnostics/reporter.ts";
import { Document } from "../../../documents/document.ts";
import { attribute } from "../../../xml/write.ts";
import { errorOf } from "../../device/replies.ts";
import { type Exchange, orRejected, parametersOf } from "../http/exchange.ts";
import { type Encoding, weightOf } from "../http/media.ts";
import { rejection } from "../http/rejection.ts";
import { dataText } from "../http/render.ts";
import type { NotifyOptions } from "../options.ts";
import { Store } from "../store.ts";
import { type DeviceModel, messageOf } from "./operations.ts";

/** It has every event (RFC 5277 §3.2.3). */
const DEFAULT_STREAM = "NETCONF";
const EVENT_STREAM = "text/event-stream";

interface Subscription {
  readonly stream: string;
  readonly encoding: Encoding;
  readonly filter: string | undefined;
  send(text: string): void;
  end(): void;
}

function passes(event: Document, filter: string | undefined): boolean {
  const result = filter === undefined || event.query(filter);
  return Array.isArray(result) ? result.length > 0 : Boolean(result);
}

/** RFC 8040 §6.4 */
function eventText(event: Document, time: string, encoding: Encoding): string {
  const { root, schema: { names } } = Document.treeOf(event);
  const content = dataText(root.writtenChildren(), encoding, names, "  ");
  const text = encoding === "json"
    ? `{\n  "${RESTCONF}:notification": {\n    "eventTime": "${time}",${content.slice(1)}\n}`
    : `<notification${attribute("xmlns", names.namespaceOf(NOTIFICATION)!)}>\n` +
      `  <eventTime>${time}</eventTime>\n${content}</notification>`;
  return `${text.split("\n").map((line) => `data: ${line}\n`).join("")}\n`;
}

/** Event streams (RFC 8040 §6). */
export class Streams {
  readonly names: readonly string[];
  readonly #model: DeviceModel;
  readonly #open = new Set<Subscription>();

  constructor(model: DeviceModel, names: readonly string[]) {
    this.#model = model;
    this.names = [...new Set([DEFAULT_STREAM, ...names])];
  }

  subscribe(exchange: Exchange, stream: string, encoding: Encoding): Response {
    const { headers, signal } = exchange.request;
    if (!(weightOf(headers, EVENT_STREAM) > 0)) {
      throw rejection(406, `an event stream is sent as ${EVENT_STREAM}`);
    }
    const filter = parametersOf(exchange, "filter").get("filter");
    // A bad filter is refused now, and not with the first event.
    orRejected(() => passes(new Document(new Store(this.#model.schema).all), filter));
    let leave = (): void => {};
    const body = new ReadableStream<Uint8Array>({
      start: (controller) => {
        const send = (text: string): void => controller.enqueue(new TextEncoder().encode(text));
        const end = (): void => {
          leave();
          if (signal.aborted) controller.error(signal.reason);
          else controller.close();
        };
        const subscription = { stream, encoding, filter, send, end };
        leave = () => {
          this.#open.delete(subscription);
          // Through the request, as Node's signals follow one another only while it is held.
          exchange.request.signal.removeEventListener("abort", end);
        };
        this.#open.add(subscription);
        signal.addEventListener("abort", end);
      },
      cancel: () => leave(),
    });
    return new Response(body, { headers: { "content-type": EVENT_STREAM } });
  }

  notify(kind: string, value: unknown, options: NotifyOptions, store: Store): number {
    const { stream = DEFAULT_STREAM, time = new Date() } = options;
    if (!this.names.includes(stream)) {
      throw new TypeError(`there is no stream ${quote(stream)}; name it in "streams"`);
    }
    const { root } = this.#model.schema;
    const path = requireKeys(parsePath(root, options.path ?? kind), false);
    const slot = parsePath(root, kind).at(-1)?.slot;
    if (slot?.kind !== "notification") throw badPath(`${quote(kind)} is no notification`);
    if (path.at(-1)?.slot !== slot) throw badPath(`the path does not lead to ${quote(kind)}`);
    const reporter = new Reporter();
    const event = messageOf(this.#model, path, value, store, reporter);
    if (!event) throw errorOf("invalid-change", reporter.sorted());
    const listeners = [...this.#open].filter((each) =>
      [stream, DEFAULT_STREAM].includes(each.stream) && passes(event, each.filter)
    );
    for (const { send, encoding } of listeners) {
      send(eventText(event, time.toISOString(), encoding));
    }
    return listeners.length;
  }

  end(): void {
    for (const subscription of this.#open) subscription.end();
  }
}
