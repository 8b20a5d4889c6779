import type { DataNode } from "../../data/tree/data_node.ts";
import type { ModuleNames } from "../../data/tree/namespaces.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { writeJson } from "../../data/write/json_writer.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { survivesAsDouble } from "../../json/numbers.ts";
import type { Naming } from "../model/members.ts";
import { decodeLeaf, define, type Member, memberOf } from "./fields.ts";
import { PackedValues } from "./packed_values.ts";

/** Turns trees into the client's values. What is not sound has been reported, and is left out. */
export class Decoder {
  readonly #naming: Naming;
  readonly #names: ModuleNames;
  readonly #lose: (node: DataNode, what: string) => void;
  readonly #members = new Map<Slot, Member>();
  readonly #packed = new PackedValues((slot) => this.#memberOf(slot));

  /** `lose` is told of what a JSON value cannot hold of anydata. */
  constructor(naming: Naming, names: ModuleNames, lose: (node: DataNode, what: string) => void) {
    this.#naming = naming;
    this.#names = names;
    this.#lose = lose;
  }

  /** One node, or one entry. Undefined for an invalid value, and for an entry that lacks a key. */
  value(node: DataNode): unknown {
    return node.slot.isLeaf
      ? decodeLeaf(node.slot, node)
      : this.#fields(node, this.#memberOf(node.slot));
  }

  /** The hot loop of a large reply, so it asks nothing of a slot that it can ask of a member. */
  #fields(node: DataNode, own: Member): unknown {
    if (node.extras?.content) return this.#opaque(node);
    const { packed } = node;
    if (packed) return this.#packed.entry(packed);
    const { children: members } = own;
    const fields: Record<string, unknown> = {};
    let keysLeft = own.keyCount;
    let list: Member | undefined;
    let entries: unknown[] | undefined;
    for (let child = node.first; child; child = child.next) {
      const member = members[child.slot.index] ??= this.#memberOf(child.slot);
      if (member.name === "" || child.extras?.implicit) continue;
      const value = member.isPlain
        ? child.variant && child.value
        : child.slot.isLeaf
        ? decodeLeaf(child.slot, child)
        : this.#fields(child, member);
      if (value === undefined) continue;
      const { name } = member;
      if (child.slot.index < own.keyCount) keysLeft--;
      if (!child.slot.isMany) define(fields, name, value);
      else if (member === list) entries!.push(value);
      else {
        // In XML, other nodes may stand between the entries of a list.
        list = member;
        if (Object.hasOwn(fields, name)) (entries = fields[name] as unknown[]).push(value);
        else define(fields, name, entries = [value]);
      }
    }
    return keysLeft > 0 ? undefined : fields;
  }

  #memberOf(slot: Slot): Member {
    let member = this.#members.get(slot);
    if (member) return member;
    const name = slot.parent && !slot.isMessage ? this.#naming.nameOf(slot) : undefined;
    this.#members.set(slot, member = memberOf(slot, name));
    return member;
  }

  #opaque(node: DataNode): unknown {
    let text = "";
    const output = {
      names: this.#names,
      write: (piece: string) => text += piece,
      lose: this.#lose,
    };
    const onNumber = (_: DataNode, source: string): void => {
      if (!survivesAsDouble(source)) this.#lose(node, `the number ${quote(source, 40)} exactly`);
    };
    writeJson([node], output, { bare: "entry", onNumber });
    return JSON.parse(text);
  }
}
