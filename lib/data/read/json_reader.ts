import { quote } from "../../diagnostics/excerpt.ts";
import { type JsonScanner, type OpaqueJson, OPEN_ARRAY, OPEN_OBJECT } from "../../json/scanner.ts";
import { splitName } from "../../modules/statement.ts";
import type { DataNode } from "../tree/data_node.ts";
import { whyNotModelled } from "../tree/opaque.ts";
import type { Slot } from "../tree/slot.ts";
import { canonicalNotation, type Notation } from "../values/leaf_value.ts";
import type { Builder } from "./builder.ts";
import { classifyTop } from "./envelope.ts";

/** What reading needs to know of a slot, looked up once for each name that is met. */
interface Member {
  readonly slot: Slot;
  readonly notation: Notation;
  /** The object that last had it, to find a repeat. */
  seenIn: number;
  inner: Members | undefined;
  /** The members that last came first in it and next after it, as entries are mostly alike. */
  first: Member | undefined;
  next: Member | undefined;
}

/** The members of one slot's objects, by their names in JSON. */
type Members = Map<string, Member>;

/** Reads the JSON of RFC 7951, with the metadata of RFC 7952 §5.2. */
export class JsonReader {
  readonly #json: JsonScanner;
  readonly #builder: Builder;
  readonly #output: DataNode | undefined;
  /** The node that a duplicate inside an uninterpreted value is reported at, if it is reported. */
  #owner: DataNode | undefined;

  constructor(json: JsonScanner, builder: Builder, output: DataNode | undefined) {
    this.#json = json;
    this.#builder = builder;
    this.#output = output;
    this.#owner = builder.root;
    json.onDuplicate = (name, offset) =>
      this.#owner && this.#refuseRepeat(this.#owner, name, offset);
  }

  read(): void {
    const json = this.#json;
    if (json.peek() !== OPEN_OBJECT) json.expected('"{" or "<" to start a document');
    this.#top(false);
    json.peek();
    if (json.at < json.length) json.expected("the end of the document");
  }

