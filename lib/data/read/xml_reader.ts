import { quote } from "../../diagnostics/excerpt.ts";
import { nextToken, readContent } from "../../xml/content.ts";
import type { XmlName } from "../../xml/names.ts";
import { type Namespaces, ROOT_NAMESPACES } from "../../xml/namespaces.ts";
import { trimSpace } from "../../xml/text.ts";
import { XmlTokenizer } from "../../xml/tokenizer.ts";
import { directText } from "../../xml/write.ts";
import type { DataNode } from "../tree/data_node.ts";
import { NETCONF } from "../tree/namespaces.ts";
import type { Opaque } from "../tree/opaque.ts";
import type { Slot } from "../tree/slot.ts";
import type { Notation } from "../values/notation.ts";
import { isFilterAttribute } from "./annotator.ts";
import type { Builder } from "./builder.ts";
import { LastValue } from "./last_value.ts";
import type { Name } from "./names.ts";
import type { Reader } from "./reader.ts";

/** What an element's name has meant in one place. */
interface Element {
  readonly name: XmlName;
  readonly uri: string;
  readonly slot: Slot;
  readonly last: LastValue;
  /** Those that last came first in it and next after it, as entries are mostly alike. */
  first: Element | undefined;
  next: Element | undefined;
}

/** Reads the XML encoding of RFC 7950, with the metadata of RFC 7952 §5.1. */
export class XmlReader implements Reader {
  readonly encoding = "xml";
  readonly isBare = false;
  readonly builder: Builder;
  readonly #xml: XmlTokenizer;
  /** What `peek` found: whether an element is open, and waits for its turn. */
  #peeked: boolean | undefined;
  readonly #elements = new Map<Slot, Element>();
  #namespaces = ROOT_NAMESPACES;
  readonly #shared: { -readonly [Key in keyof Notation]: Notation[Key] };

  constructor(xml: XmlTokenizer, builder: Builder) {
    this.#xml = xml;
    this.builder = builder;
    const { names, root } = builder.options.schema;
    const uriOf = (prefix: string): string | undefined => this.#namespaces.uriOf(prefix);
    const moduleOf = (prefix: string): string | undefined => names.moduleOf(uriOf(prefix) ?? "");
    const module = moduleOf("") ?? "";
    this.#shared = { strict: true, isText: true, module, moduleOf, uriOf, root, owner: root };
  }

  peek(): Name | undefined {
    this.#peeked ??= this.#nextChild(this.builder.root);
    return this.#peeked ? this.#name() : undefined;
  }

  attribute(name: string): string | undefined {
    return this.#xml.attributeNamed(name);
  }

  children(visit: (name: Name) => void): void {
    for (let name; (name = this.peek());) {
      this.#peeked = undefined;
      visit(name);
    }
    this.#peeked = undefined;
  }

