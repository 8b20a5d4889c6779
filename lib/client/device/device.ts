import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Change } from "../../documents/changes.ts";
import type { OperationNode } from "../types/nodes.ts";
import type { Config, DataPath, Matches, Patch, Value } from "../types/paths.ts";
import type { Fields, ValueOf } from "../types/values.ts";

/** What every device takes, and each of its calls may override. */
export interface DeviceOptions {
  /** How long a call may take, in milliseconds: 60,000 by default, or `Infinity`. */
  readonly timeout?: number | undefined;
  /**
   * Takes each fault of a reply, and the sound part is returned. Without it, an invalid value
   * throws `invalid-reply`, and an unknown node is passed over.
   */
  readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
}

/** What every call takes. */
export interface CallOptions extends DeviceOptions {
  /** Ends the wait. A write that was sent may still take effect. */
  readonly signal?: AbortSignal | undefined;
}

/** A datastore of RFC 8342, or the `module:name` of another's identity. */
export type Datastore =
  | "running"
  | "candidate"
  | "startup"
  | "intended"
  | "operational"
  | `${string}:${string}`;

/** How data is read. */
export interface GetOptions extends CallOptions {
  /** Configuration, state, or by default both. */
  readonly content?: "config" | "state" | "all" | undefined;
  /** Where from, if not the device's usual view. */
  readonly datastore?: Datastore | undefined;
}

/** How data is written. */
export interface WriteOptions extends CallOptions {
  /** Where to, if not the running configuration by the device's usual way. */
  readonly datastore?: Datastore | undefined;
}

/** Which notifications are wanted. The time-out is for setting the stream up. */
export interface NotificationOptions extends CallOptions {
  /** The stream's name, "NETCONF" by default. */
  readonly stream?: string | undefined;
}

/**
 * One notification of the kind `Kind`.
 * @internal
 */
export interface NotificationOf<Kind, T> {
  /** Its `module:name`, or for one inside a data node its path without keys. */
  readonly kind: Kind;
  /** Its `eventTime`. */
  readonly time: string;
  /** Its instance identifier. */
  readonly path: string;
  /** Its content. */
  readonly value: T;
}

/** Any notification of a model. Tell them apart by `kind`. */
export type Notification<Events = unknown> = [keyof Events] extends [never]
  ? NotificationOf<string, unknown>
  : { [Kind in keyof Events]: NotificationOf<Kind, Fields<Events[Kind], "message">> }[keyof Events];

/** The notifications of one stream. Leaving the loop ends it. */
export interface Subscription<Events = unknown> extends AsyncIterable<Notification<Events>> {
  /** Resolves once the device has agreed. Await it before you cause what you want to hear of. */
  readonly ready: Promise<void>;
}

/** A path that can be read: to data, and not to an RPC or action. */
export type Readable =
  | DataPath<{ readonly kind: "leaf" | "leaf-list" | "container" | "list" }>
  | Writable;

/** A path that can be written: configuration, with all its keys. */
export type Writable = DataPath<unknown, "config">;

/** A path that can be called. */
export type Callable =
  | DataPath<OperationNode, "readonly">
  | (Writable & ((keys?: unknown) => Writable));

/**
 * What follows the path in `call`. An input with nothing mandatory can be left out.
 * @internal
 */
export type CallArguments<Node> = Node extends OperationNode<infer Input>
  ? Record<never, never> extends Fields<Input, "sent">
    ? [input?: Fields<Input, "sent">, options?: CallOptions]
  : [input: Fields<Input, "sent">, options?: CallOptions]
  : [input?: unknown, options?: CallOptions];

/**
 * What `call` gives.
 * @internal
 */
export type Output<Node> = Node extends OperationNode<unknown, infer Members>
  ? Fields<Members, "message">
  : unknown;

/**
 * A device, by either protocol. What is written is checked first, and throws `invalid-change`
 * before anything is sent. A refusal is a `DeviceError`. No write is ever retried.
 */
export interface Device<Events = unknown, Write extends WriteOptions = WriteOptions> {
  /** The configuration at a path, which can be changed and written back. */
  get<P extends Readable>(
    path: P,
    options: GetOptions & { readonly content: "config" },
  ): Promise<Matches<ValueOf<P["~path"]["node"], "config">, P["~path"]["access"]> | undefined>;
  /** The value at a path, or undefined. With wildcards, an array of all that match. */
  get<P extends Readable>(path: P, options?: GetOptions): Promise<Value<P> | undefined>;
  /** Sets what is given, and leaves the rest. */
  merge<P extends Writable>(path: P, value: Patch<P>, options?: Write): Promise<void>;
  /** Makes the configuration at a path this, and no more. */
  replace<P extends Writable>(path: P, value: Config<P>, options?: Write): Promise<void>;
  /** Adds what must not be there yet. */
  create<P extends Writable>(path: P, value: Config<P>, options?: Write): Promise<void>;
  /** Deletes what must be there. */
  delete(path: Writable, options?: Write): Promise<void>;
  /** Deletes what may be there. */
  remove(path: Writable, options?: Write): Promise<void>;
  /** The least changes that would make the configuration at a path `wanted`. It sends none. */
  plan<P extends Writable>(
    path: P,
    wanted: Config<P> | undefined,
    options?: WriteOptions,
  ): Promise<Change[]>;
  /** Makes changes as one transaction. */
  apply(changes: readonly Change[], options?: Write): Promise<void>;
  /** Calls an RPC or action, and returns its output. */
  call<P extends Callable>(
    path: P,
    ...rest: CallArguments<P["~path"]["node"]>
  ): Promise<Output<P["~path"]["node"]>>;
  /** Subscribes at once, and gives each notification until the signal or `close` ends it. */
  notifications(options?: NotificationOptions): Subscription<Events>;
  /** Ends the session and its streams. Calls that are waiting are rejected. */
  close(): Promise<void>;
  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void>;
}
