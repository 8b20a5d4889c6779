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