  entries(visit: (offset: number) => void): void {
    visit(this.#xml.start);
  }

  text(): string {
    return this.#text(this.builder.root);
  }

  content(): Opaque {
    const { namespaces } = this.#xml;
    return { xml: readContent(this.#xml), namespaces };
  }

  postpone(): (builder: Builder) => Reader {
    const { source, reporter, bytes, length, start, namespaces } = this.#xml;
    readContent(this.#xml);
    return (builder) => {
      const xml = new XmlTokenizer(source, reporter);
      xml.take(bytes.subarray(0, length));
      xml.at = start;
      xml.namespaces = namespaces;
      xml.next();
      return new XmlReader(xml, builder);
    };
  }

  /** The tokenizer has seen to it. */
  end(): void {}

  #name(): Name {
    const { uri, name: { local: name }, start: offset } = this.#xml;
    return { module: this.builder.options.schema.names.moduleOf(uri), name, written: uri, offset };
  }

  /** Moves to the next element inside `parent`. False at the end of `parent`. */
  #nextChild(parent: DataNode): boolean {
    for (let token; (token = nextToken(this.#xml, false)) !== "open";) {
      if (token !== "text") return false;
      const text = trimSpace(this.#xml.text());
      const message = `the text ${quote(text, 40)} stands where only elements can${
        text.trim() ? "" : "; XML's white space is only space, tab and line breaks"
      }`;
      if (text) this.builder.faults.add(parent, "bad-shape", message, { offset: this.#xml.start });
    }
    return true;
  }

  inside(parent: DataNode): void {
    this.#inside(parent, this.#elementOf(parent.slot));
  }

  node(parent: DataNode, slot: Slot): void {
    this.#node(parent, this.#elementOf(slot));
  }

  #elementOf(slot: Slot): Element {
    const { name, uri } = this.#xml;
    let element = this.#elements.get(slot);
    if (element?.name !== name || element.uri !== uri) {
      element = { name, uri, slot, last: new LastValue(), first: undefined, next: undefined };
      this.#elements.set(slot, element);
    }
    return element;
  }

  #lookUp(parent: Slot): Element | undefined {
    const { builder } = this;
    const { name, uri } = this.#xml;
    const slot = builder.slotOf(parent, builder.options.schema.names.moduleOf(uri), name.local);
    return slot && this.#elementOf(slot);
  }

  #inside(parent: DataNode, owner: Element): void {
    const xml = this.#xml;
    const { builder } = this;
    const keyCount = parent.slot.kind === "list" ? parent.slot.keys.length : 0;
    let lastKey = -1;
    let previous: Element | undefined;
    while (this.#nextChild(parent)) {
      let element: Element | undefined = previous ? previous.next : owner.first;
      if (element?.name !== xml.name || element.uri !== xml.uri) {
        element = this.#lookUp(parent.slot);
        if (previous) previous.next = element;
        else owner.first = element;
      }
      previous = element;
      if (!element) {
        builder.refuseUnknown(parent, this.#name());
        readContent(xml);
        continue;
      }
      const { slot } = element;
      if (slot.index < lastKey) {
        const message = `the key "${slot.name}" is out of the order of "key" (RFC 7950 §7.8.5)`;
        builder.faults.add(parent, "bad-shape", message, { offset: xml.start });
      } else if (slot.index < keyCount) lastKey = slot.index;
      this.#node(parent, element);
    }
  }

  #node(parent: DataNode, element: Element): void {
    const { slot } = element;
    const xml = this.#xml;
    const { builder } = this;
    const { start: offset, namespaces } = xml;
    const node = builder.add(parent, slot, offset);
    if (xml.attributeCount > 0) this.#annotate(node);
    if (slot.isLeaf) this.#value(node, element.last);
    else if (slot.kind === "anydata" || slot.kind === "anyxml") {
      const content = readContent(xml);
      node.more.content = { xml: content, namespaces };
      if (slot.kind === "anyxml" || !trimSpace(directText(content))) return;
      builder.faults.add(node, "bad-shape", `anydata "${slot.name}" can hold only elements`);
    } else this.#inside(node, element);
    if (slot.kind === "list") builder.closeEntry(node);
  }

  #value(leaf: DataNode, last: LastValue): void {
    const xml = this.#xml;
    const { namespaces, at: start } = xml;
    if (!xml.isEmpty && last.repeat(xml, leaf, namespaces)) return void nextToken(xml, true);
    const literal = xml.literalContent();
    const text = literal ?? this.#text(leaf);
    const notation = this.#notation(namespaces, leaf.slot);
    this.builder.setValue(leaf, text, notation, text ? start : leaf.offset);
    if (literal && this.builder.faults.isEmpty) last.note(leaf, start, xml.start, namespaces);
  }

  #annotate(node: DataNode): void {
    const xml = this.#xml;
    const notation = this.#notation(xml.namespaces, node.slot);
    for (let i = 0; i < xml.attributeCount; i++) {
      const { prefix, local } = xml.attributeNames[i]!;
      const unprefixed = isFilterAttribute(node.slot, local) ? NETCONF : undefined;
      const module = prefix ? notation.moduleOf!(prefix) : unprefixed;
      this.builder.annotator.add(node, [module, local], xml.attribute(i), notation, node.offset);
    }
  }

  #text(owner: DataNode): string {
    const xml = this.#xml;
    const { local } = xml.name;
    let text = "";
    for (let token; (token = nextToken(xml, true)) !== "close";) {
      if (token === "text") text += xml.text();
      else {
        const message = `the leaf "${local}" cannot hold the element <${xml.name.qualified}>`;
        this.builder.faults.add(owner, "bad-shape", message, { offset: xml.start });
        readContent(xml);
      }
    }
    return text;
  }

  /** It holds until the next call. One serves for all, as most entries declare namespaces. */
  #notation(namespaces: Namespaces, owner: Slot): Notation {
    const notation = this.#shared;
    if (namespaces.defaultUri !== this.#namespaces.defaultUri) {
      notation.module = this.builder.options.schema.names.moduleOf(namespaces.defaultUri) ?? "";
    }
    this.#namespaces = namespaces;
    notation.root = owner.top;
    notation.owner = owner;
    return notation;
  }
}
