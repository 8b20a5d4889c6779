import type { Device, DeviceOptions, WriteOptions } from "../device/device.ts";
import type { DataPath } from "../types/paths.ts";

/**
 * A method, so that a function that takes only a string as its URL will do too.
 * @internal
 */
export interface Sender {
  /** It is always given a string. */
  send(url: string | URL | Request, init: RequestInit): Response | Promise<Response>;
}

/** Where a RESTCONF device is, and how to talk to it. */
export interface RestconfOptions extends DeviceOptions {
  /**
   * The device, such as "https://192.0.2.1". A path in it is the RESTCONF root. A user and a
   * password in it are sent by Basic authentication.
   */
  readonly url: string | URL;
  /** The path of the RESTCONF root. By default host-meta is asked, and failing that "/restconf". */
  readonly root?: string | undefined;
  /** Sent with each request, and to no other origin. A function is asked each time. */
  readonly headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>) | undefined;
  /** What sends the requests, if not the global `fetch`. It must heed `redirect: "manual"`. */
  readonly fetch?: Sender["send"] | undefined;
  /** What is sent and asked for, "json" by default. Either is read. */
  readonly encoding?: "json" | "xml" | undefined;
  /** The most bytes in a reply or a notification, 256 MiB by default. */
  readonly maxBytes?: number | undefined;
}

/** How data is written over RESTCONF. */
export interface RestconfWriteOptions extends WriteOptions {
  /**
   * A tag from `etag`. If the resource has changed since, the write is refused with the status 412.
   * `apply` takes the root's tag, and `create` the parent's.
   */
  readonly ifMatch?: string | undefined;
}

/** A device that is reached over RESTCONF. */
export interface RestconfDevice<Events = unknown> extends Device<Events, RestconfWriteOptions> {
  /** The entity-tag at a path, for `ifMatch`. Take it before you read what you mean to change. */
  etag(path: DataPath, options?: WriteOptions): Promise<string>;
}
