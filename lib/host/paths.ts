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

/** Whether a text is a URL, and no path. A single letter would be a drive. */
export function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(text);
}

/** The path of a location. Throws a TypeError for a URL that names no local file. */
export function pathOf(location: string | URL): string {
  if (typeof location === "string" && !isUrl(location)) return location;
  if (typeof location !== "string" && !(location instanceof URL)) {
    throw new TypeError("a file or folder is given as a path or a file: URL");
  }
  const { protocol, host, pathname, href } = new URL(location);
  if (protocol !== "file:" || (host !== "" && !system.isWindows) || /%2f/i.test(pathname)) {
    throw new TypeError(`${href} names no local file, and nothing is fetched`);
  }
  // A "%" that starts no escape stands for itself.
  const path = decodeURIComponent(pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  if (host !== "") return `//${host}${path}`;
  return system.isWindows ? path.replace(/^\/(?=[A-Za-z]:)/, "") : path;
}
