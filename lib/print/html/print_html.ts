import { printable } from "../../diagnostics/excerpt.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { pageData } from "./page_data.ts";
import { PAGE_POLICY, PAGE_SCRIPT, PAGE_SHELL, PAGE_STYLE } from "./page_text.ts";

/**
 * One page for browsing a schema. The models' texts stand only in its JSON, where no "<" is left
 * to end the element. The shell comes first, so that it is painted while the rest is read.
 */
export function* printHtml(schema: CompiledSchema): Generator<string> {
  yield "<!doctype html>";
  yield '<html lang="en"><head><meta charset="utf-8">';
  yield `<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}">`;
  yield '<meta name="viewport" content="width=device-width, initial-scale=1">';
  yield `<title>YANG models</title><style>${PAGE_STYLE}</style></head><body>`;
  yield PAGE_SHELL;
  yield '<script type="application/json" id="data">';
  for (const line of pageData(schema).split("\n")) yield printable(line).replaceAll("<", "\\u003c");
  yield `</script><script>${PAGE_SCRIPT}</script></body></html>`;
}
