import { formatPath } from "../../../data/path/format.ts";
import { type Path, select } from "../../../data/path/path.ts";
import { writeJson } from "../../../data/write/json_writer.ts";
import { writeXml } from "../../../data/write/xml_writer.ts";
import type { Store } from "../store.ts";
import { digest } from "./digest.ts";
import type { Exchange } from "./exchange.ts";
import { rejection } from "./rejection.ts";

// Entity-tags, timestamps and preconditions (RFC 8040 §3.4.1, §3.5.1, §3.5.2; RFC 7232).

/** What changes just when the configuration at a path does. */
export function versionAt({ config: { root, schema } }: Store, path: Path): string {
  const nodes = path.length > 0 ? select(root, path) : root.writtenChildren();
  let text = formatPath(path, "restconf");
  let isLossy = false;
  const output = {
    names: schema.names,
    write: (piece: string) => text += piece,
    lose: () => isLossy = true,
  };
  writeJson(nodes, output);
  if (isLossy) writeXml(nodes, output);
  return digest(text);
}

export function stamped(
  response: Response,
  store: Store,
  path: Path,
  { encoding }: Exchange,
): Response {
  response.headers.set("etag", `"${versionAt(store, path)}-${encoding}"`);
  response.headers.set("last-modified", store.modified.toUTCString());
  return response;
}

/**
 * Whether the request is to be carried out. It is false for a GET of what has not been modified,
 * and any other condition that fails is refused.
 */
export function meetsConditions(
  { request: { headers, method }, encoding }: Exchange,
  store: Store,
  path: Path,
  exists: boolean,
): boolean {
  const isRead = method === "GET" || method === "HEAD";
  const tagsIn = (name: string): string[] | undefined =>
    headers.get(name)?.split(",").map((tag) => tag.trim());
  const isTagOf = (tags: readonly string[], at: Path, encodings = ["json", "xml"]): boolean => {
    const version = versionAt(store, at);
    return tags.some((tag) =>
      tag === "*" || encodings.some((each) => tag === `"${version}-${each}"`)
    );
  };
  const failure = (header: string): Error =>
    rejection(412, `the condition of ${header} does not hold`, "operation-failed");
  const modified = store.modified.getTime();

  const wanted = tagsIn("if-match");
  if (wanted) {
    // While an ancestor is as it was, so is all below it.
    const ancestors = path.map((_, length) => path.slice(0, length));
    const named = wanted.filter((tag) => tag !== "*");
    const holds = (exists && isTagOf(wanted, path)) || ancestors.some((at) => isTagOf(named, at));
    if (!holds) throw failure("If-Match");
  } else if (modified > Date.parse(headers.get("if-unmodified-since") ?? "")) {
    throw failure("If-Unmodified-Since");
  }

  const unwanted = tagsIn("if-none-match")?.map((tag) => tag.replace(/^W\//, ""));
  if (!unwanted) return !(isRead && modified <= Date.parse(headers.get("if-modified-since") ?? ""));
  if (!exists || !isTagOf(unwanted, path, isRead ? [encoding] : undefined)) return true;
  if (isRead) return false;
  throw failure("If-None-Match");
}
