import type { Edit } from "../../data/change/edit.ts";
import type { Path } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import type { GetOptions, NotificationOptions, WriteOptions } from "./device.ts";
import type { Reply, ReplyReader } from "./replies.ts";

/** What a transport is given for one call. */
export interface Call {
  /** Fires at the time-out, on the user's signal, or on `close`. The caller has then been told. */
  readonly signal: AbortSignal;
  readonly replies: ReplyReader;
}

/** What differs between the protocols. All that it is given has been checked. */
export interface Transport<Write extends WriteOptions = WriteOptions> {
  readonly encoding: "json" | "xml";
  /**
   * A tree from the root that holds what is at the path, and perhaps more. Undefined where nothing
   * is there. The path may have wildcards.
   */
  read(path: Path, options: GetOptions, call: Call): Promise<DataNode | undefined>;
  /**
   * Makes edits as one transaction. There is one at least. Only a merge is of a whole list or the
   * root. `isSingle` is false for those of `apply`.
   */
  write(
    edits: readonly Edit[],
    options: Write & { readonly isSingle: boolean },
    call: Call,
  ): Promise<void>;
  /** Sends an input, which stands below the nodes that lead to it. Returns the output, if any. */
  call(input: DataNode, call: Call): Promise<DataNode | undefined>;
  /** Resolves once the subscription stands. `until` ends it, and the iteration with it. */
  subscribe(
    options: NotificationOptions,
    call: Call,
    until: AbortSignal,
  ): Promise<AsyncIterable<Reply>>;
  close(): Promise<void>;
}
