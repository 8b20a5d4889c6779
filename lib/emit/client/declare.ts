import type { Slot } from "../../data/tree/slot.ts";
import { type Namer, pascalCase } from "../names.ts";
import { literal, propertyName } from "../ts/syntax.ts";
import type { Event, Member, Shape } from "./shapes.ts";

/** The names that every file has. */
export const FIXED_NAMES: readonly string[] = /* @__PURE__ */
  "Leaf LeafList Container List Operation Empty Model Root Events".split(" ");

/** The same shapes as in lib/client/types/nodes.ts. They are part of the format. */
export const VOCABULARY = `\
// The kinds of node. A flag is "key", "required", or "state" where state begins.

export interface Leaf<T, Flags = never> { kind: "leaf"; value: T; flags: Flags }
export interface LeafList<T, Flags = never> { kind: "leaf-list"; value: T; flags: Flags }
export interface Container<M, Flags = never> { kind: "container"; members: M; flags: Flags }
export interface List<M, Flags = never> { kind: "list"; members: M; flags: Flags }
export interface Operation<I, O> { kind: "operation"; input: I; output: O; flags: never }
export interface Empty {}

export interface Model {
  readonly format: number;
  readonly features: { readonly [module: string]: readonly string[] };
  readonly anchors?: boolean;
  readonly only?: readonly string[];
  readonly modules: readonly {
    readonly name: string;
    readonly revision?: string;
    readonly role: "input" | "import" | "import-only";
    readonly text: string;
  }[];
  /** Carries the types. It is never set. */
  readonly "~types"?: { readonly root: Root; readonly events: Events };
}`;

/** `Root`, `Events` and an interface for each shape that they lead to, parents first. */
export function declareShapes(root: Shape, events: readonly Event[], namer: Namer): string[] {
  const names = new Map<Shape, string>();
  const blocks: string[] = [];
  const taken = new Set<string>();

  function declare(comment: string, name: string, lines: () => string[]): void {
    const at = blocks.push("") - 1;
    const body = lines().join("\n").replace(/^(?=.)/gm, "  ");
    blocks[at] = `/** ${comment} */\nexport interface ${name} {${body && `\n${body}\n`}}`;
  }

  function nameOf(shape: Shape): string {
    if (shape.members.length === 0) return "Empty";
    if (names.has(shape)) return names.get(shape)!;
    const candidates = namesFor(shape.slot);
    const wanted = candidates.find((each) => !taken.has(each)) ?? candidates[0]!;
    taken.add(wanted);
    const name = namer.claim(wanted);
    names.set(shape, name);
    const { node, kind } = shape.slot;
    const side = kind === "input" || kind === "output" ? `/${kind}` : "";
    declare(`As in ${node!.path}${side}`, name, () => shape.members.map(memberLine));
    return name;
  }

  function memberLine({ name, doc, kind, content, flags }: Member): string {
    const parts = content.map((each) => typeof each === "string" ? each : nameOf(each));
    if (flags.length > 0) parts.push(flags.map(literal).join(" | "));
    return `${doc}${propertyName(name)}: ${kind}<${parts.join(", ")}>;`;
  }

  declare("The top-level nodes and RPCs.", "Root", () => root.members.map(memberLine));
  declare(
    "The content of each notification, by its kind.",
    "Events",
    () => events.map(({ kind, doc, shape }) => `${doc}${literal(kind)}: ${nameOf(shape)};`),
  );
  return blocks;
}

/** Names for a node's shape, from the shortest that says enough. Error messages show them. */
function namesFor(slot: Slot): string[] {
  const words = slot.kind === "input" || slot.kind === "output" ? [pascalCase(slot.kind)] : [];
  for (let at = slot; at.parent; at = at.parent) {
    const word = pascalCase(at.name);
    // "interfaces" adds nothing to the "interface" in it.
    const isPlural = at !== slot && /^e?s$/.test(word.replace(words[0]!, ""));
    if (!isPlural) words.unshift(word);
  }
  const least = slot.kind === "list" || words.length === 1 ? 1 : 2;
  return words.slice(least - 1).map((_, index) => words.slice(-least - index).join(""))
    .map((name) => /^[A-Z]/.test(name) ? name : `_${name}`);
}
