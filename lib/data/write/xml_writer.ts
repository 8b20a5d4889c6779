import { jsonToText, Refusal } from "../../codecs/rule.ts";
import type { OpaqueXml } from "../../xml/content.ts";
import type { Namespaces } from "../../xml/namespaces.ts";
import { escapeAttribute, escapeText } from "../../xml/text.ts";
import type { DataNode, Typed } from "../tree/data_node.ts";
import { type ModuleNames, YANG } from "../tree/namespaces.ts";
import { opaqueAsXml } from "../tree/opaque.ts";
import { anchorKeys } from "../values/insertion.ts";
import {
  canonicalNotation,
  formatInstance,
  formatKeys,
  resolveInstance,
  type Spelling,
} from "../values/leaf_value.ts";

/** Writes the children of `root` in the XML encoding of RFC 7950 and RFC 7952 §5.1. */
export function writeXml(root: DataNode, names: ModuleNames, write: (text: string) => void): void {
  function element(node: DataNode, margin: string): void {
    const { slot, extras, parent } = node;
    const uri = names.namespaceOf(slot.module)!;
    const opaque = extras?.content && opaqueAsXml(extras.content, uri, names);
    const namespaces = extras?.content && "xml" in extras.content
      ? extras.content.namespaces
      : undefined;
    const prefixes = opaque ? prefixesUsed(opaque, namespaces) : new Map<string, string>();
    const prefixFor = (module: string, namespace = names.namespaceOf(module)!): string => {
      let prefix = names.prefixOf(module).replace(/^(?=xml)/i, "_");
      while ((prefixes.get(prefix) ?? namespace) !== namespace) prefix += "_";
      prefixes.set(prefix, namespace);
      return prefix;
    };
    const textOf = ({ value, variant }: Typed): string => {
      const text = jsonToText(value);
      if (variant?.type.base === "identityref") {
        return text.replace(/^[^:]+(?=:)/, (m) => prefixFor(m));
      }
      if (variant?.type.base !== "instance-identifier") return text;
      const steps = resolveInstance(text, canonicalNotation(root.slot));
      if (steps instanceof Refusal) return text;
      return formatInstance(steps, spelling);
    };
    const spelling: Spelling = {
      nameOf: ({ module, name }) => `${prefixFor(module)}:${name}`,
      textOf,
    };
    const text = slot.isLeaf ? textOf(node) : "";
    const annotations = (extras?.annotations ?? []).map((annotation) => {
      const { module, name } = annotation;
      const prefix = prefixFor(module, names.attributeNamespaceOf(module));
      const keys = module === YANG && name === "key" &&
        anchorKeys(slot, annotation.value as string, canonicalNotation(root.slot));
      const text = Array.isArray(keys) ? formatKeys(slot, keys, spelling) : textOf(annotation);
      return attribute(`${prefix}:${name}`, text);
    });
    const own = slot.module === parent!.slot.module ? "" : attribute("xmlns", uri);
    write(`${margin}<${slot.name}${own}${declarations(prefixes)}${annotations.join("")}`);

    const children = node.writtenChildren();
    const content = opaque ? opaqueText(opaque, uri) : escapeText(text);
    if (children.length === 0) return write(content ? `>${content}</${slot.name}>\n` : "/>\n");
    write(">\n");
    for (const child of children) element(child, `${margin}  `);
    write(`${margin}</${slot.name}>\n`);
  }
  for (const child of root.writtenChildren()) element(child, "");
}

function attribute(name: string, value: string): string {
  return ` ${name}="${escapeAttribute(value)}"`;
}

function declarations(prefixes: ReadonlyMap<string, string>): string {
  return [...prefixes].map(([prefix, uri]) => attribute(`xmlns:${prefix}`, uri)).join("");
}

/** Whatever looks like a prefix in uninterpreted attributes or text keeps its meaning. */
function prefixesUsed(content: OpaqueXml, namespaces: Namespaces | undefined): Map<string, string> {
  const text = content.filter((each) => typeof each === "string").join(" ");
  const prefixes = new Map<string, string>();
  for (const word of text.match(/[\w.\u00b7-\uffff-]+:?/g) ?? []) {
    const prefix = word.slice(0, -1);
    const declared = word.endsWith(":") && prefix !== "xml" && namespaces?.uriOf(prefix);
    if (declared) prefixes.set(prefix, declared);
  }
  return prefixes;
}

function opaqueText(content: OpaqueXml, outerUri: string): string {
  return content.map((part) => {
    if (typeof part === "string") return escapeText(part);
    const { name, uri, attributes, namespaces } = part;
    const prefixes = prefixesUsed([...attributes.flat(), ...part.content], namespaces);
    const start = name + (uri === outerUri ? "" : attribute("xmlns", uri)) +
      declarations(prefixes) +
      attributes.map(([key, value]) => attribute(key, value)).join("");
    const inner = opaqueText(part.content, uri);
    return inner ? `<${start}>${inner}</${name}>` : `<${start}/>`;
  }).join("");
}
