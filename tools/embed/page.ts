// The page of `print -f html`. The core cannot hash synchronously, so its policy is worked out here.

import { createHash } from "node:crypto";
import { buildSync } from "esbuild";

/** One file in ASCII, with its imports and without its comments. */
function bundled(path: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [path],
    bundle: true,
    format: "iife",
    target: "es2022",
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
  });
  const { text } = outputFiles[0]!;
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${path} would end its element`);
  return text;
}

function allowing(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** Takes the script's entry point, the style and the markup of the body. */
export function asPage([scriptPath, stylePath, shellPath]: readonly string[]): string {
  const [script, style] = [bundled(scriptPath!), bundled(stylePath!)];
  const policy = [
    "default-src 'none'",
    `script-src ${allowing(script)}`,
    `style-src ${allowing(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  const texts = {
    PAGE_POLICY: policy.join("; "),
    PAGE_STYLE: style,
    PAGE_SHELL: Deno.readTextFileSync(shellPath!).replace(/\s+/g, " ").trim(),
    PAGE_SCRIPT: script,
  };
  return Object.entries(texts)
    .map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`).join("\n");
}
