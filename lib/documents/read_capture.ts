import type { DocumentType } from "../data/read/builder.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Request } from "../protocol/message.ts";
import { messageIdOf, outerNameOf } from "./capture.ts";
import { Document } from "./document.ts";
import type { DataInput } from "./input.ts";
import { judge, type JudgeOptions } from "./judge.ts";
import { type Parsed, parseDocument, type ParseOptions } from "./parse.ts";

export interface CaptureOptions extends JudgeOptions {
  readonly parsing: Omit<ParseOptions, "type">;
  /** What the data in a reply is. It may be filtered, so it is whole only if this says so. */
  readonly type: DocumentType | undefined;
  /** A request that the capture does not hold. */
  readonly request: Request | undefined;
}

export function requestOf({ message: { messageId, operation }, builder }: Parsed): Request {
  return { messageId, operation, input: builder.messages[0] };
}

/**
 * A document for each message of a session that holds data. A reply is judged by its request, and
 * each message meets the datastore as the edits before it have left it.
 */
export function readCapture(
  messages: readonly DataInput[],
  options: CaptureOptions,
  reporter: Reporter,
): Document[] {
  const { parsing, type, request: given } = options;
  let { datastore } = options;
  const requests = new Map(given && [[given.messageId, given]]);
  const requestFor = (reply: DataInput): Request =>
    requests.get(messageIdOf(reply)) ?? requests.get(undefined) ?? { isMissing: true };
  const documents: Document[] = [];
  for (const input of messages) {
    const outer = outerNameOf(input);
    const request = outer === "rpc-reply" ? requestFor(input) : undefined;
    const before = reporter.counts.error;
    const parsed = parseDocument(
      input,
      { ...parsing, type: request && "reply", request },
      reporter,
    );
    if (!parsed) continue;
    const { builder, message } = parsed;
    if (builder.type === "get" && (type === "data" || type === "config")) builder.type = type;
    const document = judge(parsed, { ...options, datastore }, reporter);
    if (!document || reporter.counts.error > before) continue;
    if (outer === "rpc") requests.set(message.messageId, requestOf(parsed));
    if (!message.hasData) continue;
    if (datastore && builder.type === "edit") datastore = Document.treeOf(document);
    documents.push(document);
  }
  return documents;
}
