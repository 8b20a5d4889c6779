import { quote } from "../../diagnostics/excerpt.ts";
import { nextToken, readContent } from "../../xml/content.ts";
import type { Namespaces } from "../../xml/namespaces.ts";
import type { XmlTokenizer } from "../../xml/tokenizer.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import type { Notation } from "../values/leaf_value.ts";
import type { Builder } from "./builder.ts";
import { classifyTop } from "./envelope.ts";

/** Reads the XML encoding of RFC 7950, with the metadata of RFC 7952 §5.1. */
export class XmlReader {
  readonly #xml: XmlTokenizer;
  readonly #builder: Builder;
  readonly #output: DataNode | undefined;
  #last: readonly [Namespaces, Notation] | undefined;

  constructor(xml: XmlTokenizer, builder: Builder, output: DataNode | undefined) {
    this.#xml = xml;
    this.#builder = builder;
    this.#output = output;
  }

  /** Reads elements at the top level, up to the end of the document or of a wrapper. */
  read(isWrapped = false): void {
    const xml = this.#xml;
    const { names, root } = this.#builder;
    while (this.#nextChild(root)) {
      const qualified = [names.moduleOf(xml.uri), xml.name.local] as const;
      const top = classifyTop(
        this.#builder,
        this.#output,
        qualified,
        xml.uri,
        xml.start,
        isWrapped,
      );
      if (top.kind === "data") this.#element(top.parent, top.slot);
      else if (top.kind === "parameters") this.#children(top.node);
      else if (top.kind === "wrapper") this.read(true);
      else readContent(xml);
    }
  }

  /** Moves to the next element inside `parent`. False at the end of `parent`. */
  #nextChild(parent: DataNode): boolean {
    for (let token; (token = nextToken(this.#xml, false)) !== "open";) {
      if (token !== "text") return false;
      const text = this.#xml.text().trim();
      const message = `the text ${quote(text, 40)} stands where only elements can`;
      if (text) this.#builder.faults.add(parent, "bad-shape", message, { offset: this.#xml.start });
    }
    return true;
  }

  #children(parent: DataNode): void {
    const xml = this.#xml;
    const builder = this.#builder;
    const keyCount = parent.slot.kind === "list" ? parent.slot.keys.length : 0;
    let lastKey = -1;
    while (this.#nextChild(parent)) {
      const { uri, name: { local }, start: offset } = xml;
      const module = builder.names.moduleOf(uri);
      const slot = module === undefined ? undefined : builder.slotOf(parent.slot, module, local);
      if (!slot) {
        builder.refuseUnknown(parent, module, local, uri, offset);
        readContent(xml);
        continue;
      }
      if (slot.index < lastKey) {
        const message = `the key "${local}" is out of the order of "key" (RFC 7950 §7.8.5)`;
        builder.faults.add(parent, "bad-shape", message, { offset });
      } else if (slot.index < keyCount) lastKey = slot.index;
      this.#element(parent, slot);
    }
  }

  #element(parent: DataNode, slot: Slot): void {
    const xml = this.#xml;
    const builder = this.#builder;
    const { start: offset, namespaces } = xml;
    const node = builder.add(parent, slot, offset);
    for (let i = 0; i < xml.attributeCount; i++) {
      const { prefix, local } = xml.attributeNames[i]!;
      const module = prefix ? builder.names.moduleOf(namespaces.uriOf(prefix)!) : undefined;
      builder.annotate(node, [module, local], xml.attribute(i), this.#notation(namespaces), offset);
    }
    if (slot.kind === "anydata" || slot.kind === "anyxml") {
      const content = readContent(xml);
      node.more.content = { xml: content, namespaces };
      if (
        slot.kind === "anyxml" || !content.some((part) => typeof part === "string" && part.trim())
      ) return;
      builder.faults.add(node, "bad-shape", `anydata "${slot.name}" can hold only elements`);
    } else if (slot.isLeaf) this.#leaf(node, namespaces);
    else this.#children(node);
  }

  #leaf(node: DataNode, namespaces: Namespaces): void {
    const xml = this.#xml;
    const start = xml.at;
    let text = "";
    for (let token; (token = nextToken(this.#xml, true)) !== "close";) {
      if (token === "text") text += xml.text();
      else {
        const message =
          `the leaf "${node.slot.name}" cannot hold the element <${xml.name.qualified}>`;
        this.#builder.faults.add(node, "bad-shape", message, { offset: xml.start });
        readContent(xml);
      }
    }
    this.#builder.setValue(node, text, this.#notation(namespaces), text ? start : node.offset);
  }

  #notation(namespaces: Namespaces): Notation {
    if (this.#last?.[0] !== namespaces) {
      const { names, root } = this.#builder;
      const moduleOf = (prefix: string): string | undefined =>
        names.moduleOf(namespaces.uriOf(prefix) ?? "");
      const module = moduleOf("") ?? "";
      this.#last = [namespaces, { strict: true, isText: true, module, moduleOf, root: root.slot }];
    }
    return this.#last[1];
  }
}
