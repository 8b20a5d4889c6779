import { SHARED } from "./environment.ts";
import { folderWith, jsonLines, read } from "./files.ts";
import { succeed } from "./process.ts";

export const CORPORA = ["ietf", "openconfig"];
export const corpus = (name: string) => `${SHARED}/corpus/${name}`;
export const expected = (path: string) => jsonLines(read(`${SHARED}/expected/${path}`));

export async function unpack(name: string) {
  const folder = folderWith();
  await succeed("tar", ["xf", `${SHARED}/corpus/${name}.tar.xz`, "-C", folder]);
  return folder;
}

/** The stem of the file that `gen -o` writes for a row of values.jsonl. */
export function stemFor(row: { file: string; module: string }, files: string[], ending: string) {
  const dated = row.file.replace(/\.yang$/, "");
  return dated.startsWith(`${row.module}@`) && files.includes(dated + ending) ? dated : row.module;
}

/**
 * Three rows of `value-type` keep a "+" and give no canonical form. A union's is its member's
 * (RFC 7950 §9.12.3), which has none (§9.2.2, §9.3.2).
 */
export function canonical(row: { typedef: string; json: unknown; canonical?: unknown }) {
  const isException = row.typedef === "value-type" && /^\+/.test(String(row.json));
  return isException ? String(row.json).slice(1) : row.canonical ?? row.json;
}
