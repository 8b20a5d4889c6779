import { refusalJoiner } from "../../codecs/compose.ts";
import {
  type InstancePredicate,
  parseInstanceIdentifier,
} from "../../codecs/instance_identifier.ts";
import { jsonToText, Refusal } from "../../codecs/rule.ts";
import type { JsonScalar } from "../../library/value.ts";
import { trimSpace } from "../../xml/text.ts";
import { keySlots, type PathStep } from "../path/path.ts";
import { canonicalOf } from "../tree/canonical.ts";
import { type DataNode, predicate, type Typed } from "../tree/data_node.ts";
import type { Slot, Variant } from "../tree/slot.ts";
import { type KeyValue, keyValue } from "./key_value.ts";
import type { Notation } from "./notation.ts";
import { canonicalXPath } from "./xpath_value.ts";

/** The value of one to nine digits with no zero in front, or else -1. */
function plainNumber(text: string): number {
  if (text === "" || text.length > 9 || (text.length > 1 && text[0] === "0")) return -1;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** A value as one type, in its canonical form. */
export function readAs(variant: Variant, input: unknown, notation: Notation): JsonScalar | Refusal {
  const { rule, type } = variant;
  // A rule reads a text by way of a bigint, which the plain numbers of XML can do without.
  const number = notation.isText && variant.isNumber ? plainNumber(input as string) : -1;
  if (number >= 0) return rule.fromJson(number, notation) as number | Refusal;
  const value = notation.isText
    ? rule.fromText(input as string, notation)
    : rule.fromJson(input, notation);
  if (value instanceof Refusal) return value;
  if (variant.common) return readCommon(variant, value as string, notation);
  if (type.base !== "instance-identifier") return rule.toJson(value) as JsonScalar;
  const steps = resolveInstance(value as string, notation);
  return steps instanceof Refusal ? steps : formatInstance(steps);
}

function readCommon({ common, rule }: Variant, text: string, notation: Notation): string | Refusal {
  if (common === "xpath") return canonicalXPath(text, notation);
  const canonical = canonicalOf(common!, text);
  if (canonical === text || canonical instanceof Refusal) return canonical;
  // A derived type's pattern may allow capitals alone, and what is printed must be valid.
  const keepsText = common!.startsWith("dateTime") ||
    rule.fromText(canonical, notation) instanceof Refusal;
  return keepsText ? text : canonical;
}

/** XML is often laid out with white space around a number, and base64 broken into lines. */
function withoutLayout({ type }: Variant, text: string): string {
  if (type.base === "binary") {
    return text.replace(/[ \t\r\n]+/g, (space) => space.includes("\n") ? "" : space);
  }
  if (!("range" in type) && type.base !== "instance-identifier") return text;
  return trimSpace(text);
}

const join = /* @__PURE__ */ refusalJoiner();

/** The first type that fits. Layout is set aside only if none takes the text as it stands. */
export function readValue(
  variants: readonly Variant[],
  input: unknown,
  notation: Notation,
): Typed | Refusal {
  const exact = firstFit(variants, input, notation, false);
  const mayHaveLayout = exact instanceof Refusal && notation.isText &&
    /[ \t\r\n]/.test(input as string);
  return mayHaveLayout ? firstFit(variants, input, notation, true) : exact;
}

function firstFit(
  variants: readonly Variant[],
  input: unknown,
  notation: Notation,
  trims: boolean,
): Typed | Refusal {
  let refusal: Refusal | undefined;
  for (const variant of variants) {
    const value = readAs(
      variant,
      trims ? withoutLayout(variant, input as string) : input,
      notation,
    );
    if (!(value instanceof Refusal)) return { value, variant };
    refusal = join(refusal, value);
  }
  // With no type, the model is at fault and has had its error.
  return refusal ?? { value: String(input), variant: undefined };
}

/** Notes all the members of a union that fit, in case a reference finds no instance. */
export function keepCandidates(leaf: DataNode, input: unknown, notation: Notation): void {
  const { slot: { variants }, value, variant } = leaf;
  if (!variant?.needsInstance || variant === variants.at(-1)) return;
  leaf.more.candidates = [{ value, variant }, ...laterFits(variants, variant, input, notation)];
}

function laterFits(
  variants: readonly Variant[],
  first: Variant,
  input: unknown,
  notation: Notation,
): Typed[] {
  return variants.slice(variants.indexOf(first) + 1)
    .map((each) => readValue([each], input, notation))
    .filter((read): read is Typed => !(read instanceof Refusal));
}

/** Follows an instance identifier through the schema (RFC 7950 §9.13, RFC 7951 §6.11). */
export function resolveInstance(text: string, notation: Notation): PathStep[] | Refusal {
  const refuse = (why: string): Refusal =>
    new Refusal("instance-identifier", `must identify a node, but ${why}`);
  const steps: PathStep[] = [];
  for (const { prefix, name, predicates } of parseInstanceIdentifier(text) ?? []) {
    const parent = steps.at(-1)?.slot;
    const slot = parent
      ? childOf(parent, prefix, name, notation)
      : topOf(notation.root, prefix, name, notation);
    if (!slot) return refuse(`the schema has no "${prefix ? `${prefix}:` : ""}${name}" there`);
    const repeats = !notation.moduleOf &&
      ((prefix === parent?.module && !slot.isMountedTop) ||
        predicates.some((each) => each.prefix !== undefined));
    if (repeats) return refuse(`a name has a module only where it changes (RFC 7951 §6.11)`);
    const { isMany } = slot;
    if (predicates[0]?.key === "") {
      // Entries that are sure to differ are named by their values.
      if (!isMany || slot.keys.length > 0 || slot.isConfig) {
        return refuse(`"${name}" takes no position`);
      }
      const position = Number(predicates[0].value);
      if (!Number.isSafeInteger(position)) return refuse(`no "${name}" has so high a position`);
      steps.push({ slot, position, values: [] });
      continue;
    }
    const values = readKeys(slot, predicates, notation);
    if (typeof values === "string") return refuse(values);
    if (isMany && values.length === 0) return refuse(`"${name}" needs a position`);
    steps.push({ slot, position: undefined, values });
  }
  return steps;
}

/** In a mount, what the mounted schema lacks may come by a parent reference (RFC 8528 §4). */
function topOf(
  root: Slot,
  prefix: string | undefined,
  name: string,
  notation: Notation,
): Slot | undefined {
  const slot = childOf(root, prefix, name, notation);
  if (!root.mount || slot?.isMountedTop) return slot;
  return root.mount.references.length > 0 ? topOf(root.top, prefix, name, notation) : undefined;
}

function childOf(
  parent: Slot,
  prefix: string | undefined,
  name: string,
  { moduleOf, owner }: Notation,
): Slot | undefined {
  if (prefix === undefined && moduleOf) return undefined;
  const module = prefix === undefined ? parent.module : moduleOf ? moduleOf(prefix) ?? "" : prefix;
  const slot = parent.child(module, name);
  if (slot?.kind !== "input") return slot;
  // A reply sees the output of its operation, and not the input (RFC 7950 §6.4.1).
  while (owner && !owner.isMessage) owner = owner.parent;
  return owner && owner.node!.parent === slot.node!.parent ? owner : slot;
}

/** The values that identify an entry, or why the predicates do not give them. */
export function readKeys(
  slot: Slot,
  predicates: readonly InstancePredicate[],
  notation: Notation,
  takesBareNames = false,
): [Slot, Typed][] | string {
  const named = ({ prefix, key }: InstancePredicate): Slot | undefined => {
    if (key === ".") return slot;
    const isBare = takesBareNames && prefix === undefined;
    return isBare ? slot.child(slot.module, key) : childOf(slot, prefix, key, notation);
  };
  const values: [Slot, Typed][] = [];
  for (const key of keySlots(slot)) {
    const given = predicates.find((each) => named(each) === key);
    if (!given) return `"${slot.name}" needs a value for "${key === slot ? "." : key.name}"`;
    const module = notation.moduleOf ? notation.module : key.module;
    const asText = { ...notation, isText: true, module };
    const value = readValue(key.variants, given.value, asText);
    if (value instanceof Refusal) return `its "${key.name}" ${value.reason}`;
    const later = (): Typed[] => laterFits(key.variants, value.variant!, given.value, asText);
    values.push([key, keyValue(value, given.value, later)]);
  }
  return predicates.length > values.length ? `"${slot.name}" has a predicate too many` : values;
}

/** How names and values are written in an instance identifier. */
export interface Spelling {
  nameOf(slot: Slot): string;
  textOf(value: Typed): string;
}

const AS_JSON: Spelling = {
  nameOf: (slot) => slot.jsonName,
  textOf: ({ value }) => jsonToText(value),
};

export function formatInstance(
  steps: readonly PathStep[],
  spelling: Spelling = AS_JSON,
): string {
  return steps.map(({ slot, position, values }) => {
    const tests = position === undefined ? formatKeys(slot, values, spelling) : `[${position}]`;
    return `/${spelling.nameOf(slot)}${tests}`;
  }).join("");
}

export function formatKeys(
  slot: Slot,
  values: PathStep["values"],
  spelling: Spelling = AS_JSON,
): string {
  return values.map(([key, value]) => {
    const name = key === slot ? "." : spelling.nameOf(key);
    return predicate(name, (value as KeyValue).open?.text ?? spelling.textOf(value));
  }).join("");
}
