import { showValue } from "../../codecs/codec.ts";
import { Refusal } from "../../codecs/rule.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { MAX_DATA_NODES } from "../../diagnostics/limits.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { Unreadable } from "../../diagnostics/unreadable.ts";
import type { Node } from "../../schema/node.ts";
import type { Stranger } from "../constraints/model_faults.ts";
import { DataNode } from "../tree/data_node.ts";
import type { Faults } from "../tree/faults.ts";
import { type ModuleNames, NETCONF, YANG } from "../tree/namespaces.ts";
import { type Slot, variantsOf } from "../tree/slot.ts";
import { anchorName, lacksAnchor, readAnchor } from "../values/insertion.ts";
import { keepFallbacks, type Notation, readAs, readValue } from "../values/leaf_value.ts";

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
  readonly type: DocumentType;
  readonly ignoreUnknown: boolean;
  readonly names: ModuleNames;
  readonly faults: Faults;
}

/** Builds a tree from what a reader finds. The rules that JSON and XML share are here. */
export class Builder {
  readonly root: DataNode;
  readonly names: ModuleNames;
  readonly faults: Faults;
  readonly type: DocumentType;
  /** The operations and notifications found. There should be one, or none in a datastore. */
  readonly messages: DataNode[] = [];
  /** The unknown names, each once for a slot. */
  readonly strangers = new Map<string, Stranger>();
  readonly #ignoreUnknown: boolean;
  /** The last child of each open node, by depth. */
  readonly #last: (DataNode | undefined)[] = [];
  /** Leaves with no value. In JSON, their annotations may come later. */
  readonly #bare: [DataNode, Refusal, number][] = [];
  readonly #inserted: DataNode[] = [];
  #count = 0;

  constructor(root: DataNode, { type, ignoreUnknown, names, faults }: BuilderOptions) {
    this.root = root;
    this.type = type;
    this.names = names;
    this.faults = faults;
    this.#ignoreUnknown = ignoreUnknown;
  }

  /** The slot for a child, if this type of document can have it. */
  slotOf(parent: Slot, module: string, name: string): Slot | undefined {
    for (const slot of parent.named(name)) {
      if (slot.module !== module) continue;
      if (!slot.isMessage || slot.kind === MESSAGE_KINDS[this.type]) return slot;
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
    const node = new DataNode(slot, parent, offset);
    let last = this.#last[slot.depth];
    if (last?.parent !== parent) { for (last = parent.first; last?.next;) last = last.next; }
    if (last) last.next = node;
    else parent.first = node;
    this.#last[slot.depth] = node;
    if (slot.isMessage) this.messages.push(node);
    return node;
  }

  setValue(leaf: DataNode, input: unknown, notation: Notation, offset: number): void {
    const { variants } = leaf.slot;
    const only = variants.length === 1 ? readAs(variants[0]!, input, notation) : undefined;
    if (only !== undefined && !(only instanceof Refusal)) {
      leaf.value = only;
      leaf.variant = variants[0];
      return;
    }
    const read = readValue(variants, input, notation);
    if (read instanceof Refusal) {
      leaf.value = typeof input === "object" ? "" : String(input);
      // An edit names a leaf to delete without giving its value.
      const isBare = leaf.value === "" && leaf.slot.kind === "leaf" && !leaf.slot.node!.isKey;
      if (isBare && this.type === "edit") return void this.#bare.push([leaf, read, offset]);
      const hint = read.code === "identity" ? identityHint(String(input), notation) : "";
      return this.#refuseValue(leaf, input, read, offset, hint);
    }
    leaf.value = read.value;
    leaf.variant = read.variant;
    keepFallbacks(leaf, input, notation);
  }

  finish(): void {
    for (const node of this.#inserted) {
      if (!lacksAnchor(node)) continue;
      const message = `an insert before or after needs a valid "${anchorName(node.slot)}"`;
      this.faults.add(node, "bad-annotation", message);
    }
    for (const [leaf, refusal, offset] of this.#bare) {
      if (!isDeleted(leaf)) this.#refuseValue(leaf, "", refusal, offset);
    }
  }

  #refuseValue(leaf: DataNode, input: unknown, refusal: Refusal, offset: number, hint = ""): void {
    const why = refusal.explanation + hint;
    const message = `${showValue(input)} is invalid for "${leaf.slot.name}": ${why}`;
    this.faults.add(leaf, "invalid-value", message, { offset, ...refusal.texts });
  }

