import { quote } from "../../diagnostics/excerpt.ts";
import { type JsonScanner, type OpaqueJson, OPEN_ARRAY, OPEN_OBJECT } from "../../json/scanner.ts";
import { splitName } from "../../modules/statement.ts";
import type { Words } from "../../text/name_table.ts";
import type { DataNode } from "../tree/data_node.ts";
import { type Opaque, whyNotModelled } from "../tree/opaque.ts";
import type { Slot } from "../tree/slot.ts";
import { type Notation, notationAt } from "../values/notation.ts";
import type { Builder } from "./builder.ts";
import { JsonMetadata } from "./json_metadata.ts";
import { LastValue } from "./last_value.ts";
import type { Name } from "./names.ts";
import type { Reader } from "./reader.ts";

/** What reading needs to know of a slot, looked up once for each name that is met. */
interface Member {
  readonly slot: Slot;
  readonly notation: Notation;
  /** Its name as the document has spelt it. */
  written: Words | undefined;
  readonly last: LastValue;
  /** The object that last had it, to find a repeat. */
  seenIn: number;
  inner: Members | undefined;
  /** The members that last came first in it and next after it, as entries are mostly alike. */
  first: Member | undefined;
  next: Member | undefined;
}

/** The members of one slot's objects, by their names in JSON. */
type Members = Map<string, Member>;

function nameOf(member: string, offset: number): Name {
  const [module, name] = splitName(member);
  return { module, name, written: module ?? "", offset };
}

/** Reads the JSON of RFC 7951. */
export class JsonReader implements Reader {
  readonly encoding = "json";
  readonly builder: Builder;
  readonly #json: JsonScanner;
  readonly #metadata: JsonMetadata;
  /** The member that the reader stands in, where an envelope is being walked. */
  #member: Pick<Name, "name" | "offset"> | undefined;
  /** The node that data was last added to from there, whose children metadata may annotate. */
  #parent: DataNode;
  /** The node that a duplicate inside an uninterpreted value is reported at, if it is reported. */
  #owner: DataNode | undefined;

