import { printable } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { ModuleNames } from "../tree/namespaces.ts";
import { opaqueAsJson } from "../tree/opaque.ts";

/** Writes the children of `root` as the JSON of RFC 7951 and RFC 7952 §5.2. */
export function writeJson(root: DataNode, names: ModuleNames, write: (text: string) => void): void {
  /** A member's name and the writing of its value. An element of an array has no name. */
  type Item = readonly [name: string | undefined, value: (margin: string) => void];

  function brackets(open: "{" | "[", items: readonly Item[], margin: string): void {
    write(open);
    items.forEach(([name, value], index) => {
      write(`${index > 0 ? "," : ""}\n${margin}  ${name === undefined ? "" : `${scalar(name)}: `}`);
      value(`${margin}  `);
    });
    write(`${items.length > 0 ? `\n${margin}` : ""}${open === "{" ? "}" : "]"}`);
  }

  function opaque(json: OpaqueJson, margin: string, first: Item[] = []): void {
    if (typeof json === "string") return write(printable(json));
    const entries = Array.isArray(json)
      ? json.map((each) => [undefined, each] as const)
      : [...json];
    const items = entries.map(([name, each]): Item => [name, (inner) => opaque(each, inner)]);
    brackets(Array.isArray(json) ? "[" : "{", first.concat(items), margin);
  }

  function metadata(node: DataNode, margin: string): void {
    const items = node.extras?.annotations?.map((
      { module, name, value },
    ): Item => [`${module}:${name}`, () => write(scalar(value))]);
    if (items) brackets("{", items, margin);
    else write("null");
  }

  function instance(node: DataNode, margin: string): void {
    const { slot, extras } = node;
    if (slot.isLeaf) return write(scalar(node.value));
    const own: Item[] = extras?.annotations ? [["@", (inner) => metadata(node, inner)]] : [];
    if (!extras?.content) return brackets("{", own.concat(members(node)), margin);
    const json = opaqueAsJson(extras.content, names.namespaceOf(slot.module)!, names);
    if (slot.kind === "anyxml") opaque(json, margin);
    else opaque(json instanceof Map ? json : new Map(), margin, own);
  }

  function members(parent: DataNode): Item[] {
    const groups: DataNode[][] = [];
    for (const child of parent.writtenChildren()) {
      if (groups.at(-1)?.[0]?.slot === child.slot) groups.at(-1)!.push(child);
      else groups.push([child]);
    }
    return groups.flatMap((nodes) => {
      const { kind, jsonName, isLeaf } = nodes[0]!.slot;
      const all = (one: typeof instance) => (margin: string): void =>
        kind === "list" || kind === "leaf-list"
          ? brackets("[", nodes.map((node) => [undefined, (inner) => one(node, inner)]), margin)
          : one(nodes[0]!, margin);
      const items: Item[] = [[jsonName, all(instance)]];
      const isAnnotated = (isLeaf || kind === "anyxml") &&
        nodes.some((node) => node.extras?.annotations);
      return isAnnotated ? [...items, [`@${jsonName}`, all(metadata)]] : items;
    });
  }

  brackets("{", members(root), "");
  write("\n");
}

function scalar(value: unknown): string {
  return printable(JSON.stringify(value));
}
