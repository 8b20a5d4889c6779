import type { System } from "./runtime.ts";

// Node's modules slow Deno's start, so each runtime loads only its own.
export const system: System = "Deno" in globalThis
  ? (await import("./deno.ts")).DENO
  : (await import("./node.ts")).NODE;
