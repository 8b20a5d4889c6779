import { jsonToText } from "../../codecs/rule.ts";
import type { JsonScalar } from "../../library/value.ts";
import { canonicalOf } from "./canonical.ts";
import type { Opaque } from "./opaque.ts";
import { Packed } from "./packed.ts";
import type { Slot, Variant } from "./slot.ts";

/** A value in its canonical RFC 7951 form, and the type that it matched. */
export interface Typed {
  readonly value: JsonScalar;
  readonly variant: Variant | undefined;
}

/** The text by which two values are equal or not. */
export function comparable({ value, variant }: Typed): string {
  if (typeof value !== "string") return jsonToText(value);
  const common = variant?.common;
  // A date keeps its zone, and a derived type's pattern may forbid the canonical form.
  return common && common !== "xpath" ? canonicalOf(common, value) as string : value;
}

/** RFC 7952 */
export interface Annotation extends Typed {
  readonly module: string;
  readonly name: string;
}

/** What few nodes have. */
export interface Extras {
  annotations?: Annotation[] | undefined;
  content?: Opaque | undefined;
  /** In a union, the members that the value fits, in case a reference finds no instance. */
  candidates?: readonly Typed[] | undefined;
  /** Whether the choice among the candidates has been made. */
  isSettled?: true;
  /** A default or non-presence container that is not in the document. */
  implicit?: true;
  /** Whether the `when` conditions hold. Undefined inside while they are being evaluated. */
  allowed?: { value: boolean | undefined; looksOutside?: boolean };
  /** Its place in a list that an edit has reordered, so that offsets no longer tell. */
  rank?: number | undefined;
  /** Its children are the steps of an edit, and keep their order. */
  isSequence?: true;
  /** A mount point whose data was passed over, and which so is not empty. */
  hasUnread?: true | undefined;
  /** For a node with many children, those of each slot. */
  groups?: Map<Slot, DataNode[]> | undefined;
}

/** A node of instance data. Children are a linked list, as an array for each would double it. */
export class DataNode implements Typed {
  slot: Slot;
  parent: DataNode | undefined;
  offset: number;
  next: DataNode | undefined;
  value: JsonScalar = "";
  /** Undefined where the value is invalid, or the node is no leaf. */
  variant: Variant | undefined;
  extras: Extras | undefined;
  #below: DataNode | Packed | undefined;

  constructor(slot: Slot, parent: DataNode | undefined, offset: number) {
    this.slot = slot;
    this.parent = parent;
    this.offset = offset;
  }

  /** Makes a new node of one that has been packed, and that nothing refers to. */
  reuse(slot: Slot, parent: DataNode, offset: number): this {
    this.slot = slot;
    this.parent = parent;
    this.offset = offset;
    this.value = "";
    this.next = this.variant = this.#below = undefined;
    return this;
  }

  /** The first child. Asking for it unpacks a packed entry. */
  get first(): DataNode | undefined {
    const below = this.#below;
    return below instanceof Packed ? this.#unpack(below) : below;
  }

  set first(child: DataNode | undefined) {
    this.#below = child;
  }

  /** What is below an entry of a long list, for as long as nothing has looked there. */
  get packed(): Packed | undefined {
    const below = this.#below;
    return below instanceof Packed ? below : undefined;
  }

  set packed(packed: Packed) {
    this.#below = packed;
  }

  #unpack(packed: Packed): DataNode | undefined {
    const { slots, variants } = packed.layout;
    this.#below = undefined;
    let last = this as DataNode;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i]!;
      while (last.slot.depth > slot.depth) last = last.parent!;
      const isSibling = last.slot.depth === slot.depth;
      const node = new DataNode(slot, isSibling ? last.parent : last, packed.offsetAt(i));
      if (slot.isLeaf) node.value = packed.valueAt(i);
      node.variant = variants[i];
      if (isSibling) last.next = node;
      else last.#below = node;
      last = node;
    }
    return this.#below;
  }

  get text(): string {
    return typeof this.value === "string" ? this.value : jsonToText(this.value);
  }

  get more(): Extras {
    return this.extras ??= {};
  }

  /** A non-presence container with no data, which means the same as none (RFC 7950 §7.5.1). */
  get isHollow(): boolean {
    if (this.slot.kind !== "container" || !this.slot.canBeImplicit) return false;
    if (this.extras?.hasUnread) return false;
    for (let child = this.first; child; child = child.next) {
      if (!child.extras?.implicit && !child.isHollow) return false;
    }
    return true;
  }

  /** The children that the document has, in the schema's order. */
  writtenChildren(): DataNode[] {
    const children: DataNode[] = [];
    for (let child = this.first; child; child = child.next) {
      if (!child.extras?.implicit) children.push(child);
    }
    return this.extras?.isSequence
      ? children
      : children.sort((a, b) => a.slot.index - b.slot.index);
  }

  child(slot: Slot): DataNode | undefined {
    let child = this.first;
    while (child && child.slot !== slot) child = child.next;
    return child;
  }

  /** Adds a child after the others, which takes a walk over them. */
  append(child: DataNode): DataNode {
    let last = this.first;
    while (last?.next) last = last.next;
    if (last) last.next = child;
    else this.first = child;
    return child;
  }

  keepChildren(keeps: (child: DataNode) => boolean): void {
    let previous: DataNode | undefined;
    for (let child = this.first; child; child = child.next) {
      if (keeps(child)) previous = child;
      else if (previous) previous.next = child.next;
      else this.first = child.next;
    }
    if (this.extras) this.extras.groups = undefined;
  }

  /** Its place among the entries of its list, from 1. */
  get position(): number {
    return positionOf(this);
  }

  annotationOf(module: string, name: string): Annotation | undefined {
    return this.extras?.annotations?.find((each) => each.module === module && each.name === name);
  }

  /** The instance identifier (RFC 7951 §6.11). */
  get path(): string {
    const { slot, parent } = this;
    if (!parent) return "";
    let predicates = slot.kind === "leaf-list" ? predicate(".", this.text) : "";
    for (const key of slot.kind === "list" ? slot.keys : []) {
      const leaf = this.child(key);
      if (leaf) predicates += predicate(key.name, leaf.text);
    }
    if (slot.kind === "list" && slot.keys.length === 0) predicates = `[${this.position}]`;
    return `${parent.path}/${slot.jsonName}${predicates}`;
  }
}

export function predicate(key: string, value: string): string {
  return value.includes("'") ? `[${key}="${value}"]` : `[${key}='${value}']`;
}

const positions = new WeakMap<DataNode, number>();

/** Counted for all the siblings at once, so that many errors in one list stay cheap. */
function positionOf(entry: DataNode): number {
  if (!positions.has(entry)) {
    let count = 0;
    for (let each = entry.parent!.first; each; each = each.next) {
      if (each.slot === entry.slot) positions.set(each, ++count);
    }
  }
  return positions.get(entry) ?? 1;
}
