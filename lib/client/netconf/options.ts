import type { CallOptions, Device, WriteOptions } from "../device/device.ts";
import type { Streams } from "./wire.ts";

/** How a NETCONF device is reached. The signal is for the exchange of hellos alone. */
export interface NetconfOptions extends Streams, CallOptions {}

/** How the candidate is committed (RFC 6241 §8.4). */
export interface CommitOptions extends CallOptions {
  /** The device takes the commit back after this many seconds, unless `commit()` confirms it. */
  readonly confirmTimeout?: number | undefined;
  /** With `confirmTimeout`: a token that lets the trial outlive the session. */
  readonly persist?: string | undefined;
  /** The `persist` token of the commit that is on trial. */
  readonly persistId?: string | undefined;
  /** False takes no lock. All that is in the candidate is then committed, or discarded. */
  readonly lock?: boolean | undefined;
}

/** How data is written over NETCONF. */
export interface NetconfWriteOptions extends WriteOptions, CommitOptions {
  /** False sends several changes also to a device that may keep some and refuse the rest. */
  readonly atomic?: boolean | undefined;
}

/** A session with a NETCONF device. */
export interface NetconfDevice<Events = unknown> extends Device<Events, NetconfWriteOptions> {
  /** The URIs of the device's `<hello>`. */
  readonly capabilities: readonly string[];
  /** The session's number on the device. */
  readonly sessionId: number | undefined;
  /** Sends one operation, without its `<rpc>`. Returns the whole `<rpc-reply>`, unless it refuses. */
  rpc(xml: string, options?: CallOptions): Promise<string>;
  /** Commits what was written to the datastore "candidate", and confirms a commit on trial. */
  commit(options?: CommitOptions): Promise<void>;
  /** Drops what this session has written to the datastore "candidate". */
  discard(options?: CallOptions): Promise<void>;
  /** Takes back a commit on trial at once. */
  cancelCommit(options?: CallOptions & Pick<CommitOptions, "persistId">): Promise<void>;
}
