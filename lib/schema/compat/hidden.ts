import type { Fault } from "../../diagnostics/reporter.ts";
import { Statement } from "../../modules/statement.ts";
import type { Module, Unit } from "../../modules/unit.ts";
import type { Pair, Side } from "./side.ts";

export function haveSameText([old, fresh]: Pair<Module>): boolean {
  return old.units.length === fresh.units.length &&
    old.units.every(({ source }, index) => source.sameText(fresh.units[index]!.source));
}

/** The faults of the models that keep a part of them from being compared. */
export class Hidden {
  /** For each side, its faults by their place and words. */
  readonly #faults: Pair<Map<string, Fault>> = [new Map(), new Map()];
  readonly #sides: Pair<Side>;
  readonly #twins = new Map<Module, Map<Module, boolean>>();

  constructor(sides: Pair<Side>) {
    this.#sides = sides;
  }

  of(side: 0 | 1): Fault[] {
    return [...this.#faults[side].values()];
  }

  /** Takes note of faults. True if one of them may be the reason for a difference. */
  note(side: 0 | 1, faults: readonly Fault[] = []): boolean {
    const hiding = faults.filter((fault) => !this.#isIdle(side, fault));
    for (const fault of hiding) {
      const { at, code, message } = fault;
      const place = code === "module-not-found" ? "" : at.offset;
      const key = `${at.source.name} ${place} ${message}`;
      if (!this.#faults[side].has(key)) this.#faults[side].set(key, fault);
    }
    return hiding.length > 0;
  }

  noteBoth([old, fresh]: Pair<readonly Fault[]>): boolean {
    return [this.note(0, old), this.note(1, fresh)].includes(true);
  }

  /** Whether the file of a statement could not be read on the other side. */
  lacksFileOf(side: 0 | 1, { unit }: Statement): boolean {
    const other = side === 0 ? 1 : 0;
    const { name } = unit.module!;
    if (!unit.module!.isInput) return false;
    const missing = this.#sides[other].modules.get(name)?.missing
      .filter(({ argument }) => argument === unit.name).flatMap(({ faults }) => faults);
    return this.note(other, [...this.#sides[other].faultsHiding(name), ...missing ?? []]);
  }

  /** A fault hides no change if both sides have it, in the same text with the same imports. */
  #isIdle(side: 0 | 1, { at, code }: Fault): boolean {
    if (!(at instanceof Statement) || code === "module-not-found" || code === "limit") return false;
    const { module } = at.unit;
    const other = module && this.#sides[side === 0 ? 1 : 0].loaded(module.name);
    if (!other || !this.#areTwins(module, other)) return false;
    const { faults } = other.units[module.units.indexOf(at.unit)] ?? {};
    return [...faults?.keys() ?? []].some(({ offset }) => offset === at.offset);
  }

  #areTwins(one: Module, other: Module): boolean {
    const known = this.#twins.get(one) ?? new Map<Module, boolean>();
    if (known.has(other)) return known.get(other)!;
    // Imports may run in a circle.
    this.#twins.set(one, known.set(other, true));
    const importsAreTwins = (unit: Unit, index: number): boolean =>
      [...unit.imports].every(([prefix, { module }]) => {
        const twin = other.units[index]!.moduleOf(prefix);
        return module && twin ? this.#areTwins(module, twin) : module === twin;
      });
    known.set(other, haveSameText([one, other]) && one.units.every(importsAreTwins));
    return known.get(other)!;
  }
}
