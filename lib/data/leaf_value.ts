import { refusalJoiner } from "../rules/compose.ts";
import { parseInstanceIdentifier } from "../rules/instance_identifier.ts";
import { jsonToText, type Reading, Refusal } from "../rules/rule.ts";
import type { JsonScalar } from "../values/value.ts";
import { predicate, type Typed } from "./data_node.ts";
import type { Slot, Variant } from "./slot.ts";

/** How the values in one place of a document are written. */
export interface Notation extends Reading {
  /** YANG's lexical form, as in XML, rather than a JSON value. */
  readonly isText: boolean;
  /** The slot of the root, which instance identifiers start from. */
  readonly root: Slot;
}

/** A value as one type, in its canonical form. */
export function readAs(variant: Variant, input: unknown, notation: Notation): JsonScalar | Refusal {
  const { rule, type } = variant;
  if (notation.isText && type.base !== "string") input = withoutLayout(variant, input as string);
  const value = notation.isText
    ? rule.fromText(input as string, notation)
    : rule.fromJson(input, notation);
  if (value instanceof Refusal) return value;
  if (type.base !== "instance-identifier") return rule.toJson(value) as JsonScalar;
  const steps = resolveInstance(value as string, notation);
  return steps instanceof Refusal ? steps : formatInstance(steps);
}

/** XML is often laid out with white space around a number, and base64 broken into lines. */
function withoutLayout({ type }: Variant, text: string): string {
  if (type.base === "binary") return text.replace(/\s*\n\s*/g, "");
  return "range" in type || type.base === "instance-identifier" ? text.trim() : text;
}

const join = /* @__PURE__ */ refusalJoiner();

/** The first type that fits. */
export function readValue(
  variants: readonly Variant[],
  input: unknown,
  notation: Notation,
): Typed | Refusal {
  let refusal: Refusal | undefined;
  for (const variant of variants) {
    const value = readAs(variant, input, notation);
    if (!(value instanceof Refusal)) return { value, variant };
    refusal = join(refusal, value);
  }
  // With no type, the model is at fault and has had its error.
  return refusal ?? { value: String(input), variant: undefined };
}

/** A step of an instance identifier: a position, or the values of keys or of a leaf-list. */
export interface InstanceStep {
  readonly slot: Slot;
  readonly position: number | undefined;
  readonly values: readonly (readonly [Slot, Typed])[];
}

/** Follows an instance identifier through the schema (RFC 7950 §9.13, RFC 7951 §6.11). */
export function resolveInstance(text: string, notation: Notation): InstanceStep[] | Refusal {
  const refuse = (why: string): Refusal =>
    new Refusal("instance-identifier", `must identify a node, but ${why}`);
  const find = (parent: Slot, prefix: string | undefined, name: string): Slot | undefined => {
    const { moduleOf } = notation;
    if (prefix === undefined) return moduleOf ? undefined : parent.child(parent.module, name);
    return parent.child(moduleOf ? moduleOf(prefix) ?? "" : prefix, name);
  };
  const steps: InstanceStep[] = [];
  for (const { prefix, name, predicates } of parseInstanceIdentifier(text) ?? []) {
    const slot = find(steps.at(-1)?.slot ?? notation.root, prefix, name);
    if (!slot) return refuse(`the schema has no "${prefix ? `${prefix}:` : ""}${name}" there`);
    const isMany = slot.kind === "list" || slot.kind === "leaf-list";
    const wanted = slot.kind === "leaf-list" ? [slot] : slot.keys;
    if (predicates[0]?.key === "") {
      if (!isMany || slot.keys.length > 0) return refuse(`"${name}" takes no position`);
      steps.push({ slot, position: Number(predicates[0].value), values: [] });
      continue;
    }
    const values: [Slot, Typed][] = [];
    for (const key of wanted) {
      const given = predicates.find((each) =>
        (each.key === "." ? slot : find(slot, each.prefix, each.key)) === key
      );
      if (!given) return refuse(`"${name}" needs a value for "${key === slot ? "." : key.name}"`);
      const module = notation.moduleOf ? notation.module : key.module;
      const value = readValue(key.variants, given.value, { ...notation, isText: true, module });
      if (value instanceof Refusal) return refuse(`its "${key.name}" ${value.reason}`);
      values.push([key, value]);
    }
    if (predicates.length > values.length) return refuse(`"${name}" has a predicate too many`);
    if (isMany && values.length === 0) return refuse(`"${name}" needs a position`);
    steps.push({ slot, position: undefined, values });
  }
  return steps;
}

/** By default in the form of JSON. XML spells names and values its own way. */
export function formatInstance(
  steps: readonly InstanceStep[],
  nameOf: (slot: Slot) => string = (slot) => slot.jsonName,
  textOf: (value: Typed) => string = ({ value }) => jsonToText(value),
): string {
  return steps.map(({ slot, position, values }) => {
    const tests = values.map(([key, value]) =>
      predicate(key === slot ? "." : nameOf(key), textOf(value))
    );
    return `/${nameOf(slot)}${position === undefined ? tests.join("") : `[${position}]`}`;
  }).join("");
}

/** How a canonical value is read again. */
export function canonicalNotation(root: Slot, module = ""): Notation {
  return { strict: true, isText: false, module, root };
}
