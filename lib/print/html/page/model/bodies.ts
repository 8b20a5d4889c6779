import { escapeAttribute, escapeText } from "../../../../xml/text.ts";
import type { Example } from "./example.ts";
import type { Model, NodeId } from "./model.ts";

/** An example in the JSON of RFC 7951, under its own name as RESTCONF has it. */
export function jsonBody(model: Model, example: Example): string {
  function valueOf(node: NodeId): unknown {
    const { kind, sample } = model.details(node);
    const members = example.childrenOf(node).map((each) => [model.jsonName(each), valueOf(each)]);
    const value = sample ? sample.json : Object.fromEntries(members);
    return kind.endsWith("list") ? [value] : value;
  }
  const { top } = example;
  const body = { [`${model.module(top).name}:${model.name(top)}`]: valueOf(top) };
  return JSON.stringify(body, null, 2).replace(/\[\n\s*null\n\s*\]/g, "[null]");
}

/** An example in the XML of RFC 7950. */
export function xmlBody(model: Model, example: Example): string {
  function element(node: NodeId, margin: string): string {
    const name = model.name(node);
    const { module, sample } = model.details(node);
    const hasNamespace = node === example.top || module !== undefined;
    let tag = name + (hasNamespace ? declaration("xmlns", model.module(node).namespace) : "");
    let text = sample && typeof sample.json !== "object" ? String(sample.json) : "";
    if (sample?.module) {
      const owner = model.modules.get(sample.module)!;
      // XML keeps the prefixes that start so for itself.
      const prefix = owner.prefix.replace(/^(?=xml)/i, "_");
      tag += declaration(`xmlns:${prefix}`, owner.namespace);
      text = text.replace(`${owner.name}:`, `${prefix}:`);
    }
    const children = example.childrenOf(node).map((child) => element(child, `${margin}  `));
    const content = children.length > 0 ? `\n${children.join("\n")}\n${margin}` : escapeText(text);
    return content === "" ? `${margin}<${tag}/>` : `${margin}<${tag}>${content}</${name}>`;
  }
  return element(example.top, "");
}

function declaration(name: string, namespace: string): string {
  return ` ${name}="${escapeAttribute(namespace)}"`;
}