  #refuseRepeat(parent: DataNode, name: string, offset: number): void {
    const message = `the member ${quote(name)} is given twice`;
    this.#builder.faults.add(parent, "duplicate-node", message, { offset });
  }

  /** Metadata has no owner, as it is read again and its faults are found then. */
  #skip(owner: DataNode | undefined): void {
    this.#owner = owner;
    this.#json.value();
  }

  /** Whether the value starts with `open`. If not, it is reported and passed over. */
  #expect(open: number, parent: DataNode, name: string): boolean {
    if (this.#json.peek() === open) return true;
    const message = `${quote(name)} must be ${open === OPEN_ARRAY ? "an array" : "an object"} here`;
    this.#builder.faults.add(parent, "bad-shape", message, { offset: this.#json.at, child: name });
    this.#skip(parent);
    return false;
  }

  #top(isWrapped: boolean): void {
    const json = this.#json;
    const { root } = this.#builder;
    const seen = new Set<string>();
    const metadata: number[] = [];
    for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
      const offset = json.at;
      const name = json.name();
      const qualified = splitName(name);
      if (seen.has(name)) this.#refuseRepeat(root, name, offset);
      else if (name.startsWith("@")) metadata.push(offset);
      const top = seen.has(name) || name.startsWith("@") ? undefined : classifyTop(
        this.#builder,
        this.#output,
        qualified,
        qualified[0] ?? "",
        offset,
        isWrapped,
      );
      seen.add(name);
      if (!top || top.kind === "ignored") this.#skip(name.startsWith("@") ? undefined : root);
      else if (top.kind === "data") this.#member(top.parent, this.#describe(top.slot), offset);
      else if (this.#expect(OPEN_OBJECT, root, name)) {
        if (top.kind === "wrapper") this.#top(true);
        else this.#object(top.node, this.#describe(top.node.slot));
      }
    }
    this.#readMetadata(this.#output ?? root, metadata);
  }

  #describe(slot: Slot): Member {
    const notation = canonicalNotation(this.#builder.root.slot, slot.module);
    return { slot, notation, seenIn: -1, inner: undefined, first: undefined, next: undefined };
  }

  #object(node: DataNode, owner: Member): void {
    const json = this.#json;
    const members = owner.inner ??= new Map();
    let previous: Member | undefined;
    const start = json.at;
    let metadata: number[] | undefined;
    let others: Set<string> | undefined;
    for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
      const offset = json.at;
      const likely: Member | undefined = previous ? previous.next : owner.first;
      const name = json.name(likely?.slot.jsonName);
      const member: Member | undefined = name === likely?.slot.jsonName
        ? likely
        : members.get(name) ?? this.#lookUp(node, members, name, offset);
      if (previous) previous.next = member;
      else owner.first = member;
      previous = member;
      if (member ? member.seenIn === start : others?.has(name)) {
        this.#refuseRepeat(node, name, offset);
      } else if (member) {
        member.seenIn = start;
        this.#member(node, member, offset);
        continue;
      } else if (name.startsWith("@")) (metadata ??= []).push(offset);
      (others ??= new Set()).add(name);
      this.#skip(name.startsWith("@") ? undefined : node);
    }
    if (metadata) this.#readMetadata(node, metadata);
  }

  #lookUp(parent: DataNode, members: Members, name: string, offset: number): Member | undefined {
    if (name.startsWith("@")) return undefined;
    const [module = parent.slot.module, local] = splitName(name);
    const slot = this.#builder.slotOf(parent.slot, module, local);
    if (!slot) return void this.#builder.refuseUnknown(parent, module, local, module, offset);
    if (slot.jsonName !== name) {
      const message = `write "${local}": a name has a module only where it changes (RFC 7951 §4)`;
      this.#builder.faults.add(parent, "bad-shape", message, { offset, child: local });
    }
    if (!members.has(slot.jsonName)) members.set(slot.jsonName, this.#describe(slot));
    return members.get(slot.jsonName);
  }

  #member(parent: DataNode, member: Member, offset: number): void {
    const json = this.#json;
    const { kind, jsonName } = member.slot;
    if (kind !== "list" && kind !== "leaf-list") return this.#instance(parent, member, offset);
    if (!this.#expect(OPEN_ARRAY, parent, jsonName)) return;
    for (let more = json.enter(OPEN_ARRAY); more; more = json.proceed(OPEN_ARRAY)) {
      this.#instance(parent, member, json.at);
    }
  }

  #instance(parent: DataNode, member: Member, offset: number): void {
    const json = this.#json;
    const { slot } = member;
    if (
      !slot.isLeaf && slot.kind !== "anyxml" && !this.#expect(OPEN_OBJECT, parent, slot.jsonName)
    ) {
      return;
    }
    const node = this.#owner = this.#builder.add(parent, slot, offset);
    const start = json.at;
    if (slot.isLeaf) this.#builder.setValue(node, json.scalar(), member.notation, start);
    else if (slot.kind === "anydata" || slot.kind === "anyxml") this.#opaque(node);
    else this.#object(node, member);
  }

  #opaque(node: DataNode): void {
    const json = this.#json;
    if (node.slot.kind === "anyxml") return void (node.more.content = { json: json.value() });
    const members = new Map<string, OpaqueJson>();
    for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
      const offset = json.at;
      const name = json.name();
      if (members.has(name)) this.#refuseRepeat(node, name, offset);
      if (name === "@") this.#annotations(node);
      members.set(name, name === "@" ? "" : json.value());
      const why = whyNotModelled(name, members.get(name)!);
      if (why) {
        this.#builder.faults.add(node, "bad-shape", `in anydata, ${why} (RFC 7951 §5.5)`, {
          offset,
        });
      }
    }
    members.delete("@");
    node.more.content = { json: members };
  }

  /** Goes back to the members that start with "@", now that those they annotate are known. */
  #readMetadata(parent: DataNode, offsets: readonly number[]): void {
    const json = this.#json;
    const resume = json.at;
    for (const offset of offsets) {
      json.at = offset;
      const name = json.name();
      const nodes = name === "@" ? [parent] : this.#annotated(parent, name.slice(1));
      const kind = nodes[0]?.slot.kind;
      if (name === "@" ? kind !== "root" : kind === "leaf" || kind === "anyxml") {
        this.#annotations(nodes[0]!);
      } else if (kind !== "leaf-list") {
        const message = `${quote(name)} annotates no leaf, leaf-list or anyxml beside it`;
        this.#builder.refuseAnnotation(parent, message, offset);
      } else if (this.#expect(OPEN_ARRAY, parent, name)) this.#entryAnnotations(parent, nodes);
    }
    json.at = resume;
  }

  #annotated(parent: DataNode, name: string): readonly DataNode[] {
    const [module = parent.slot.module, local] = splitName(name);
    const slot = this.#builder.slotOf(parent.slot, module, local);
    if (!slot) return [];
    const nodes: DataNode[] = [];
    for (let child = parent.first; child; child = child.next) {
      if (child.slot === slot) nodes.push(child);
    }
    return nodes;
  }

  #entryAnnotations(parent: DataNode, entries: readonly DataNode[]): void {
    const json = this.#json;
    let index = 0;
    for (let more = json.enter(OPEN_ARRAY); more; more = json.proceed(OPEN_ARRAY)) {
      const entry = entries[index++];
      const isNull = json.peek() === 0x6e;
      if (!entry) this.#builder.refuseAnnotation(parent, "there is no entry to annotate", json.at);
      if (entry && !isNull) this.#annotations(entry);
      else this.#skip(parent);
    }
  }

  #annotations(node: DataNode): void {
    const json = this.#json;
    if (!this.#expect(OPEN_OBJECT, node, "@")) return;
    for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
      const offset = json.at;
      const name = splitName(json.name());
      const notation = canonicalNotation(this.#builder.root.slot, name[0]);
      this.#builder.annotate(node, name, json.scalar(), notation, offset);
    }
  }
}
