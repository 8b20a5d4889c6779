import { showValue } from "../../codecs/codec.ts";
import { ipv6AddressForm } from "../../codecs/common_types.ts";
import { Refusal } from "../../codecs/rule.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { MAX_DATA_NODES } from "../../diagnostics/limits.ts";
import { Unreadable } from "../../diagnostics/unreadable.ts";
import { trimSpace } from "../../xml/text.ts";
import { faultsBehind, type Stranger } from "../constraints/model_faults.ts";
import { DataNode } from "../tree/data_node.ts";
import type { DataSchema } from "../tree/data_schema.ts";
import type { Faults } from "../tree/faults.ts";
import type { Slot } from "../tree/slot.ts";
import { keepCandidates, readAs, readValue } from "../values/leaf_value.ts";
import type { Notation } from "../values/notation.ts";
import { Annotator, isDeleted } from "./annotator.ts";
import { identityHint, mayBeMounted, type Name, whyUnknown } from "./names.ts";
import { PACK_NODES, Packer } from "./packer.ts";

/**
 * What a document is: a whole datastore (`data`), its configuration (`config`), the content of an
 * edit-config (`edit`), a filtered reply to a get (`get`), an RPC or action (`rpc`), the `reply`
 * to one, or a notification (`notif`).
 */
export type DocumentType = "data" | "config" | "edit" | "get" | "rpc" | "reply" | "notif";

export const DOCUMENT_TYPES: readonly DocumentType[] = [
  "data",
  "config",
  "edit",
  "get",
  "rpc",
  "reply",
  "notif",
];

export const MESSAGE_KINDS: Partial<Record<DocumentType, Slot["kind"]>> = {
  rpc: "input",
  reply: "output",
  notif: "notification",
};

export interface BuilderOptions {
  readonly schema: DataSchema;
  readonly faults: Faults;
  /** Undefined where the document is to tell. */
  readonly type: DocumentType | undefined;
  readonly ignoreUnknown: boolean;
  /** Words a refusal for one who did not write the document, but what it was made from. */
  readonly reword?: ((refusal: Refusal, slot: Slot) => Refusal) | undefined;
}

/** Builds a tree from what a reader finds. The rules that JSON and XML share are here. */
export class Builder {
  readonly options: BuilderOptions;
  readonly root: DataNode;
  readonly faults: Faults;
  readonly annotator: Annotator;
  /** An envelope settles it, if the caller has not. */
  type: DocumentType | undefined;
  /** The operations, notifications and templates found. There should be one at most. */
  readonly messages: DataNode[] = [];
  /** The unknown names, each once for a slot. */
  readonly strangers = new Map<string, Stranger>();
  /** The last child of each open node, by depth. */
  readonly #last: (DataNode | undefined)[] = [];
  /** Leaves with no value. In JSON, their annotations may come later. */
  readonly #bare: [DataNode, unknown, Refusal, number][] = [];
  /** How many nodes there were when each open node was added, by depth. */
  readonly #starts: number[] = [];
  readonly #packer = new Packer();
  #count = 0;
  #hasPassedOver = false;

  constructor(options: BuilderOptions) {
    this.options = options;
    this.root = new DataNode(options.schema.root, undefined, 0);
    this.type = options.type;
    this.faults = options.faults;
    this.annotator = new Annotator(options.faults, options.ignoreUnknown);
  }

  /** The slot for a child, if this type of document can have it. */
  slotOf(parent: Slot, module: string | undefined, name: string): Slot | undefined {
    for (const slot of parent.named(name)) {
      if (slot.module !== module) continue;
      const wanted = slot.isMessage && this.type && MESSAGE_KINDS[this.type];
      if (
        !slot.isMessage ||
        (slot.isTemplate ? !wanted && this.type !== "edit" : slot.kind === wanted)
      ) {
        return slot;
      }
    }
    return undefined;
  }

  add(parent: DataNode, slot: Slot, offset: number): DataNode {
    if (++this.#count > MAX_DATA_NODES) {
      throw new Unreadable(
        offset,
        "limit",
        `there are more than the limit of ${MAX_DATA_NODES} nodes`,
      );
    }
    const free = this.#packer.takeFree();
    const node = free?.reuse(slot, parent, offset) ?? new DataNode(slot, parent, offset);
    let last = this.#last[slot.depth];
    if (last?.parent !== parent) { for (last = parent.first; last?.next;) last = last.next; }
    if (last) last.next = node;
    else parent.first = node;
    this.#last[slot.depth] = node;
    this.#starts[slot.depth] = this.#count;
    if (slot.isMessage) this.messages.push(node);
    return node;
  }

