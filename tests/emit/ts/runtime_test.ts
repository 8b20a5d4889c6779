import { inlinedName, inlinedRuntime } from "../../../lib/emit/ts/runtime.ts";
import { DECLARATIONS } from "../../../lib/emit/ts/runtime_text.ts";
import { assert } from "../../support/assert.ts";
import { folderWith } from "../../support/files.ts";
import { tsc } from "../../support/process.ts";

Deno.test("each part of the runtime stands alone, with nothing unused", async () => {
  const parts = DECLARATIONS.filter(({ text }) => /^export (function|type)/m.test(text)).map(
    ({ name, text }) => {
      const kind = /^export type/m.test(text) ? "type " : "";
      return [
        `${kind.trim()}${name}.ts`,
        `${inlinedRuntime([name])}\nexport ${kind}{ ${inlinedName(name)} };\n`,
      ];
    },
  );
  assert.ok(parts.length > 20);
  await tsc(folderWith(Object.fromEntries(parts)));
});
