import type { EffectiveType, TypedefEvent } from "../typedefs/effective_type.ts";
import type { Bundle } from "./bundle.ts";
import { type Claim, dataClaims, typedefClaims } from "./claims.ts";
import { inClaimOrder, Namer, type Spelling } from "./names.ts";
import { PinnedNamespace } from "./pins/namespace.ts";
import type { Place, Shape } from "./shapes.ts";

interface Namespace {
  readonly namer: Namer;
  readonly pinned: PinnedNamespace | undefined;
  readonly aliases: readonly Claim<Place>[];
}

/**
 * The name and file of everything generated. Those that other files refer to are settled before
 * any file is written. The order of the claims decides who gets a plain name, so it is fixed.
 */
export class Symbols {
  readonly #names = new Map<TypedefEvent | Shape | Place, string>();
  readonly #homes = new Map<TypedefEvent, Bundle>();
  readonly #spaces = new Map<Bundle, Namespace>();

  constructor(bundles: Iterable<Bundle>, spelling: Spelling, newNamer: () => Namer) {
    for (const bundle of bundles) {
      const namer = newNamer();
      const pinned = bundle.pins && new PinnedNamespace(bundle.pins, bundle, namer);
      const { declared, declarers, aliases } = dataClaims(bundle, spelling);
      const claims = [...typedefClaims(bundle, spelling, pinned), ...declared];
      this.#spaces.set(bundle, { namer, pinned, aliases });
      for (const { module, key, wanted } of pinned ? [...claims, ...aliases] : []) {
        pinned!.adopt(module, key, wanted);
      }
      for (const { thing, key, wanted } of claims) {
        this.#names.set(thing, this.#claim(bundle, key, wanted));
        if (!("shape" in thing)) this.#homes.set(thing, bundle);
      }
      for (const [shape, place] of declarers) this.#names.set(shape, this.nameOf(place));
    }
  }

  nameOf(thing: TypedefEvent | Shape | Place): string {
    return this.#names.get(thing)!;
  }

  bundleOf(typedef: TypedefEvent): Bundle {
    return this.#homes.get(typedef)!;
  }

  /** For the private helpers that a file turns out to need. They get what names are left. */
  namerOf(bundle: Bundle): Namer {
    return this.#spaces.get(bundle)!.namer;
  }

  /** Undefined where names are not pinned. */
  pinsOf(bundle: Bundle): PinnedNamespace | undefined {
    return this.#spaces.get(bundle)!.pinned;
  }

  /** Names the other places of shared shapes. Ask once, when the file has all its other names. */
  aliasesOf(bundle: Bundle): [name: string, place: Place][] {
    const { aliases, pinned } = this.#spaces.get(bundle)!;
    return aliases
      .filter(({ thing, key }) => !thing.isSpare || pinned?.table.names.has(key))
      .map(({ thing, key, wanted }) => [this.#claim(bundle, key, wanted), thing]);
  }

  /** The name of a type that is part of the type `owner`. */
  partName(bundle: Bundle, owner: string, part: string): string {
    const { namer, pinned } = this.#spaces.get(bundle)!;
    return pinned ? pinned.part(owner, part) : namer.claim(owner + part);
  }

  /** The names of the enums or bits of the type `owner`. */
  memberNames<T extends { readonly name: string }>(
    bundle: Bundle,
    owner: string,
    kind: "enum" | "bit",
    wanted: ReadonlyMap<T, string>,
  ): Map<T, string> {
    const claim = this.#spaces.get(bundle)!.pinned?.members(owner);
    if (!claim) return new Namer().claimAll(wanted, ({ name }) => name);
    const ordered = inClaimOrder(wanted, ({ name }) => name);
    return new Map(
      ordered.map(([member, name]) => [member, claim(`${kind} ${member.name}`, name)]),
    );
  }

  /** The names of the members of the union `owner`. */
  variantNames(
    bundle: Bundle,
    owner: string,
    members: readonly EffectiveType[],
    wanted: (member: EffectiveType) => string,
  ): string[] {
    const { pinned } = this.#spaces.get(bundle)!;
    if (pinned) return pinned.variants(owner, members, members.map(wanted));
    const namer = new Namer();
    return members.map((member) => namer.claim(wanted(member)));
  }

  #claim(bundle: Bundle, key: string, wanted: string): string {
    const { namer, pinned } = this.#spaces.get(bundle)!;
    return pinned ? pinned.claim(key, wanted) : namer.claim(wanted);
  }
}
