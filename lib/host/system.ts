import type { System } from "./runtime.ts";

// Node's modules slow Deno's start, so each runtime loads only its own. In the npm package,
// tools/finish_npm.mjs replaces this file.
export const system: System = "Deno" in globalThis
  ? (await import("./deno.ts")).denoSystem()
  : (await import("./node.ts")).NODE;
