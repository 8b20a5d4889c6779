// The last step of the npm build. `require` refuses a module graph with a top-level await, so the
// package imports both runtimes' files where the source loads only the one that it needs.
import { writeFileSync } from "node:fs";

writeFileSync(
  new URL("../dist/lib/host/system.js", import.meta.url),
  `import { denoSystem } from "./deno.js";
import { NODE } from "./node.js";

export const system = "Deno" in globalThis ? denoSystem() : NODE;
`,
);
