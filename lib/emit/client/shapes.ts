import type { Naming } from "../../client/model/members.ts";
import type { Flag } from "../../client/types/nodes.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { defaultValues } from "../../schema/check/leaf.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { isMandatoryNode, type Node } from "../../schema/node.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { jsDoc } from "../ts/syntax.ts";
import type { LeafValues } from "./leaf_values.ts";

/** The members of a node. All the nodes that have the same share one. */
export interface Shape {
  readonly id: number;
  /** The first node that has it. */
  readonly slot: Slot;
  readonly members: readonly Member[];
}

export interface Member {
  readonly name: string;
  readonly doc: string;
  /** A word of the file's vocabulary. */
  readonly kind: "Leaf" | "LeafList" | "Container" | "List" | "Operation";
  /** A leaf's type, a parent's shape, or those of an input and an output. */
  readonly content: readonly (string | Shape)[];
  readonly flags: readonly Flag[];
}

export interface Event {
  /** As `Notification.kind`. */
  readonly kind: string;
  readonly doc: string;
  readonly shape: Shape;
}

/** Finds the shapes of a stored model, whose documentation only its original has. */
export class ShapeFinder {
  /** Those of the nodes that have been visited. */
  readonly events: Event[] = [];
  readonly leafTypes = new Set<EffectiveType>();
  readonly #naming: Naming;
  readonly #original: CompiledSchema;
  readonly #values: LeafValues;
  readonly #shapes = new Map<string, Shape>();
  readonly #docs = new Map<string, number>();
  readonly #twins = new Map<Node, Node | undefined>();

  constructor(naming: Naming, original: CompiledSchema, values: LeafValues) {
    this.#naming = naming;
    this.#original = original;
    this.#values = values;
  }

  shapeOf(parent: Slot): Shape {
    const members: Member[] = [];
    for (const [name, slot] of this.#naming.findMembers(parent)) {
      const doc = this.#docOf(slot);
      if (slot.kind === "notification") {
        this.events.push({ kind: this.#naming.kindOf(slot), doc, shape: this.shapeOf(slot) });
      } else members.push({ name, doc, ...this.#contentOf(slot), flags: flagsOf(slot) });
    }
    const key = members.map((member) => this.#keyOf(member)).join("\n");
    if (!this.#shapes.has(key)) {
      this.#shapes.set(key, { id: this.#shapes.size, slot: parent, members });
    }
    return this.#shapes.get(key)!;
  }

  #keyOf({ name, doc, kind, content, flags }: Member): string {
    if (!this.#docs.has(doc)) this.#docs.set(doc, this.#docs.size);
    const parts = content.map((each) => typeof each === "string" ? each : each.id);
    return `${name} ${this.#docs.get(doc)} ${kind} ${flags} ${parts}`;
  }

  #contentOf(slot: Slot): Pick<Member, "kind" | "content"> {
    switch (slot.kind) {
      case "container":
        return { kind: "Container", content: [this.shapeOf(slot)] };
      case "list":
        return { kind: "List", content: [this.shapeOf(slot)] };
      case "input":
        return { kind: "Operation", content: [this.shapeOf(slot), this.shapeOf(outputOf(slot))] };
      default:
        return { kind: slot.isMany ? "LeafList" : "Leaf", content: [this.#values.typeOf(slot)] };
    }
  }

  #docOf(slot: Slot): string {
    const node = slot.kind === "input" ? slot.node!.parent! : slot.node!;
    const twin = this.#twinOf(node);
    if (twin?.type) this.leafTypes.add(twin.type);
    const defaults = defaultValues(node, slot.schema.workspace.types);
    return jsDoc({
      description: twin?.value("description") ?? twin?.type?.typedef?.description,
      units: node.value("units") ?? node.type?.typedef?.units,
      default: defaults.length > 0 && !node.isKey ? defaults.join(", ") : undefined,
      status: node.status === slot.parent!.node?.status ? undefined : node.status,
    });
  }

  /** The same node in the original. */
  #twinOf(node: Node): Node | undefined {
    const { parent, module, name } = node;
    const { tree } = this.#original;
    if (!parent) return tree.root(tree.chosen(module.name)!);
    if (!this.#twins.has(parent)) this.#twins.set(parent, this.#twinOf(parent));
    return this.#twins.get(parent)?.child(module, name);
  }
}

export function outputOf({ parent, name, module }: Slot): Slot {
  return parent!.named(name).find((each) => each.kind === "output" && each.module === module)!;
}

function flagsOf(slot: Slot): Flag[] {
  const node = slot.node!;
  const flags: Flag[] = slot.isState && !slot.parent!.isState ? ["state"] : [];
  if (node.isKey) return [...flags, "key"];
  if (slot.isState || slot.isMessage || slot.cases.length > 0) return flags;
  // A `when` may lift the requirement, and only XPath can tell.
  const counts = (each: Node): boolean => each.config !== false && each.conditions.length === 0;
  return isMandatoryNode(node, counts) ? ["required"] : [];
}