  annotate(
    node: DataNode,
    qualified: [string | undefined, string],
    input: unknown,
    notation: Notation,
    offset: number,
  ): void {
    const [module, name] = qualified;
    const type = module === undefined ? undefined : this.names.annotationType(module, name);
    if (module === undefined || !type) {
      const hint = name === "operation" ? "; it needs NETCONF's namespace" : "";
      const message = `unknown annotation ${quote(module ? `${module}:${name}` : name)}${hint}`;
      return this.refuseAnnotation(node, message, offset);
    }
    if (module === YANG && node.slot.node?.value("ordered-by") !== "user") {
      const message = `"${name}" needs a list or leaf-list that is ordered by the user`;
      return this.faults.add(node, "unknown-annotation", message, { offset });
    }
    const isAnchor = module === YANG && name !== "insert";
    if (isAnchor && name !== anchorName(node.slot)) {
      const message = `a ${node.slot.kind} takes "${anchorName(node.slot)}", not "${name}"`;
      return this.faults.add(node, "unknown-annotation", message, { offset });
    }
    if (node.extras?.annotations?.some((each) => each.module === module && each.name === name)) {
      const message = `the annotation "${module}:${name}" is given twice`;
      return this.faults.add(node, "duplicate-node", message, { offset });
    }
    if (module === YANG && !isAnchor) this.#inserted.push(node);
    const read = isAnchor && typeof input === "string"
      ? readAnchor(node.slot, input, notation)
      : readValue(variantsOf(type), input, notation);
    if (read instanceof Refusal) {
      const message = `${showValue(input)} is invalid for "${name}": ${read.explanation}`;
      this.faults.add(node, "bad-annotation", message, { offset, ...read.texts });
    } else (node.more.annotations ??= []).push({ module, name, ...read });
  }

  refuseAnnotation(node: DataNode, message: string, offset: number): void {
    if (!this.#ignoreUnknown) this.faults.add(node, "unknown-annotation", message, { offset });
  }

  /** `module` is undefined where no loaded module has the namespace, which `written` then is. */
  refuseUnknown(
    parent: DataNode,
    module: string | undefined,
    name: string,
    written: string,
    offset: number,
  ): void {
    const key = `${parent.slot.node?.path} ${written} ${name}`;
    if (!this.strangers.has(key)) this.strangers.set(key, { parent, module, name, written });
    if (this.#ignoreUnknown) return;
    const why = this.faults.isFull ? "" : this.#whyUnknown(parent.slot, module, name, written);
    this.faults.add(parent, "unknown-node", `unknown node ${quote(name)}${why}`, { offset });
  }

  #whyUnknown(parent: Slot, module: string | undefined, name: string, written: string): string {
    const all = parent.schemaChildren;
    const namesakes = all.filter((node) => node.name === name);
    const exact = namesakes.find((node) => node.module.name === module);
    if (exact?.isPresent) {
      const type = exact.isOperation ? "rpc" : "notif";
      return `; it is ${
        exact.kind === "notification" ? "a" : "an"
      } ${exact.kind}, for the type "${type}"`;
    }
    if (exact) return `; ${whyAbsent(exact)}`;
    const other = namesakes.find((node) => node.isPresent)?.module;
    if (other) {
      return `; there is one in module "${other.name}"${
        other.namespace ? ` (${other.namespace})` : ""
      }`;
    }
    const known = module === undefined ? undefined : parent.schema.tree.chosen(module);
    if (!known) {
      return written ? `; no loaded module is ${quote(written, 200)}` : "; it has no namespace";
    }
    if (!parent.schema.implemented.has(known)) {
      return `; "${module}" is only imported, not an input`;
    }
    return suggest(name, all.map((node) => node.name));
  }
}

/** The usual reasons why an identity that looks right is not. */
function identityHint(text: string, { module, moduleOf }: Notation): string {
  const [prefix, name] = text.trim().split(":");
  if (name === undefined) return module && `; with no prefix, it is looked for in "${module}"`;
  if (!moduleOf || moduleOf(prefix!) !== undefined) return "";
  return `; no xmlns binds the prefix ${quote(prefix!)} to a loaded module`;
}

function whyAbsent(node: Node): string {
  if (!node.absence) return whyAbsent(node.parent!);
  if (node.absence === "import") return `"${node.module.name}" is only imported, not an input`;
  return node.absence === "feature" ? "its feature is not enabled" : "a deviation removes it";
}

/** Whether an edit deletes this node or one above it. */
export function isDeleted(node: DataNode | undefined): boolean {
  if (!node) return false;
  const operation = node.extras?.annotations?.find(({ module, name }) =>
    module === NETCONF && name === "operation"
  );
  return operation?.value === "delete" || operation?.value === "remove" || isDeleted(node.parent);
}
