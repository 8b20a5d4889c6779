import type { Slot } from "../../data/tree/slot.ts";
import { splitName } from "../../modules/statement.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { type Namer, typeName } from "../names.ts";
import { literal, typed, unionOf } from "../ts/syntax.ts";
import { plainType } from "../ts/types.ts";

/** A union of literals up to this length reads better in place than under a name. */
const MOST_INLINE = 48;

/** The types of the values that the client decodes. Each long union of names is declared once. */
export class LeafValues {
  readonly declarations: string[] = [];
  readonly #namer: Namer;
  readonly #names = new Map<string, string>();
  readonly #known = new Map<EffectiveType, string>();

  constructor(namer: Namer) {
    this.#namer = namer;
  }

  /** Anydata, and a leaf whose type is at fault, can hold anything. */
  typeOf(slot: Slot): string {
    const members = slot.variants.map(({ type }) => {
      if (!this.#known.has(type)) this.#known.set(type, this.#variant(type, slot));
      return this.#known.get(type)!;
    });
    return [...new Set(members)].join(" | ") || "unknown";
  }

  #variant(type: EffectiveType, slot: Slot): string {
    const wanted = type.typedef?.name ?? slot.name;
    switch (type.base) {
      case "enumeration":
        return this.#union(type.enums.map(({ name }) => name), wanted);
      case "identityref":
        return this.#union(type.identities.names(), splitName(type.bases[0] ?? wanted)[1]);
      case "bits": {
        const names = this.#union(type.bits.map(({ name }) => name), `${wanted}-bit`);
        return names.includes(" | ") ? `(${names})[]` : `${names}[]`;
      }
      default:
        return plainType(type);
    }
  }

  #union(names: readonly string[], wanted: string): string {
    const literals = names.map(literal);
    const text = literals.join(" | ") || "never";
    if (text.length <= MOST_INLINE || names.length === 1) return text;
    let name = this.#names.get(text);
    if (!name) {
      this.#names.set(text, name = this.#namer.claim(typeName(wanted)));
      this.declarations.push(`${typed(`export type ${name} =`, unionOf(literals))};`);
    }
    return name;
  }
}
