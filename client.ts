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
  Callable,
  CallOptions,
  Datastore,
  Device,
  DeviceOptions,
  GetOptions,
  Notification,
  NotificationOptions,
  Readable,
  Subscription,
  Writable,
  WriteOptions,
} from "./lib/client/device/device.ts";
export { formatChanges } from "./lib/client/format_changes.ts";
export { DeviceError } from "./lib/client/device/error.ts";
export type { ProtocolError } from "./lib/protocol/message.ts";

// NETCONF
export { netconf } from "./lib/client/netconf/netconf.ts";
export type {
  CommitOptions,
  NetconfDevice,
  NetconfOptions,
  NetconfWriteOptions,
} from "./lib/client/netconf/options.ts";
export type { Streams } from "./lib/client/netconf/wire.ts";

// RESTCONF
export type {
  RestconfDevice,
  RestconfOptions,
  RestconfWriteOptions,
} from "./lib/client/restconf/options.ts";
export { restconf } from "./lib/client/restconf/restconf.ts";

// The mock device
export type {
  Handler,
  Handlers,
  Invocation,
  NotifyOptions,
  RestconfServer,
  ServerOptions,
} from "./lib/client/server/options.ts";
export { restconfServer } from "./lib/client/server/server.ts";

// gNMI
export { type GnmiCache, gnmiCache, type GnmiCacheOptions } from "./lib/client/gnmi/cache.ts";
export { gnmiPath, gnmiSetRequest, type SnakeCaseSetRequest } from "./lib/client/gnmi/requests.ts";
export type { GnmiElement } from "./lib/data/path/format.ts";
export type { GnmiPath, GnmiSetRequest, GnmiUpdate } from "./lib/protocol/gnmi/set_request.ts";

// What the above share with the main entry point, and the types that those refer to
export type { Change } from "./lib/documents/changes.ts";
export { YangError } from "./lib/diagnostics/error.ts";
export type {
  BitMember,
  ChangeFormat,
  Chunk,
  Diagnostic,
  DiagnosticCode,
  Documentation,
  DocumentInput,
  EffectivePattern,
  EffectiveType,
  EnumMember,
  ErrorTexts,
  ExtensionStatement,
  IdentitySet,
  IntegerBase,
  Interval,
  NodeKind,
  Operation,
  Position,
  Schema,
  SchemaModule,
  SchemaNode,
  Status,
  TypedefEvent,
  YangErrorCode,
} from "./mod.ts";
