import { showValue } from "../../codecs/codec.ts";
import { Refusal } from "../../codecs/rule.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { ANY_LENGTH } from "../../typedefs/builtins.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { trimSpace } from "../../xml/text.ts";
import { comparable, type DataNode, type Typed } from "../tree/data_node.ts";
import type { Faults } from "../tree/faults.ts";
import { NETCONF, NOTIFICATION, protocolOf, WITH_DEFAULTS, YANG } from "../tree/namespaces.ts";
import { type Slot, type Variant, variantsOf } from "../tree/slot.ts";
import { defaultLeaves } from "../values/defaults.ts";
import { anchorName, lacksAnchor, readAnchor } from "../values/insertion.ts";
import { readValue } from "../values/leaf_value.ts";
import type { Notation } from "../values/notation.ts";

function oneOf(...names: string[]): EffectiveType {
  const enums = names.map((name, value) => ({ name, value, explicit: false }));
  return { base: "enumeration", enums };
}

const TEXT: EffectiveType = { base: "string", length: ANY_LENGTH, patterns: [] };

/** For an annotation whose type is at fault, which is reported in the place of its value. */
const ANY_SCALAR: EffectiveType = { base: "leafref", path: "", requireInstance: false };

/** RFC 6241 §7.2, RFC 7950 §7.7.9 and §7.8.6, RFC 6243 §6 */
const PROTOCOL_ANNOTATIONS = new Map<string, EffectiveType>([
  [`${NETCONF}:operation`, oneOf("merge", "replace", "create", "delete", "remove")],
  [`${YANG}:insert`, oneOf("first", "last", "before", "after")],
  [`${YANG}:value`, TEXT],
  [`${YANG}:key`, TEXT],
  [`${WITH_DEFAULTS}:default`, { base: "boolean" }],
]);

const FILTER_TYPE = /* @__PURE__ */ oneOf("subtree", "xpath");

/** The `type` and `select` of a filter, which XML writes with no prefix (RFC 6241 §6.1, §8.9). */
export function isFilterAttribute({ name, kind, node }: Slot, attribute: string): boolean {
  if (name !== "filter" || kind !== "anyxml") return false;
  const protocol = protocolOf(node!.module.namespace ?? "");
  return (protocol === NETCONF || protocol === NOTIFICATION) && /^(type|select)$/.test(attribute);
}

/** The parent's annotations, such as an origin, go on below a mount point. */
function annotationType({ schema, top }: Slot, key: string): EffectiveType | undefined {
  const annotation = schema.annotations.get(key);
  return annotation ? annotation.type ?? ANY_SCALAR : top.mount && annotationType(top, key);
}

function variantsFor(slot: Slot, module: string, name: string): Variant[] | undefined {
  if (module === NETCONF && isFilterAttribute(slot, name)) {
    return name === "type"
      ? variantsOf(FILTER_TYPE)
      : [{ ...variantsOf(TEXT)[0]!, common: "xpath" }];
  }
  const key = `${module}:${name}`;
  const type = annotationType(slot, key) ?? PROTOCOL_ANNOTATIONS.get(key);
  return type && variantsOf(type);
}

/** Whether an edit deletes this node or one above it. */
export function isDeleted(node: DataNode | undefined): boolean {
  if (!node) return false;
  const operation = node.annotationOf(NETCONF, "operation")?.value;
  return operation === "delete" || operation === "remove" || isDeleted(node.parent);
}

/** Gives nodes their metadata (RFC 7952), and the attributes that NETCONF defines. */
export class Annotator {
  readonly #faults: Faults;
  readonly #ignoreUnknown: boolean;
  /** The nodes with a protocol's attribute, whose sense depends on what is read later. */
  readonly #marked = new Set<DataNode>();

  constructor(faults: Faults, ignoreUnknown: boolean) {
    this.#faults = faults;
    this.#ignoreUnknown = ignoreUnknown;
  }

