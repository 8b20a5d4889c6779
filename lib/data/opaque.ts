import type { Namespaces } from "../xml/namespaces.ts";
import type { ModuleNames } from "./namespaces.ts";

// The content of anydata and anyxml. With no schema for it, a change of format can only follow
// its shape (RFC 7951 §5.5).

/** A JSON value. A scalar is kept as its source, so that no digit of a number is lost. */
export type OpaqueJson = string | OpaqueJson[] | Map<string, OpaqueJson>;

export interface OpaqueElement {
  readonly name: string;
  readonly uri: string;
  /** The prefixes in force, which its text and attributes may use. */
  readonly namespaces?: Namespaces;
  readonly attributes: readonly (readonly [name: string, value: string])[];
  readonly content: OpaqueXml;
}

export type OpaqueXml = readonly (string | OpaqueElement)[];

export type Opaque = { readonly json: OpaqueJson } | { readonly xml: OpaqueXml };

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
    return [json.startsWith('"') ? JSON.parse(json) : json === "null" ? "" : json];
  }
  if (Array.isArray(json)) return json.flatMap((each) => opaqueAsXml({ json: each }, uri, names));
  return [...json].filter(([key]) => !key.startsWith("@")).flatMap(([key, value]) => {
    const colon = key.indexOf(":");
    const own = colon < 0
      ? uri
      : names.namespaceOf(key.slice(0, colon)) ?? `urn:${key.slice(0, colon)}`;
    const name = key.slice(colon + 1).replace(/[^\w.-]/g, "_").replace(/^(?![A-Za-z_])/, "_");
    return (Array.isArray(value) ? value : [value]).map((each) => (
      { name, uri: own, attributes: [], content: opaqueAsXml({ json: each }, own, names) }
    ));
  });
}
