import { YangError } from "../../diagnostics/error.ts";
import { printable, quote } from "../../diagnostics/excerpt.ts";
import { follow } from "../device/deadline.ts";
import type { Reply, ReplyReader } from "../device/replies.ts";
import type { Call } from "../device/transport.ts";
import { outlineOf, STREAM_HOLDERS, streamsIn } from "./bodies.ts";
import { type Endpoint, storeOf } from "./endpoint.ts";
import { urlOf } from "./http.ts";
import { hasType, isBlank, requireSuccess, strayReply } from "./outcome.ts";
import { serverEvents } from "./server_events.ts";

const STREAMS = "/ietf-restconf-monitoring:restconf-state/streams";

/** RFC 8040 §6.3 */
export async function subscribe(
  endpoint: Endpoint,
  name: string,
  { signal, replies }: Call,
  until: AbortSignal,
): Promise<AsyncIterable<Reply>> {
  const { http, schema } = endpoint;
  const target = await locationOf(endpoint, name, signal);
  const request = { method: "GET", target, headers: { accept: "text/event-stream" } } as const;
  // The call's signal fires only while the stream is set up.
  const connection = new AbortController();
  follow(connection, [signal, until]);
  const response = await http.open(request, connection.signal);
  if (!response.ok || !hasType(response, "text/event-stream")) {
    const answer = await http.finish(request, response, connection.signal);
    requireSuccess({ ...answer, ...outlineOf(answer.bytes, schema) }, http);
    throw strayReply(answer, "an event stream", http);
  }
  // Until the first turn of the loop, nothing else holds the body.
  const drop = (): void => void response.body?.cancel().catch(() => {});
  if (connection.signal.aborted) drop();
  connection.signal.addEventListener("abort", drop);
  const chunks = http.chunks(request, response, connection.signal);
  return notificationsIn(serverEvents(chunks, http.maxBytes), replies);
}

/** Only the location's path and query are used, so it cannot lead to another origin. */
async function locationOf(endpoint: Endpoint, name: string, signal: AbortSignal): Promise<string> {
  const { http, schema, encoding } = endpoint;
  const outcome = await endpoint.send({ method: "GET", store: storeOf(), path: STREAMS }, signal);
  if (outcome.status !== 404) {
    requireSuccess(outcome, http);
    const isList = isBlank(outcome) || STREAM_HOLDERS.includes(outcome.first?.name ?? "");
    if (!isList) throw strayReply(outcome, "a list of streams", http);
  }
  const streams = streamsIn(outcome.bytes, schema);
  const locations = streams.find((each) => each.name === name)?.locations;
  const location = locations?.get(encoding) ?? locations?.get("json") ?? locations?.get("xml");
  const url = location && urlOf(location, http.url.origin + outcome.request.target);
  if (url && url.pathname.startsWith("/")) return url.pathname + url.search;
  const others = streams.filter((each) => each.name !== name).map((each) => quote(each.name));
  const hint = others.length > 0 ? `; it has ${others.slice(0, 20).join(", ")}` : "";
  throw new YangError(
    "unsupported",
    printable(`the device offers no stream ${quote(name)}${hint}`),
  );
}

async function* notificationsIn(
  events: AsyncIterable<Uint8Array>,
  replies: ReplyReader,
): AsyncGenerator<Reply> {
  for await (const data of events) {
    const reply = replies.read(data, { type: "notif" });
    if (reply.message.operation === "notificationComplete") return;
    yield reply;
  }
}
