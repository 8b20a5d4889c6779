import type { DataNode } from "../../data/tree/data_node.ts";
import type { ModuleNames } from "../../data/tree/namespaces.ts";
import { writeJson } from "../../data/write/json_writer.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { survivesAsDouble } from "../../json/numbers.ts";
import type { Naming } from "../model/members.ts";

/** Turns trees into the client's values. What is not sound has been reported, and is left out. */
export class Decoder {
  readonly #naming: Naming;
  readonly #names: ModuleNames;
  readonly #lose: (node: DataNode, what: string) => void;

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
    const fields: Record<string, unknown> = {};
    let keys = 0;
    for (let child = node.first; child; child = child.next) {
      const name = child.extras?.implicit || child.slot.isMessage
        ? undefined
        : this.#naming.nameOf(child.slot);
      const value = name === undefined ? undefined : this.value(child);
      if (value === undefined) continue;
      if (child.slot.index < slot.keys.length) keys++;
      if (!child.slot.isMany) define(fields, name!, value);
      else if (Object.hasOwn(fields, name!)) (fields[name!] as unknown[]).push(value);
      else define(fields, name!, [value]);
    }
    return keys < slot.keys.length ? undefined : fields;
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
