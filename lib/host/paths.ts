import { system } from "./system.ts";

// Paths are joined as text and never normalised, so that a diagnostic names a file as given.

const LAST_PART = system.isWindows ? /[^\\/]*$/ : /[^/]*$/;

export function baseName(path: string): string {
  return LAST_PART.exec(path)![0];
}

export function join(folder: string, name: string): string {
  return baseName(folder) === "" ? folder + name : `${folder}/${name}`;
}

/** The folder of a file, with its final separator. It is "" for the current folder. */
export function folderOf(path: string): string {
  return path.replace(LAST_PART, "");
}

export function pathOf(location: string | URL): string {
  if (typeof location === "string") return location;
  const path = decodeURIComponent(location.pathname);
  return system.isWindows ? path.replace(/^\/(?=[A-Za-z]:)/, "") : path;
}
