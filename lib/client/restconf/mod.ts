export type { RestconfDevice, RestconfOptions, RestconfWriteOptions } from "./options.ts";
export { restconf } from "./restconf.ts";
