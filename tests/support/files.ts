import { ROOT } from "./environment.ts";

const folders: string[] = [];
addEventListener("unload", () => {
  for (const folder of folders) Deno.removeSync(folder, { recursive: true });
});

/** A new folder that holds these files, and is removed at the end. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = Deno.makeTempDirSync({ prefix: "yangtype-" });
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) write(`${folder}/${name}`, content);
  return folder;
}

export function write(path: string, content: string | Uint8Array) {
  Deno.mkdirSync(path.replace(/[^/]*$/, ""), { recursive: true });
  if (typeof content === "string") Deno.writeTextFileSync(path, content);
  else Deno.writeFileSync(path, content);
}

export const read = (path: string) => Deno.readTextFileSync(path);
export const testdata = (name: string) => read(`${ROOT}/testdata/${name}`);
export const list = (folder: string) =>
  [...Deno.readDirSync(folder)].map((each) => each.name).sort();

/** The paths below a folder, relative to it. */
export function listDeep(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? listDeep(`${folder}/${name}`).map((path) => `${name}/${path}`) : name
  ).sort();
}

export function jsonLines(text: string) {
  return text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
}
