import type { OpaqueElement, OpaqueXml } from "./content.ts";
import type { Namespaces } from "./namespaces.ts";
import { escapeAttribute, escapeText } from "./text.ts";

/** The namespace of each prefix. The default namespace has the prefix "". */
export type Bindings = ReadonlyMap<string, string>;

export function attribute(name: string, value: string): string {
  return ` ${name}="${escapeAttribute(value)}"`;
}

export function declarations(bindings: Bindings): string {
  return [...bindings].map(([prefix, uri]) => attribute(prefix ? `xmlns:${prefix}` : "xmlns", uri))
    .join("");
}

/** The texts that stand directly in some content, as one. */
export function directText(content: OpaqueXml): string {
  return content.filter((part) => typeof part === "string").join("");
}

/**
 * Writes XML as it was read. Whatever may be a prefix in its names, attributes and text keeps its
 * meaning, and so does the default namespace. `around` is what the output has in force, and
 * `parent` what the input had.
 */
export function contentText(content: OpaqueXml, around: Bindings, parent?: Namespaces): string {
  return content.map((part) =>
    typeof part === "string" ? escapeText(part) : elementText(part, around, parent)
  ).join("");
}

function elementText(element: OpaqueElement, around: Bindings, parent?: Namespaces): string {
  const { prefix, name, uri, namespaces, attributes, content } = element;
  const tag = prefix ? `${prefix}:${name}` : name;
  const needed = new Map([["", namespaces?.defaultUri ?? uri]]);
  if (namespaces) {
    const used = namespaces.usedIn([tag, ...attributes.flat(), directText(content)].join(" "));
    const declared = namespaces === parent ? [] : namespaces.own.keys();
    for (const each of [...declared, ...used]) needed.set(each, namespaces.uriOf(each)!);
  }
  const fresh = new Map([...needed].filter(([each, bound]) => around.get(each) !== bound));
  const start = tag + declarations(fresh) + attributes.map((each) => attribute(...each)).join("");
  const inside = fresh.size > 0 ? new Map([...around, ...fresh]) : around;
  const inner = contentText(content, inside, namespaces);
  return inner ? `<${start}>${inner}</${tag}>` : `<${start}/>`;
}
