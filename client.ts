/**
 * Reads and changes devices over NETCONF and RESTCONF, typed by the model that `gen --client`
 * writes. The caller brings `fetch` or a pair of streams, so it runs in a browser too.
 *
 * @module
 */

// Models and paths
export type { StoredModel, StoredModule } from "./lib/client/model/format.ts";
export type { Model } from "./lib/client/types/nodes.ts";
export type { AnyPath, Config, DataPath, Patch, Value } from "./lib/client/types/paths.ts";
export type { PathSpelling } from "./lib/data/path/format.ts";
export { formatPath, paths } from "./lib/client/paths.ts";

// Any device
export type {
  CallOptions,
  Datastore,
  Device,
  DeviceOptions,
  GetOptions,
  Notification,
  NotificationOptions,
  Subscription,
  WriteOptions,
} from "./lib/client/device/device.ts";
export { DeviceError } from "./lib/client/device/error.ts";
export type { ProtocolError } from "./lib/protocol/message.ts";
export { YangError } from "./lib/diagnostics/error.ts";
export { type Change, formatChanges } from "./lib/documents/changes.ts";

export * from "./lib/client/netconf/mod.ts";
export * from "./lib/client/restconf/mod.ts";
export * from "./lib/client/server/mod.ts";
export * from "./lib/client/gnmi/mod.ts";
