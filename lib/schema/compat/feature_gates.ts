import { Features, featuresIn } from "../../modules/features.ts";
import { identityName as qualifiedName } from "../../modules/identities.ts";
import { findInModule } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import type { Node } from "../node.ts";
import { placedWith } from "../properties.ts";
import { both, type Pair, type Side } from "./side.ts";

// What `if-feature` statements mean, by trying every choice of the features in them.

/** Each one more doubles the work. */
const MAX_FREE_FEATURES = 12;

/** The `if-feature` statements of a node, and of the `uses` and `augment` that placed it. */
export function gatesOf(node: Node): Statement[] {
  return node.all("if-feature").concat(placedWith(node.via, "if-feature"));
}

export function gatesAbove(node: Node | undefined): Statement[] {
  return node?.parent ? [...gatesOf(node), ...gatesAbove(node.parent)] : [];
}

/** The features that are named, and those that they depend on. */
export function featuresBehind(gates: readonly Statement[]): Statement[] {
  const found = new Set(gates.flatMap(featuresIn));
  for (const feature of found) {
    for (const other of feature.all("if-feature").flatMap(featuresIn)) found.add(other);
  }
  return [...found];
}

/** An expression with modules in the place of prefixes. */
export function gateForm({ argument, unit }: Statement): string {
  return (argument.match(/[()]|[^\s()]+/g) ?? []).map((word) => {
    if (["and", "or", "not", "(", ")"].includes(word)) return word;
    const [name, prefix] = word.split(":").reverse();
    return `${unit.moduleOf(prefix)?.name ?? prefix}:${name}`;
  }).join(" ");
}

export class FeatureGates {
  readonly #sides: Pair<Side>;

  constructor(sides: Pair<Side>) {
    this.#sides = sides;
  }

  /** Whether the features that the user chose rule something out, whatever the others are. */
  areShut(side: 0 | 1, gates: readonly Statement[]): boolean {
    if (!featuresBehind(gates).some((each) => this.#isChosen(side, each))) return false;
    const pair: Pair<readonly Statement[]> = side === 0 ? [gates, []] : [[], gates];
    return this.canBe(pair, (open) => open[side]) === false;
  }

  /** Whether the gates of a new node are shut on a server that has none of the new features. */
  needNewFeature(gates: readonly Statement[]): boolean {
    const isNew = (feature: Statement): boolean => {
      const module = this.#sides[0].loaded(feature.unit.module!.name);
      return !module || !findInModule(module, "feature", feature.argument);
    };
    return gates.length > 0 && this.canBe([[], gates], ([, open]) => open, isNew) === false;
  }

  /** Whether some choice of features has an outcome. Undefined if there are too many to try. */
  canBe(
    gates: Pair<readonly Statement[]>,
    isWanted: (open: Pair<boolean>) => boolean,
    staysOff: (feature: Statement) => boolean = () => false,
  ): boolean | undefined {
    const features = both(gates, featuresBehind);
    const unchosen = both(features, (all, side) => all.filter((f) => !this.#isChosen(side, f)));
    const free = [...new Set(unchosen.flat().filter((f) => !staysOff(f)).map(qualifiedName))];
    if (free.length > MAX_FREE_FEATURES) return undefined;
    for (let choice = 0; choice < 2 ** free.length; choice++) {
      const on = free.filter((_, index) => choice >> index & 1);
      const open = both(gates, (own, side) => {
        const selection: Record<string, string[]> = Object.create(null);
        for (const feature of features[side]) {
          const names = selection[feature.unit.module!.name] ??= [];
          const isOn = this.#isChosen(side, feature)
            ? this.#sides[side].types.features.isEnabled(feature)
            : on.includes(qualifiedName(feature));
          if (isOn) names.push(feature.argument);
        }
        const server = new Features(selection);
        return own.every(({ parent }) => server.allow(parent!));
      });
      if (isWanted(open)) return true;
    }
    return false;
  }

  #isChosen(side: 0 | 1, feature: Statement): boolean {
    return this.#sides[side].hasSelection(feature.unit.module!.name);
  }
}
