import { quote } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import type { OpaqueXml } from "../../xml/content.ts";
import type { Namespaces } from "../../xml/namespaces.ts";

// The content of anydata and anyxml. It is kept in the encoding that it came in.

export type Opaque = { readonly json: OpaqueJson } | {
  readonly xml: OpaqueXml;
  readonly namespaces?: Namespaces;
};

export const MEMBER_NAME = /^([A-Za-z_][\w.-]*:)?[A-Za-z_][\w.-]*$/;

/** Why no model could describe this member of anydata, if none could (RFC 7951 §5.5). */
export function whyNotModelled(name: string, json: OpaqueJson): string | undefined {
  if (name.startsWith("@")) return undefined;
  if (!MEMBER_NAME.test(name)) return `${quote(name)} is not the name of a node`;
  if (isEmptyValue(json)) return undefined;
  const items = Array.isArray(json) ? json : [json];
  if (items.includes("null")) return `${quote(name)} holds a null outside [null]`;
  if (items.every((item) => typeof item === "string" || isEmptyValue(item))) return undefined;
  for (const item of items) {
    if (!(item instanceof Map)) return `${quote(name)} must hold only scalars or only objects`;
    for (const [inner, value] of item) {
      const why = whyNotModelled(inner, value);
      if (why) return why;
    }
  }
  return undefined;
}

export function isEmptyValue(json: OpaqueJson): boolean {
  return Array.isArray(json) && json.length === 1 && json[0] === "null";
}
