import type { Name } from "../data/read/names.ts";
import { NOTIFICATION, RESTCONF, STREAM_EVENTS } from "../data/tree/namespaces.ts";
import { admits, isOf, readEmpty, readSequence, readTime, readTopNode, refuse } from "./grammar.ts";
import type { Context } from "./message.ts";

/** RFC 5277 §3.3.3 */
const END_MARKS = ["replayComplete", "notificationComplete"];

/** notification = eventTime content (RFC 5277 §4, RFC 8040 §6.4) */
export function readNotification(context: Context, owner: Name): void {
  const { reader, builder, message } = context;
  if (!admits(context, owner, "notif")) return;
  function readEventTime(name: Name): void {
    if (reader.encoding === "xml" && builder.root.first) {
      refuse(context, name, "<eventTime> must come first");
    }
    message.eventTime = readTime(context, name);
  }
  function readContent(name: Name): boolean {
    const isMark = END_MARKS.includes(name.name) && isOf(context, name, STREAM_EVENTS);
    if (!isMark || builder.slotOf(builder.root.slot, name.module, name.name)) {
      return readTopNode(context, name);
    }
    message.operation = name.name;
    readEmpty(context, name);
    return true;
  }
  readSequence(context, owner, {
    protocols: [NOTIFICATION, RESTCONF],
    parts: { eventTime: { occurs: "once", read: readEventTime } },
    other: readContent,
  });
  if (!message.operation) return;
  if (builder.root.first) refuse(context, owner, "there can be only one notification");
  message.hasData = false;
}
