export type {
  Handler,
  Handlers,
  Invocation,
  NotifyOptions,
  RestconfServer,
  ServerOptions,
} from "./options.ts";
export { restconfServer } from "./server.ts";