  /** Told of each entry of a list that has been read to its end. */
  closeEntry(entry: DataNode): void {
    const { depth } = entry.slot;
    if (this.#count - (this.#starts[depth - 1] ?? 0) <= PACK_NODES) return;
    const mayHold = !this.faults.isEmpty || this.strangers.size + this.#bare.length > 0;
    this.#packer.pack(entry, mayHold);
    const last = this.#last;
    for (let below = depth + 1; below < last.length; below++) last[below] = undefined;
  }

  setValue(leaf: DataNode, input: unknown, notation: Notation, offset: number): void {
    const { variants } = leaf.slot;
    const only = variants.length === 1 ? readAs(variants[0]!, input, notation) : undefined;
    if (only !== undefined && !(only instanceof Refusal)) {
      leaf.value = only;
      leaf.variant = variants[0];
    } else this.#setAnyValue(leaf, input, notation, offset);
    if (leaf.variant?.common && dropsHostBits(leaf, input as string)) {
      const message = `${quote(input as string)} has host bits set, and stands for "${leaf.value}"`;
      this.faults.warn(leaf, "lossy", message, offset);
    }
  }

  #setAnyValue(leaf: DataNode, input: unknown, notation: Notation, offset: number): void {
    const read = readValue(leaf.slot.variants, input, notation);
    if (read instanceof Refusal) {
      leaf.value = typeof input === "object" ? "" : String(input);
      // An edit names a leaf to delete without giving its value.
      const isBare = this.type === "edit" && leaf.slot.kind === "leaf" && !leaf.slot.node!.isKey &&
        trimSpace(leaf.text) === "";
      if (isBare) return void this.#bare.push([leaf, input, read, offset]);
      const hint = read.code === "identity" ? identityHint(String(input), notation) : "";
      return this.refuseValue(leaf, input, read, offset, hint);
    }
    leaf.value = read.value;
    leaf.variant = read.variant;
    keepCandidates(leaf, input, notation);
  }

  finish(): void {
    this.annotator.finish(this.type === "edit");
    for (const [leaf, input, refusal, offset] of this.#bare) {
      if (!isDeleted(leaf)) this.refuseValue(leaf, input, refusal, offset);
    }
  }

  refuseValue(leaf: DataNode, input: unknown, refusal: Refusal, offset: number, hint = ""): void {
    const why = (this.options.reword?.(refusal, leaf.slot) ?? refusal).explanation + hint;
    const message = `${showValue(input)} is invalid for "${leaf.slot.name}": ${why}`;
    this.faults.add(leaf, "invalid-value", message, { offset, ...refusal.texts });
  }

  /** Reports a name that `parent` cannot have. */
  refuseUnknown(parent: DataNode, unknown: Name): void {
    if (mayBeMounted(parent.slot, unknown)) return this.#passOver(parent, unknown);
    const { module, name, written, offset } = unknown;
    const key = `${parent.slot.node?.path} ${written} ${name}`;
    const stranger = { parent, module, name, written };
    if (!this.strangers.has(key)) this.strangers.set(key, stranger);
    // A fault of the models that hides the node is reported in its place.
    if (this.options.ignoreUnknown || (!this.faults.isFull && faultsBehind(stranger).length > 0)) {
      return;
    }
    const why = this.faults.isFull ? "" : whyUnknown(parent.slot, unknown);
    this.faults.add(parent, "unknown-node", `unknown node ${quote(name)}${why}`, { offset });
  }

  #passOver(point: DataNode, { offset }: Name): void {
    point.more.hasUnread = true;
    if (this.#hasPassedOver) return;
    this.#hasPassedOver = true;
    const message =
      "the data below a mount point is not checked, and -f or a diff leaves it out; " +
      'say what is mounted with --mount, or the option "mount"';
    this.faults.warn(point, "unchecked", message, offset);
  }
}

/** Whether the canonical form of a prefix is another address than the one written. */
function dropsHostBits({ value, variant }: DataNode, text: string): boolean {
  if (variant?.common === "ipv4PrefixForm") return value !== text;
  return variant?.common === "ipv6PrefixForm" && value !== text && value !== ipv6AddressForm(text);
}
