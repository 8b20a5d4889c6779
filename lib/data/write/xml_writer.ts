import { jsonToText, Refusal } from "../../codecs/rule.ts";
import { escapeText, trimSpace } from "../../xml/text.ts";
import {
  attribute,
  type Bindings,
  contentText,
  declarations,
  directText,
} from "../../xml/write.ts";
import { isFilterAttribute } from "../read/annotator.ts";
import type { Annotation, DataNode, Typed } from "../tree/data_node.ts";
import { NETCONF, YANG } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import { anchorKeys } from "../values/insertion.ts";
import {
  formatInstance,
  formatKeys,
  resolveInstance,
  type Spelling,
} from "../values/leaf_value.ts";
import { canonicalNotation, notationAt } from "../values/notation.ts";
import { foreignUri, prefixedXPath } from "../values/xpath_value.ts";
import { opaqueAsXml } from "./opaque.ts";
import type { Output } from "./output.ts";

/** Spells the values in one element, and gathers the prefixes that they need. */
class Prefixes implements Spelling {
  readonly bindings = new Map<string, string>();
  readonly #node: DataNode;
  readonly #output: Output;

  constructor(node: DataNode, output: Output) {
    this.#node = node;
    this.#output = output;
  }

  bind(wanted: string, namespace: string): string {
    let prefix = wanted.replace(/^(?=xml)/i, "_");
    while ((this.bindings.get(prefix) ?? namespace) !== namespace) prefix += "_";
    this.bindings.set(prefix, namespace);
    return prefix;
  }

  #of(module: string): string {
    const { names } = this.#output;
    const uri = foreignUri(module);
    if (uri !== undefined) return this.bind("ns", uri);
    const namespace = names.namespaceOf(module);
    if (namespace) return this.bind(names.prefixOf(module), namespace);
    this.#output.lose(this.#node, `the namespace of "${module}", which is not loaded`);
    return module;
  }

  nameOf({ module, name }: Slot): string {
    return `${this.#of(module)}:${name}`;
  }

  textOf({ value, variant }: Typed): string {
    const text = jsonToText(value);
    const { top } = this.#node.slot;
    if (variant?.common === "xpath") return prefixedXPath(text, top, (owner) => this.#of(owner));
    if (variant?.type.base === "identityref") {
      return text.replace(/^[^:]+(?=:)/, (m) => this.#of(m));
    }
    if (variant?.type.base !== "instance-identifier") return text;
    const steps = resolveInstance(text, notationAt(this.#node.slot));
    return steps instanceof Refusal ? text : formatInstance(steps, this);
  }

  attributeOf(annotation: Annotation): string {
    const { module, name, value } = annotation;
    const { slot } = this.#node;
    const { names } = this.#output;
    const isPlain = module === NETCONF && isFilterAttribute(slot, name);
    const prefix = isPlain
      ? ""
      : `${this.bind(names.prefixOf(module), names.attributeNamespaceOf(module)!)}:`;
    const keys = module === YANG && name === "key" &&
      anchorKeys(slot, value as string, canonicalNotation(slot.top));
    const text = Array.isArray(keys) ? formatKeys(slot, keys, this) : this.textOf(annotation);
    return attribute(prefix + name, text);
  }
}

/** Writes siblings as top-level elements, in the XML of RFC 7950 and RFC 7952 §5.1. */
export function writeXml(
  top: readonly DataNode[],
  output: Output,
  outerMargin = "",
  outer: Bindings = new Map(),
): void {
  const { names, write } = output;

  function element(node: DataNode, margin: string, outerModule: string, around: Bindings): void {
    const { slot, extras } = node;
    const uri = names.namespaceOf(slot.module)!;
    const prefixes = new Prefixes(node, output);
    if (slot.module !== outerModule) prefixes.bindings.set("", uri);
    const { tag, content } = extras?.content
      ? opaque(node, uri, prefixes)
      : { tag: slot.name, content: slot.isLeaf ? escapeText(prefixes.textOf(node)) : "" };
    const attributes = extras?.annotations?.map((each) => prefixes.attributeOf(each)).join("") ??
      "";
    const fresh = new Map(
      [...prefixes.bindings].filter(([prefix, uri]) => !prefix || around.get(prefix) !== uri),
    );
    write(`${margin}<${tag}${declarations(fresh)}${attributes}`);

    const children = node.writtenChildren();
    if (children.length === 0) return write(content ? `>${content}</${tag}>\n` : "/>\n");
    write(">\n");
    // Only what the caller declared is relied on, so that each element can be cut out and pasted.
    const inside = fresh.size > 0
      ? new Map([...around].filter(([prefix]) => !fresh.has(prefix)))
      : around;
    for (const child of children) element(child, `${margin}  `, slot.module, inside);
    write(`${margin}</${tag}>\n`);
  }

  function opaque(
    node: DataNode,
    uri: string,
    prefixes: Prefixes,
  ): { tag: string; content: string } {
    const { bindings } = prefixes;
    const lose = (what: string): void => output.lose(node, what);
    const { xml, namespaces } = opaqueAsXml(node.extras!.content!, uri, { names, lose });
    const text = directText(xml);
    for (const prefix of namespaces?.usedIn(text) ?? []) {
      bindings.set(prefix, namespaces!.uriOf(prefix)!);
    }
    let tag = node.slot.name;
    if (namespaces && namespaces.defaultUri !== uri && trimSpace(text)) {
      // The text may be a name in the default namespace, so the element takes a prefix.
      bindings.set("", namespaces.defaultUri);
      tag = `${prefixes.bind(names.prefixOf(node.slot.module), uri)}:${tag}`;
    }
    return { tag, content: contentText(xml, new Map([["", uri], ...bindings]), namespaces) };
  }

  for (const node of top) element(node, outerMargin, "", outer);
}
