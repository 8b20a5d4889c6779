import type { Edit } from "../data/change/edit.ts";
import type { Path } from "../data/path/path.ts";
import type { Body } from "../data/read/body.ts";
import { Builder } from "../data/read/builder.ts";
import type { Reader } from "../data/read/reader.ts";
import type { DataNode } from "../data/tree/data_node.ts";

/** One reason that a device gives for a refusal (RFC 6241 §4.3, RFC 8040 §7.1). */
export interface ProtocolError {
  /** The `error-tag`, such as "invalid-value". */
  readonly tag: string;
  /** The layer: "transport", "rpc", "protocol" or "application". */
  readonly type?: string;
  /** "error", or "warning" for one that is no failure. */
  readonly severity?: string;
  /** The `error-app-tag`. */
  readonly appTag?: string;
  /** The `error-path`, as the device wrote it. */
  readonly path?: string;
  /** The `error-message`. */
  readonly message?: string;
  /** Over NETCONF, the `error-info` that RFC 6241 defines, such as "bad-element" or "session-id". */
  readonly info?: Readonly<Record<string, string>>;
}

/** The edits of one notification of gNMI. Those of an atomic one start with its prefix's deletion. */
export interface GnmiNotification {
  readonly edits: readonly Edit[];
  readonly isAtomic: boolean;
}

/** What an envelope says beside its data. The grammars fill it in as they read. */
export class Message {
  /** The name of the outermost envelope, if there is one. */
  envelope: string | undefined;
  /** False for such as a hello, an error or a lock, which have no data of the models. */
  hasData = true;
  messageId: string | undefined;
  /** For a request that the protocol itself defines, such as "get-config". */
  operation: string | undefined;
  defaultOperation: "merge" | "replace" | "none" = "merge";
  eventTime: string | undefined;
  readonly errors: ProtocolError[] = [];
  /** For a YANG Patch or a gNMI message, which hold these in place of one tree. */
  edits: Edit[] | undefined;
  /** For gNMI, the same edits by the responses that they came in. */
  readonly responses: GnmiNotification[][] = [];
  /** For a YANG Patch, where each `edit` starts, whether or not it is sound. */
  readonly editStarts: { readonly id: string | undefined; readonly offset: number }[] = [];
  /** What read the value of each of the edits. */
  readonly parts: Builder[] = [];
  /** For a document at a path. */
  body: Body | undefined;
}

/** The request that a reply answers. */
export interface Request {
  readonly messageId?: string | undefined;
  readonly operation?: string | undefined;
  /** The input of a model's RPC or action, below the nodes that lead to it. */
  readonly input?: DataNode | undefined;
  /** In a capture, that the request is not there. */
  readonly isMissing?: boolean;
}

/** One document being read. */
export interface Context {
  readonly reader: Reader;
  readonly builder: Builder;
  readonly message: Message;
  readonly request: Request | undefined;
  /** The resource that the document is about. For the datastore it is empty. */
  readonly at: Path;
}

/** A builder for the value of one edit. */
export function partOf({ builder, message }: Context, faults = builder.faults): Builder {
  const part = new Builder({ ...builder.options, faults, type: builder.type });
  message.parts.push(part);
  return part;
}
