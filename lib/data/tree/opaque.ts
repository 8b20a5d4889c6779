import { quote } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import type { OpaqueXml } from "../../xml/content.ts";
import type { Namespaces } from "../../xml/namespaces.ts";
import type { ModuleNames } from "./namespaces.ts";

// The content of anydata and anyxml. With no schema for it, a change of format can only follow
// its shape (RFC 7951 §5.5).

export type Opaque = { readonly json: OpaqueJson } | {
  readonly xml: OpaqueXml;
  readonly namespaces?: Namespaces;
};

// deno-lint-ignore no-control-regex
const NOT_IN_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\ud800-\udfff]/gu;
const MEMBER_NAME = /^([A-Za-z_][\w.-]*:)?[A-Za-z_][\w.-]*$/;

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

function isEmptyValue(json: OpaqueJson): boolean {
  return Array.isArray(json) && json.length === 1 && json[0] === "null";
}

export function opaqueAsJson(content: Opaque, uri: string, names: ModuleNames): OpaqueJson {
  if ("json" in content) return content.json;
  const elements = content.xml.filter((part) => typeof part !== "string");
  if (elements.length === 0) return JSON.stringify(content.xml.join(""));
  const members = new Map<string, OpaqueJson[]>();
  for (const element of elements) {
    const module = element.uri === uri ? undefined : names.moduleOf(element.uri);
    const name = module ? `${module}:${element.name}` : element.name;
    const value = opaqueAsJson({ xml: element.content }, module ? element.uri : uri, names);
    if (!members.get(name)?.push(value)) members.set(name, [value]);
  }
  return new Map(
    [...members].map(([name, values]) => [name, values.length > 1 ? values : values[0]!]),
  );
}

export function opaqueAsXml(content: Opaque, uri: string, names: ModuleNames): OpaqueXml {
  if ("xml" in content) return content.xml;
  const { json } = content;
  if (typeof json === "string") {
    if (!json.startsWith('"')) return [json === "null" ? "" : json];
    return [(JSON.parse(json) as string).replace(NOT_IN_XML, "\ufffd")];
  }
  if (Array.isArray(json)) return json.flatMap((each) => opaqueAsXml({ json: each }, uri, names));
  return [...json].filter(([key]) => !key.startsWith("@")).flatMap(([key, value]) => {
    const colon = key.indexOf(":");
    const own = colon < 0 ? uri : names.namespaceOf(key.slice(0, colon)) ??
      `urn:${key.slice(0, colon).replace(NOT_IN_XML, "_")}`;
    const name = key.slice(colon + 1).replace(/[^\w.-]/g, "_").replace(/^(?![A-Za-z_])/, "_");
    return (Array.isArray(value) ? value : [value]).map((each) => (
      { name, uri: own, attributes: [], content: opaqueAsXml({ json: each }, own, names) }
    ));
  });
}
