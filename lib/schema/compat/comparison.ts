import type { Change } from "./change.ts";
import { FeatureGates } from "./feature_gates.ts";
import { Findings, type Subject } from "./findings.ts";
import { Hidden } from "./hidden.ts";
import type { Pair, Side } from "./side.ts";
import { PatternSearch } from "./types/pattern_search.ts";

/** What all the rules share. */
export class Comparison {
  readonly sides: Pair<Side>;
  readonly findings = new Findings();
  readonly hidden: Hidden;
  readonly gates: FeatureGates;
  readonly patterns = new PatternSearch();
  readonly #imported = new Map<string, readonly string[]>();

  constructor(sides: Pair<Side>) {
    this.sides = sides;
    sides[0].meet(sides[1]);
    sides[1].meet(sides[0]);
    this.hidden = new Hidden(sides);
    this.gates = new FeatureGates(sides);
  }

  /** Whether both sides have the module as an input, so that its own changes are reported. */
  covers(module: string): boolean {
    return this.sides.every(({ modules }) => modules.has(module));
  }

  /** The old values of an identityref that come from no input. */
  importedIdentities(bases: readonly string[]): readonly string[] {
    const [{ modules, types }] = this.sides;
    let names = this.#imported.get(`${bases}`);
    if (!names) {
      names = types.identities.derivedFromAll(bases).filter((n) => !modules.has(n.split(":")[0]!));
      this.#imported.set(`${bases}`, names);
    }
    return names;
  }

  report(subject: Subject, changes: readonly Change[]): void {
    for (const change of changes) {
      const [old, fresh] = change.at;
      if (this.hidden.lacksFileOf(0, old) || this.hidden.lacksFileOf(1, fresh)) continue;
      this.findings.add(subject, change);
    }
  }
}
