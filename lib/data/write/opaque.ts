import { quote } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import type { OpaqueElement, OpaqueXml } from "../../xml/content.ts";
import { Namespaces, ROOT_NAMESPACES } from "../../xml/namespaces.ts";
import { trimSpace } from "../../xml/text.ts";
import { directText } from "../../xml/write.ts";
import type { ModuleNames } from "../tree/namespaces.ts";
import { isEmptyValue, MEMBER_NAME, type Opaque } from "../tree/opaque.ts";

// With no schema for the content of anydata and anyxml, a change of encoding can only follow its
// shape (RFC 7951 §5.5). What has no counterpart is named.

export interface Conversion {
  readonly names: ModuleNames;
  lose(what: string): void;
}

// deno-lint-ignore no-control-regex
const NOT_IN_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\ud800-\udfff]/gu;
const QUALIFIED = /^([A-Za-z_][\w.-]*):([A-Za-z_][\w.-]*)$/;

/** `uri` is the namespace of the element that holds the content. */
export function opaqueAsJson(content: Opaque, uri: string, how: Conversion): OpaqueJson {
  if ("json" in content) return content.json;
  const elements = content.xml.filter((part) => typeof part !== "string");
  const text = directText(content.xml);
  if (elements.length === 0) return JSON.stringify(textAsJson(text, content.namespaces, how));
  if (trimSpace(text)) how.lose(`the text ${quote(trimSpace(text), 40)} beside elements`);
  const members = new Map<string, OpaqueJson[]>();
  let previous: string | undefined;
  for (const element of elements) {
    const name = memberName(element, uri, how);
    for (const [attribute] of element.attributes) how.lose(`the attribute ${quote(attribute)}`);
    if (name !== previous && members.has(name)) {
      how.lose(`the places of ${quote(name)} among its siblings`);
    }
    const { content: xml, namespaces } = element;
    const value = opaqueAsJson({ xml, namespaces }, element.uri, how);
    if (!members.get(name)?.push(value)) members.set(name, [value]);
    previous = name;
  }
  return new Map(
    [...members].map(([name, values]) => [name, values.length > 1 ? values : values[0]!]),
  );
}

function memberName({ name, uri }: OpaqueElement, outer: string, how: Conversion): string {
  if (uri === outer) return name;
  const module = how.names.moduleOf(uri);
  if (module) return `${module}:${name}`;
  how.lose(
    uri ? `the namespace ${quote(uri)}, which no loaded module has` : "a name in no namespace",
  );
  return name;
}

/** A text that is all one name, such as an identity, gets its module for its prefix. */
function textAsJson(text: string, namespaces: Namespaces | undefined, how: Conversion): string {
  const moduleOf = (prefix: string): string | undefined =>
    how.names.moduleOf(namespaces?.uriOf(prefix) ?? "");
  const [, prefix, name] = QUALIFIED.exec(text) ?? [];
  if (prefix && moduleOf(prefix)) return `${moduleOf(prefix)}:${name}`;
  const words = new Set(text.match(/(?<![\w.])[A-Za-z_][\w.-]*(?=:[A-Za-z_*])/g));
  const used = namespaces?.usedIn(text).find((each) => words.has(each) && moduleOf(each) !== each);
  if (used) how.lose(`the namespace of the prefix "${used}" in ${quote(text, 40)}`);
  return text;
}

export function opaqueAsXml(
  content: Opaque,
  uri: string,
  how: Conversion,
): { readonly xml: OpaqueXml; readonly namespaces?: Namespaces | undefined } {
  if ("xml" in content) return content;
  const { json } = content;
  if (typeof json === "string") return scalarAsXml(json, uri, how);
  if (isEmptyValue(json)) return { xml: [] };
  if (json instanceof Map) {
    return { xml: [...json].flatMap((each) => elementsOf(...each, uri, how)) };
  }
  how.lose("an array that is not the value of a member");
  return { xml: json.flatMap((each) => opaqueAsXml({ json: each }, uri, how).xml) };
}

function scalarAsXml(source: string, uri: string, how: Conversion): ReturnType<typeof opaqueAsXml> {
  if (source === "null") how.lose("a null");
  if (!source.startsWith('"')) return { xml: source === "null" ? [] : [source] };
  const text = JSON.parse(source) as string;
  const legal = text.replace(NOT_IN_XML, "\ufffd");
  if (legal !== text) how.lose(`a character of ${quote(text, 40)}`);
  const module = QUALIFIED.exec(text)?.[1];
  const namespace = module && how.names.namespaceOf(module);
  if (!namespace) return { xml: [legal] };
  const bindings = new Map([["", uri], [module, namespace]]);
  return { xml: [legal], namespaces: new Namespaces(bindings, ROOT_NAMESPACES) };
}

function elementsOf(key: string, value: OpaqueJson, outer: string, how: Conversion): OpaqueXml {
  if (key.startsWith("@")) return how.lose(`the metadata ${quote(key)}`), [];
  if (!MEMBER_NAME.test(key)) how.lose(`the name ${quote(key)}`);
  const colon = key.indexOf(":");
  const module = key.slice(0, colon);
  const known = colon < 0 ? outer : how.names.namespaceOf(module);
  if (!known) how.lose(`the namespace of ${quote(module)}, which is not loaded`);
  const uri = known ?? `urn:${module.replace(NOT_IN_XML, "_")}`;
  const name = key.slice(colon + 1).replace(/[^\w.-]/g, "_").replace(/^(?![A-Za-z_])/, "_");
  const items = Array.isArray(value) && !isEmptyValue(value) ? value : [value];
  if (items.length === 0) how.lose(`the empty array ${quote(key)}`);
  return items.map((json) => {
    const { xml, namespaces } = opaqueAsXml({ json }, uri, how);
    return { name, uri, namespaces, attributes: [], content: xml };
  });
}
