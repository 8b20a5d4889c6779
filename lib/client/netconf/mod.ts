export { netconf } from "./netconf.ts";
export type {
  CommitOptions,
  NetconfDevice,
  NetconfOptions,
  NetconfWriteOptions,
} from "./options.ts";
