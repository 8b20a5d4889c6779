export type { GnmiElement } from "../../data/path/format.ts";
export type { GnmiPath, GnmiSetRequest, GnmiUpdate } from "../../protocol/gnmi/set_request.ts";
export { type GnmiCache, gnmiCache, type GnmiCacheOptions } from "./cache.ts";
export { gnmiPath, gnmiSetRequest, type SnakeCaseSetRequest } from "./requests.ts";
