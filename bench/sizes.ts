// The size of the core in a bundle, and of an app that imports one generated codec.

import { buildSync } from "esbuild";
import { CodeGenerator, parseTypedefs } from "../mod.ts";
import { scratchFolder } from "./measure.ts";

export interface Size {
  readonly minified: number;
  readonly gzipped: number;
}

export function bundle(entry: string): Uint8Array<ArrayBuffer> {
  const options = { bundle: true, minify: true, format: "esm", write: false } as const;
  return new Uint8Array(
    buildSync({ ...options, entryPoints: [entry], target: "es2022" }).outputFiles[0]!.contents,
  );
}

export async function sizeOf(entry: string): Promise<Size> {
  const bytes = bundle(entry);
  const zipped = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  return { minified: bytes.length, gzipped: (await new Response(zipped).bytes()).length };
}

/** An app that imports one codec from all that is generated for testdata/netdev.yang. */
export function appUsing(codec: string): string {
  const folder = scratchFolder();
  const typedefs = parseTypedefs(
    Deno.readFileSync(new URL("../testdata/netdev.yang", import.meta.url)),
  );
  for (const { path, text } of new CodeGenerator().generateFiles(typedefs)) {
    Deno.writeTextFileSync(`${folder}/${path}`, text);
  }
  Deno.writeTextFileSync(
    `${folder}/app.ts`,
    `import { ${codec} } from "./netdev.ts"; console.log(${codec}.parse(1));`,
  );
  return `${folder}/app.ts`;
}

if (import.meta.main) {
  const entries = {
    "the core, mod.ts": `${import.meta.dirname}/../mod.ts`,
    "a ranged integer": appUsing("VlanId"),
    "a string with patterns": appUsing("HostName"),
  };
  for (const [name, entry] of Object.entries(entries)) {
    const { minified, gzipped } = await sizeOf(entry);
    console.log(
      `${name}: ${(minified / 1000).toFixed(1)} kB minified, ${
        (gzipped / 1000).toFixed(1)
      } kB gzipped`,
    );
  }
}
