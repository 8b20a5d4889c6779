import { jsonToText, Refusal } from "../../codecs/rule.ts";
import type { Typed } from "../../data/tree/data_node.ts";
import { type Slot, variantsOf } from "../../data/tree/slot.ts";
import { readValue } from "../../data/values/leaf_value.ts";
import { canonicalNotation } from "../../data/values/notation.ts";
import { leafrefTargets } from "../../schema/build/leaf_types.ts";
import { defaultValues } from "../../schema/check/leaf.ts";
import type { Node } from "../../schema/node.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";
import type { Sample } from "./format.ts";
import { sampleTexts } from "./sample_texts.ts";

/** A `must` that compares its own leaf with a number. */
const COMPARISON = /(?:^|[\s(])(?:\.|current\(\))\s*([<>]?=?)\s*(-?\d+)/g;

/** Finds a value for each leaf. The validator's own reader has accepted it. */
export class Samples {
  readonly #root: Slot;
  readonly #byType = new Map<EffectiveType, Typed | undefined>();

  constructor(root: Slot) {
    this.#root = root;
  }

  /** A leafref has its target's value, so that the two agree in an example. */
  valueOf(leaf: Node): Typed | undefined {
    const { type } = leaf;
    if (!type) return undefined;
    const target = leafrefTargets.get(type);
    if (target) return this.valueOf(target);
    const defaults = defaultValues(leaf, this.#root.schema.workspace.types).map(jsonToText);
    const suggested = [...defaults, ...boundsIn(leaf)];
    const own = suggested.length > 0 ? this.#firstFit(type, suggested) : undefined;
    if (own) return own;
    if (!this.#byType.has(type)) this.#byType.set(type, this.#firstFit(type, this.#textsFor(type)));
    return this.#byType.get(type);
  }

  sampleOf(leaf: Node): Sample | undefined {
    const { value, variant } = this.valueOf(leaf) ?? {};
    if (!variant) return undefined;
    const hasModule = ["identityref", "instance-identifier"].includes(variant.type.base);
    const module = hasModule ? /[^/:]+/.exec(value as string)![0] : undefined;
    return { json: value as Sample["json"], module };
  }

  *#textsFor(type: EffectiveType): Generator<string> {
    for (const variant of variantsOf(type)) {
      if (variant.common === "xpath") yield "true()";
      else if (variant.type.base !== "instance-identifier") yield* sampleTexts(variant.type);
      else yield* this.#root.children.map(({ jsonName }) => `/${jsonName}`);
    }
  }

  #firstFit(type: EffectiveType, texts: Iterable<string>): Typed | undefined {
    const notation = { ...canonicalNotation(this.#root), isText: true };
    const variants = variantsOf(type);
    for (const text of texts) {
      const read = readValue(variants, text, notation);
      if (read instanceof Refusal) continue;
      // The page can put a prefix in the place of one module, at the start of a value.
      const isPath = read.variant?.common === "xpath" ||
        read.variant?.type.base === "instance-identifier";
      if (!isPath || /^(\/[^/:]+:[^/[]+|[^/:]*)$/.test(text)) return read;
    }
    return undefined;
  }
}

/** The numbers that just meet the comparisons in a leaf's `must` statements. */
function boundsIn(leaf: Node): string[] {
  return leaf.all("must").flatMap(({ argument }) => [...argument.matchAll(COMPARISON)])
    .map(([, sign, bound]) =>
      String(BigInt(bound!) + (sign === ">" ? 1n : sign === "<" ? -1n : 0n))
    );
}
