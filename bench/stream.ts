// Reads a stream of modules, each with a name of its own and three typedefs.
// Arguments: the stream's megabytes, and each module's number of containers.

import { syntheticModule } from "./synthetic.ts";
import { typedefs } from "./workloads.ts";

/** The bodies are made once, so that the memory measured is the reader's. */
function* modules(size: number, containers: number): Iterable<Uint8Array> {
  const encoder = new TextEncoder();
  const bodies = Array.from({ length: 5 }, (_, index) => {
    const text = syntheticModule(index, containers);
    return encoder.encode(text.slice(text.indexOf("prefix")));
  });
  for (let index = 0; size > 0; index++) {
    const body = bodies[index % bodies.length]!;
    size -= body.length;
    yield encoder.encode(`module m${index} { yang-version 1.1; namespace "urn:m${index}"; `);
    yield body;
  }
}

console.log(await typedefs(modules(Number(Deno.args[0]) * 1e6, Number(Deno.args[1]))), "typedefs");
