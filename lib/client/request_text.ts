import type { ModuleNames } from "../data/tree/namespaces.ts";
import type { Output } from "../data/write/output.ts";
import { YangError } from "../diagnostics/error.ts";
import { printable } from "../diagnostics/excerpt.ts";

/** What a writer writes, for a request. What the encoding cannot hold throws `lossy`. */
export function requestText(names: ModuleNames, writeTo: (output: Output) => void): string {
  const pieces: string[] = [];
  writeTo({
    names,
    write: (piece) => pieces.push(piece),
    lose(node, what) {
      const message = `the request cannot hold ${what}, at ${node.path || "/"}`;
      throw new YangError("lossy", printable(message));
    },
  });
  return pieces.join("");
}
