// Reads a stream of modules, each with a name of its own and three typedefs.
// Arguments: the stream's megabytes, and each module's number of containers.

import { syntheticModule } from "./synthetic.ts";
import { typedefs } from "./workloads.ts";

function* modules(size: number, containers: number): Iterable<string> {
  const templates = Array.from({ length: 50 }, (_, index) => syntheticModule(index, containers));
  for (let index = 0; size > 0; index++) {
    const text = templates[index % templates.length]!.replace(/synthetic-\d+/g, `m${index}`);
    size -= text.length;
    yield text;
  }
}

console.log(await typedefs(modules(Number(Deno.args[0]) * 1e6, Number(Deno.args[1]))), "typedefs");
