import { printable, quote } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import type { DataNode, Typed } from "../tree/data_node.ts";
import { foreignUriIn } from "../values/xpath_value.ts";
import { opaqueAsJson } from "./opaque.ts";
import type { Output } from "./output.ts";

export interface JsonOptions {
  /** What each line but the first starts with. */
  readonly margin?: string;
  /** Writes only the value of the one member. With `entry`, an entry has no array around it. */
  readonly bare?: "member" | "entry";
  /** Told of each number in anydata, which is written with all its digits. */
  readonly onNumber?: (node: DataNode, source: string) => void;
}

/**
 * Writes siblings as the top-level members of an object, in the JSON of RFC 7951 and RFC 7952
 * §5.2. Those of one slot must be neighbours.
 */
export function writeJson(
  top: readonly DataNode[],
  output: Output,
  options: JsonOptions = {},
): void {
  const { names, write } = output;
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

  function opaque(node: DataNode, json: OpaqueJson, margin: string, first: Item[] = []): void {
    if (typeof json === "string") {
      if (/^[-\d]/.test(json)) options.onNumber?.(node, json);
      return write(printable(json));
    }
    const entries = Array.isArray(json)
      ? json.map((each) => [undefined, each] as const)
      : [...json];
    const items = entries.map(([name, each]): Item => [name, (inner) => opaque(node, each, inner)]);
    brackets(Array.isArray(json) ? "[" : "{", first.concat(items), margin);
  }

  function typed(node: DataNode, { value, variant }: Typed): void {
    const uri = variant?.common === "xpath" && foreignUriIn(value as string);
    if (uri) output.lose(node, `the namespace ${quote(uri)}, which no loaded module has`);
    write(scalar(value));
  }

  function metadata(node: DataNode, margin: string): void {
    const items = node.extras?.annotations
      ?.map((each): Item => [`${each.module}:${each.name}`, () => typed(node, each)]);
    if (items) brackets("{", items, margin);
    else write("null");
  }

  function instance(node: DataNode, margin: string, isTop = false): void {
    const { slot, extras } = node;
    if (slot.isLeaf) return typed(node, node);
    const own: Item[] = extras?.annotations ? [["@", (inner) => metadata(node, inner)]] : [];
    if (!extras?.content) {
      return brackets("{", own.concat(members(node.writtenChildren(), isTop)), margin);
    }
    const lose = (what: string): void => output.lose(node, what);
    const json = opaqueAsJson(extras.content, names.namespaceOf(slot.module)!, { names, lose });
    if (slot.kind === "anyxml") opaque(node, json, margin);
    else opaque(node, json instanceof Map ? json : new Map(), margin, own);
  }

  function members(siblings: readonly DataNode[], isTop: boolean): Item[] {
    const groups: DataNode[][] = [];
    for (const child of siblings) {
      if (groups.at(-1)?.[0]?.slot === child.slot) groups.at(-1)!.push(child);
      else groups.push([child]);
    }
    return groups.flatMap((nodes) => {
      const { slot } = nodes[0]!;
      const name = isTop ? `${slot.module}:${slot.name}` : slot.jsonName;
      const all = (one: typeof metadata) => (margin: string): void =>
        slot.isMany
          ? brackets("[", nodes.map((node) => [undefined, (inner) => one(node, inner)]), margin)
          : one(nodes[0]!, margin);
      const items: Item[] = [[name, all(instance)]];
      const isAnnotated = (slot.isLeaf || slot.kind === "anyxml") &&
        nodes.some((node) => node.extras?.annotations);
      return isAnnotated ? [...items, [`@${name}`, all(metadata)]] : items;
    });
  }

  const { margin = "", bare } = options;
  if (!bare) brackets("{", members(top, true), margin);
  else if (bare === "entry" || !top[0]!.slot.isMany) instance(top[0]!, margin, true);
  else members(top, true)[0]![1](margin);
}

function scalar(value: unknown): string {
  return printable(JSON.stringify(value));
}
