import type { DataNode } from "../../data/tree/data_node.ts";
import type { ModuleNames } from "../../data/tree/namespaces.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { writeJson } from "../../data/write/json_writer.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { survivesAsDouble } from "../../json/numbers.ts";
import type { Naming } from "../model/members.ts";

/** Turns trees into the client's values. What is not sound has been reported, and is left out. */
export class Decoder {
  readonly #naming: Naming;
  readonly #names: ModuleNames;
  readonly #lose: (node: DataNode, what: string) => void;
  readonly #childNames = new Map<Slot, (string | undefined)[]>();

  /** `lose` is told of what a JSON value cannot hold of anydata. */
  constructor(naming: Naming, names: ModuleNames, lose: (node: DataNode, what: string) => void) {
    this.#naming = naming;
    this.#names = names;
    this.#lose = lose;
  }

  /** One node, or one entry. Undefined for an invalid value, and for an entry that lacks a key. */
  value(node: DataNode): unknown {
    const { slot } = node;
    if (slot.isLeaf) return decodeLeaf(node);
    if (node.extras?.content) return this.#opaque(node);
    const names = this.#namesIn(slot);
    const fields: Record<string, unknown> = {};
    let keysLeft = slot.keys.length;
    let list: Slot | undefined;
    let entries: unknown[] | undefined;
    for (let child = node.first; child; child = child.next) {
      const name = names[child.slot.index];
      const value = name === undefined || child.extras?.implicit ? undefined : this.value(child);
      if (value === undefined) continue;
      if (child.slot.index < slot.keys.length) keysLeft--;
      if (!child.slot.isMany) define(fields, name!, value);
      else if (child.slot === list) entries!.push(value);
      else {
        // In XML, other nodes may stand between the entries of a list.
        list = child.slot;
        if (Object.hasOwn(fields, name!)) (entries = fields[name!] as unknown[]).push(value);
        else define(fields, name!, entries = [value]);
      }
    }
    return keysLeft > 0 ? undefined : fields;
  }

  /** By the index of each child's slot, since a look-up for each node is slow in a large reply. */
  #namesIn(parent: Slot): readonly (string | undefined)[] {
    let names = this.#childNames.get(parent);
    if (!names) {
      names = parent.children.map((slot) => slot.isMessage ? undefined : this.#naming.nameOf(slot));
      this.#childNames.set(parent, names);
    }
    return names;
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

function decodeLeaf({ value, variant, slot }: DataNode): unknown {
  if (!variant) return undefined;
  switch (variant.type.base) {
    case "int64":
    case "uint64":
    case "bits":
    case "binary":
    case "empty":
      return variant.rule.fromJson(value, { strict: true, module: slot.module });
    default:
      return value;
  }
}

function define(fields: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== "__proto__") return void (fields[name] = value);
  // An assignment would set the prototype.
  const plain = { enumerable: true, writable: true, configurable: true };
  Object.defineProperty(fields, name, { value, ...plain });
}
