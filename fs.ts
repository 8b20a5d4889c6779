/**
 * The calls that read files, for Deno and Node.
 *
 * @module
 */

export { directoryResolver, parseFile, registerModelFile } from "./lib/host/files_api.ts";
