import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { keyIn } from "../bundle.ts";
import { typeName } from "../names.ts";
import { allMembers, type Member } from "../shapes.ts";
import type { TsFile } from "./file.ts";
import { leafRuleSource } from "./rules.ts";
import { typed, unionOf } from "./syntax.ts";
import { wire } from "./types.ts";

/** A leaf's type or rule that is longer than this is declared once and shared. */
const MAX_INLINE_LENGTH = 160;
/** Comes between the key of a place and the name of a leaf in it. */
const LEAF = " leaf ";

/** Writes the types and rules of leaves. */
export class LeafWriter {
  /** The key of the place whose leaves are being written. */
  place = "";
  readonly #file: TsFile;
  readonly #shared = new Map<string, string>();
  /** Most leaves have one of a few types. */
  readonly #rules = new Map<EffectiveType, { root: string | undefined; text: string }>();

  constructor(file: TsFile) {
    this.#file = file;
  }

  type(member: Member, type: EffectiveType): string {
    const { symbols, bundle } = this.#file;
    const text = unionOf(wire(this.#file, type, member.module, true));
    return this.#share(text, () => {
      const wanted = `${stemFor(member, type)}Value`;
      const name = symbols.pinsOf(bundle)?.leafType(this.place + LEAF + member.name, text, wanted);
      return this.#declareType(name ?? symbols.namerOf(bundle).claim(wanted), text);
    });
  }

  /** `root` is the codec that instance identifiers start from. */
  rule(member: Member, type: EffectiveType, root: string | undefined): string {
    const known = this.#rules.get(type);
    if (known && known.root === root) return known.text;
    const text = this.#rule(member, type, root);
    this.#rules.set(type, { root, text });
    return text;
  }

  #rule(member: Member, type: EffectiveType, root: string | undefined): string {
    const file = this.#file;
    const text = leafRuleSource(file, type, root);
    return this.#share(text, () => {
      const name = file.symbols.namerOf(file.bundle).claim(`${stemFor(member, type)}Rule`);
      file.blocks.push(`const ${name} = (): ${file.runtime("Rule")} => ${text};`);
      return `${name}()`;
    });
  }

  /** A pinned name stays with its leaf, though the type has become short or another leaf's too. */
  declarePinnedTypes(): void {
    const file = this.#file;
    const pinned = file.symbols.pinsOf(file.bundle);
    const leaves = pinned?.unnamedLeaves();
    if (!pinned || !leaves?.size) return;
    const holders = new Set([...leaves].map((leaf) => leaf.slice(0, leaf.lastIndexOf(LEAF))));
    for (const module of file.bundle.modules) {
      const { shapes = [], entries = [], repeats = [] } = module.data ?? {};
      const places = [
        ...shapes.map((shape) => ({ ...shape.first, shape })),
        ...entries,
        ...repeats,
      ];
      for (const { key, shape } of places) {
        const holder = keyIn(module, key);
        for (const member of holders.has(holder) ? allMembers(shape) : []) {
          const leaf = holder + LEAF + member.name;
          if (!member.type || !leaves.delete(leaf)) continue;
          const text = unionOf(wire(file, member.type, member.module, true));
          this.#declareType(pinned.pinnedLeafType(leaf), this.#shared.get(text) ?? text);
        }
      }
    }
  }

  #declareType(name: string, text: string): string {
    this.#file.blocks.push(`${typed(`export type ${name} =`, text)};`);
    return name;
  }

  #share(text: string, declare: () => string): string {
    if (text.length <= MAX_INLINE_LENGTH) return text;
    let reference = this.#shared.get(text);
    if (!reference) this.#shared.set(text, reference = declare());
    return reference;
  }
}

function stemFor(member: Member, type: EffectiveType): string {
  const name = type.base === "identityref" ? type.bases[0]! : member.name;
  return typeName(name.slice(name.indexOf(":") + 1));
}