  add(
    node: DataNode,
    [module, name]: readonly [string | undefined, string],
    input: unknown,
    notation: Notation,
    offset: number,
  ): void {
    const variants = module === undefined ? undefined : variantsFor(node.slot, module, name);
    if (module === undefined || !variants) {
      const hint = name === "operation" ? "; it needs NETCONF's namespace" : "";
      const message = `unknown annotation ${quote(module ? `${module}:${name}` : name)}${hint}`;
      // An operation that is passed over would turn a deletion into a merge.
      if (hint) return this.refuse(node, message, offset);
      return this.refuseUnknown(node, message, offset);
    }
    const misplacement = module === YANG && whyMisplaced(node.slot, name);
    if (misplacement) return this.refuse(node, misplacement, offset);
    if (node.annotationOf(module, name)) {
      const message = `the annotation "${module}:${name}" is given twice`;
      return this.#faults.add(node, "duplicate-node", message, { offset });
    }
    const read = readAnnotation(node.slot, module, name, variants, input, notation);
    if (read instanceof Refusal) {
      const message = `${showValue(input)} is invalid for "${name}": ${read.explanation}`;
      return this.#faults.add(node, "bad-annotation", message, { offset, ...read.texts });
    }
    (node.more.annotations ??= []).push({ module, name, ...read });
    if (module === YANG || module === NETCONF || module === WITH_DEFAULTS) this.#marked.add(node);
  }

  refuse(node: DataNode, message: string, offset: number): void {
    this.#faults.add(node, "unknown-annotation", message, { offset });
  }

  /** For what the models do not have, which the user may have asked to pass over. */
  refuseUnknown(node: DataNode, message: string, offset: number): void {
    if (!this.#ignoreUnknown) this.refuse(node, message, offset);
  }

  finish(isEdit: boolean): void {
    for (const node of this.#marked) {
      const problem = whySenseless(node, isEdit);
      if (problem) this.#faults.add(node, "bad-annotation", problem);
      const operation = node.annotationOf(NETCONF, "operation")?.value ?? "merge";
      if (!isEdit && operation !== "merge") {
        const message = `the operation "${operation}" means nothing here, as this is not read as ` +
          'an edit; say so with -t edit, or the type "edit"';
        this.#faults.warn(node, "bad-annotation", message);
      }
      const untruth = whyNotDefault(node);
      if (untruth && isEdit) this.#faults.add(node, "invalid-value", untruth);
      else if (untruth) this.#faults.warn(node, "bad-annotation", untruth);
    }
  }
}

function whyMisplaced(slot: Slot, name: string): string | undefined {
  if (!slot.isUserOrdered) return `"${name}" needs a list or leaf-list that is ordered by the user`;
  if (name === "insert" || name === anchorName(slot)) return undefined;
  return `a ${slot.kind} takes "${anchorName(slot)}", not "${name}"`;
}

function readAnnotation(
  slot: Slot,
  module: string,
  name: string,
  variants: readonly Variant[],
  input: unknown,
  notation: Notation,
): Typed | Refusal {
  if (typeof input !== "string") return readValue(variants, input, notation);
  if (module === YANG && name !== "insert") return readAnchor(slot, input, notation);
  if (module !== WITH_DEFAULTS || !notation.isText) return readValue(variants, input, notation);
  // This one is an xs:boolean, and not YANG's (RFC 6243 §6).
  const text = trimSpace(input);
  return readValue(variants, text === "1" ? "true" : text === "0" ? "false" : text, notation);
}

function whySenseless(node: DataNode, isEdit: boolean): string | undefined {
  const { slot, parent } = node;
  if (lacksAnchor(node)) return `an insert before or after needs a valid "${anchorName(slot)}"`;
  if (
    node.annotationOf(NETCONF, "type")?.value === "xpath" && !node.annotationOf(NETCONF, "select")
  ) {
    return 'a filter of the type "xpath" needs a valid "select"';
  }
  const operation = node.annotationOf(NETCONF, "operation")?.value;
  if (!isEdit || !operation) return undefined;
  const deletes = operation === "delete" || operation === "remove";
  if (isDeleted(parent)) {
    return deletes ? undefined : `"${operation}" cannot stand inside what is deleted`;
  }
  return deletes && slot.node!.isKey ? "a key can be deleted only with its entry" : undefined;
}

/** RFC 6243 §4.5.2 */
function whyNotDefault(node: DataNode): string | undefined {
  const { slot, parent, variant } = node;
  const tag = node.annotationOf(WITH_DEFAULTS, "default");
  if (tag && isDeleted(node)) {
    return `"${slot.name}" is deleted, so it cannot be tagged as a default`;
  }
  if (tag?.value !== true || !variant) return undefined;
  const defaults = defaultLeaves(parent!, slot);
  if (defaults.some((each) => comparable(each) === comparable(node))) return undefined;
  const truth = defaults[0] ? `its default is ${showValue(defaults[0].value)}` : "it has none";
  return `"${slot.name}" is tagged as its default, but ${truth}`;
}
