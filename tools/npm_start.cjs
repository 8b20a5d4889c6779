#!/usr/bin/env node
// Starts the npm package's command. Compiling is most of a small run, so a chunk may come with the
// bytecode that the build saved. Any other Node than the build's compiles as usual.
"use strict";
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** V8 checks only its own version, which several builds of Node share. */
const ENGINE = [process.version, process.versions.v8, process.platform, process.arch].join("_");
const chunks = new Map();

function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!chunks.has(name)) {
    const filename = join(__dirname, name);
    const cache = `${filename}.${ENGINE}.v8`;
    const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
    const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
    const chunk = { cache, script, exports: {} };
    chunks.set(name, chunk);
    script.runInThisContext()(chunk, load);
  }
  return chunks.get(name).exports;
}

// For the build, which saves what a run has compiled.
module.exports = chunks;
load("./main.js");
