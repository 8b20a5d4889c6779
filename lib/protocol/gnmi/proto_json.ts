import { binary } from "../../codecs/binary.ts";
import { Refusal } from "../../codecs/rule.ts";
import type { OpaqueJson } from "../../json/scanner.ts";

// Protobuf's JSON form, in which a field may have its own name or that in lower camel case.

export function camelCase(name: string): string {
  return name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** The fields of a message that are set, or undefined if it is no object. */
export function fieldsOf(json: OpaqueJson | undefined): Map<string, OpaqueJson> | undefined {
  if (!(json instanceof Map)) return json === undefined || json === "null" ? new Map() : undefined;
  const set = [...json].filter(([, value]) => value !== "null");
  return new Map(set.map(([name, value]) => [camelCase(name), value]));
}

/** The text of a string, or the digits of a number, which may be given as either. */
export function textOf(json: OpaqueJson | undefined): string | undefined {
  if (typeof json !== "string") return undefined;
  return json.startsWith('"') ? JSON.parse(json) as string : json;
}

const BASE64 = /* @__PURE__ */ binary();

/** Either alphabet will do, with or without padding. */
export function bytesOf(json: OpaqueJson): Uint8Array | undefined {
  const text = textOf(json)?.replaceAll("-", "+").replaceAll("_", "/");
  const padded = text?.padEnd(Math.ceil(text.length / 4) * 4, "=");
  const bytes = BASE64.fromJson(padded, { strict: true, module: "" });
  return bytes instanceof Refusal ? undefined : bytes as Uint8Array;
}