  constructor(json: JsonScanner, builder: Builder) {
    this.#json = json;
    this.builder = builder;
    this.#metadata = new JsonMetadata(json, builder, {
      expect: (open, parent, name) => this.#expect(open, parent, name),
      skip: (owner) => this.#skip(owner),
    });
    this.#parent = this.#owner = builder.root;
    json.onDuplicate = (name, offset) =>
      this.#owner && this.#refuseRepeat(this.#owner, name, offset);
    json.peek();
  }

  get isBare(): boolean {
    return this.#json.peek() !== OPEN_OBJECT;
  }

  peek(): Name | undefined {
    const json = this.#json;
    if (json.peek() !== OPEN_OBJECT) return undefined;
    const ahead = json.branch();
    for (let more = ahead.enter(OPEN_OBJECT); more; more = ahead.proceed(OPEN_OBJECT)) {
      const [offset, name] = [ahead.at, ahead.name()];
      if (!name.startsWith("@")) return nameOf(name, offset);
      ahead.value();
    }
    return undefined;
  }

  attribute(): undefined {
    return undefined;
  }

  children(visit: (name: Name) => void): void {
    const json = this.#json;
    const { root } = this.builder;
    if (!this.#member && json.peek() !== OPEN_OBJECT) {
      json.expected('"{" or "<" to start a document');
    }
    if (!this.#expect(OPEN_OBJECT, root, this.#member?.name ?? "")) return;
    const seen = new Set<string>();
    const metadata: number[] = [];
    for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
      const [offset, name] = [json.at, json.name()];
      if (seen.has(name)) this.#refuseRepeat(root, name, offset);
      else if (name.startsWith("@")) metadata.push(offset);
      if (seen.has(name) || name.startsWith("@")) this.#skip(undefined);
      else visit(this.#member = nameOf(name, offset));
      seen.add(name);
    }
    this.#metadata.readMembers(this.#parent, metadata);
    this.#parent = root;
  }

  entries(visit: (offset: number) => void): void {
    const json = this.#json;
    const member = this.#member!;
    if (!this.#expect(OPEN_ARRAY, this.builder.root, member.name)) return;
    for (let more = json.enter(OPEN_ARRAY); more; more = json.proceed(OPEN_ARRAY)) {
      this.#member = member;
      visit(json.at);
    }
  }

  node(parent: DataNode, slot: Slot, isOne = false): void {
    const json = this.#json;
    const offset = this.#member?.offset ?? json.at;
    const lacksArray = isOne && slot.isMany && json.peek() !== OPEN_ARRAY;
    if (lacksArray && this.#member) {
      const message = `an entry of "${slot.name}" belongs in an array (RFC 7951 §5.3, §5.4)`;
      this.builder.faults.warn(parent, "bad-shape", message, offset);
    }
    if (lacksArray) this.#instance(parent, this.#describe(slot), offset);
    else this.#instances(parent, this.#describe(slot), offset);
    this.#parent = parent;
  }

  inside(node: DataNode): void {
    if (this.#expect(OPEN_OBJECT, node, this.#member?.name ?? node.slot.name)) {
      this.#object(node, this.#describe(node.slot));
    }
  }

  text(): string | undefined {
    const offset = this.#json.at;
    const value = this.#json.scalar();
    if (typeof value === "string") return value;
    const message = `${quote(this.#member!.name)} must be a string`;
    this.builder.faults.add(this.builder.root, "bad-shape", message, { offset });
  }

  content(): Opaque {
    this.#owner = this.builder.root;
    return { json: this.#json.value() };
  }

  postpone(): (builder: Builder) => Reader {
    const [later, member] = [this.#json.branch(), this.#member];
    this.#skip(undefined);
    return (builder) => {
      const reader = new JsonReader(later.branch(), builder);
      reader.#member = member;
      return reader;
    };
  }

  end(): void {
    const json = this.#json;
    json.peek();
    if (json.at < json.length) json.expected("the end of the document");
  }

  #refuseRepeat(parent: DataNode, name: string, offset: number): void {
    const message = `the member ${quote(name)} is given twice`;
    this.builder.faults.add(parent, "duplicate-node", message, { offset });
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
    this.builder.faults.add(parent, "bad-shape", message, { offset: this.#json.at, child: name });
    this.#skip(parent);
    return false;
  }

  #describe(slot: Slot): Member {
    const notation = notationAt(slot);
    const none = undefined;
    return {
      slot,
      notation,
      last: new LastValue(),
      written: none,
      seenIn: -1,
      inner: none,
      first: none,
      next: none,
    };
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
      let member = likely;
      let name: string;
      if (likely?.written && json.passName(likely.written)) name = likely.slot.jsonName;
      else {
        name = json.name();
        member = members.get(name) ?? this.#lookUp(node, members, name, offset);
        if (name === member?.slot.jsonName) member.written ??= json.wordsFrom(offset);
        if (previous) previous.next = member;
        else owner.first = member;
      }
      previous = member;
      if (member ? member.seenIn === start : others?.has(name)) {
        this.#refuseRepeat(node, name, offset);
      } else if (member) {
        member.seenIn = start;
        this.#instances(node, member, offset);
        continue;
      } else if (name.startsWith("@")) (metadata ??= []).push(offset);
      (others ??= new Set()).add(name);
      this.#skip(name.startsWith("@") ? undefined : node);
    }
    if (metadata) this.#metadata.readMembers(node, metadata);
  }

  #lookUp(parent: DataNode, members: Members, name: string, offset: number): Member | undefined {
    if (name.startsWith("@")) return undefined;
    const [module = parent.slot.module, local] = splitName(name);
    const slot = this.builder.slotOf(parent.slot, module, local);
    if (!slot) {
      return void this.builder.refuseUnknown(parent, {
        module,
        name: local,
        written: module,
        offset,
      });
    }
    if (slot.jsonName !== name && !slot.isMountedTop) {
      const message = `write "${local}": a name has a module only where it changes (RFC 7951 §4)`;
      this.builder.faults.add(parent, "bad-shape", message, { offset, child: local });
    }
    if (!members.has(slot.jsonName)) members.set(slot.jsonName, this.#describe(slot));
    return members.get(slot.jsonName);
  }

  #instances(parent: DataNode, member: Member, offset: number): void {
    const json = this.#json;
    const { isMany, jsonName } = member.slot;
    if (!isMany) return this.#instance(parent, member, offset);
    if (!this.#expect(OPEN_ARRAY, parent, jsonName)) return;
    for (let more = json.enter(OPEN_ARRAY); more; more = json.proceed(OPEN_ARRAY)) {
      this.#instance(parent, member, json.at);
    }
  }

  #instance(parent: DataNode, member: Member, offset: number): void {
    const { slot } = member;
    if (
      !slot.isLeaf && slot.kind !== "anyxml" && !this.#expect(OPEN_OBJECT, parent, slot.jsonName)
    ) {
      return;
    }
    const node = this.#owner = this.builder.add(parent, slot, offset);
    if (slot.isLeaf) this.#value(node, member);
    else if (slot.kind === "anydata" || slot.kind === "anyxml") this.#opaque(node);
    else this.#object(node, member);
    if (slot.kind === "list") this.builder.closeEntry(node);
  }

  #value(leaf: DataNode, { last, notation }: Member): void {
    const json = this.#json;
    const start = json.at;
    if (last.repeat(json, leaf)) return;
    this.builder.setValue(leaf, json.scalar(), notation, start);
    if (this.builder.faults.isEmpty) last.note(leaf, start, json.at);
  }

  #opaque(node: DataNode): void {
    const json = this.#json;
    if (node.slot.kind === "anyxml") return void (node.more.content = { json: json.value() });
    const members = new Map<string, OpaqueJson>();
    for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
      const offset = json.at;
      const name = json.name();
      if (members.has(name)) this.#refuseRepeat(node, name, offset);
      if (name === "@") this.#metadata.annotate(node);
      members.set(name, name === "@" ? "" : json.value());
      const why = whyNotModelled(name, members.get(name)!);
      if (why) {
        this.builder.faults.add(node, "bad-shape", `in anydata, ${why} (RFC 7951 §5.5)`, {
          offset,
        });
      }
    }
    members.delete("@");
    node.more.content = { json: members };
  }
}
