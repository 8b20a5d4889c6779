// The last steps of the npm build, on what tsc has left in dist/.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, buildSync, transformSync } from "esbuild";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const START = `${DIST}/bin/yangtype.cjs`;

// `require` refuses a module graph with a top-level await, so the package imports both runtimes'
// files where the source loads only the one that it needs.
writeFileSync(
  `${DIST}/lib/host/system.js`,
  `import { denoSystem } from "./deno.js";
import { NODE } from "./node.js";

export const system = "Deno" in globalThis ? denoSystem() : NODE;
`,
);

/** cli.ts, with no top-level await. */
const ENTRY = `import { main } from "./lib/cli/main.js";
import { system } from "./lib/host/system.js";
main(system.args).then(system.exit);`;

/** Where a plain `gen` starts. Most of what these import, every command needs. */
const CORE = ["lib/cli/main.js", "lib/cli/commands/gen.js", "lib/emit/ts/target.js"];

const OPTIONS = {
  absWorkingDir: DIST,
  bundle: true,
  format: "esm",
  platform: "node",
  outdir: "bin",
  write: false,
};

/** The files that load with the core. */
function filesOfCore() {
  const { inputs } = buildSync({ ...OPTIONS, entryPoints: CORE, metafile: true }).metafile;
  const files = new Set(CORE);
  for (const file of files) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind === "import-statement" && !external) files.add(path);
    }
  }
  return new Set([...files].map((file) => join(DIST, file)));
}

/**
 * esbuild makes a chunk of the files that have the same users, which would cut the core into forty.
 * If every other file uses all of it, it stays in a few.
 */
function keepCoreWhole(plugin) {
  const core = filesOfCore();
  const imports = CORE.map((file) => `import ${JSON.stringify(join(DIST, file))};`).join("");
  plugin.onLoad({ filter: /\.js$/ }, ({ path }) => {
    return core.has(path) ? undefined : { contents: readFileSync(path, "utf8") + imports };
  });
}

/** `node:tty` loads all of `node:net`, so it waits for its first call. Most runs make none. */
function deferTty(plugin) {
  plugin.onResolve({ filter: /^node:tty$/ }, ({ path, namespace }) => {
    return namespace === "deferred" ? undefined : { path, namespace: "deferred" };
  });
  plugin.onLoad({ filter: /./, namespace: "deferred" }, () => (
    { contents: 'export const isatty = (descriptor) => require("node:tty").isatty(descriptor);' }
  ));
}

/** The command, cut where the source has `import()`, so that a run parses only what it needs. */
async function chunksOfCommand() {
  const { outputFiles } = await build({
    ...OPTIONS,
    stdin: { contents: ENTRY, resolveDir: DIST },
    splitting: true,
    ignoreAnnotations: true,
    entryNames: "main",
    plugins: [{ name: "tty", setup: deferTty }, { name: "core", setup: keepCoreWhole }],
  });
  return outputFiles;
}

/** A chunk as a function for npm_start.cjs to call. Node's own loaders take longer. */
function asFunction(text) {
  const { code } = transformSync(text, {
    format: "cjs",
    minify: true,
    supported: { "dynamic-import": false },
    banner: '(function (module, require) { "use strict";',
    // Exports come as getters, which would slow every call from one chunk to another.
    footer: "module.exports = { ...module.exports }; })",
  });
  // esbuild leaves these in regular expressions, and ASCII is quicker to read.
  return code.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Runs `gen` once, and saves the bytecode of the chunks that it used. */
function saveBytecode() {
  const model = fileURLToPath(new URL("../testdata/netdev.yang", import.meta.url));
  const program = `const chunks = require(process.argv[1]);
    process.on("exit", () => {
      for (const { cache, script } of chunks.values()) {
        require("node:fs").writeFileSync(cache, script.createCachedData());
      }
    });`;
  execFileSync(process.execPath, ["-e", program, START, "gen", model], { stdio: "pipe" });
}

rmSync(`${DIST}/bin`, { recursive: true, force: true });
mkdirSync(`${DIST}/bin`);
for (const { path, text } of await chunksOfCommand()) writeFileSync(path, asFunction(text));
copyFileSync(new URL("npm_start.cjs", import.meta.url), START);
saveBytecode();
