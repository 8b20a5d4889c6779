// Reads a stream of as many megabytes as its argument says. Each module has a name of its own.

import { syntheticModule } from "./synthetic.ts";
import { typedefs } from "./workloads.ts";

function* modules(size: number): Iterable<string> {
  const templates = Array.from({ length: 50 }, (_, index) => syntheticModule(index));
  for (let index = 0; size > 0; index++) {
    const text = templates[index % templates.length]!.replace(/synthetic-\d+/g, `m${index}`);
    size -= text.length;
    yield text;
  }
}

console.log(await typedefs(modules(Number(Deno.args[0]) * 1e6)), "typedefs");
