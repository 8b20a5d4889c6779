import { type Place, Source } from "../../diagnostics/source.ts";

/** The offset of a node that stands in no text. */
export const NOWHERE = -1;

/** The texts that the nodes of one tree come from. Each has a range of offsets to itself. */
export class Sources {
  readonly #all: { readonly source: Source; readonly base: number; readonly hasLines: boolean }[] =
    [];
  #end = 0;
  /** False once any is XML, which does not say whether a value is a number or a string. */
  areTyped = true;

  /** Returns the offset of its first byte. A value that was parsed already has no lines. */
  add(source: Source, size: number, hasLines = true): number {
    const base = this.#end;
    this.#all.push({ source, base, hasLines });
    this.#end += size + 1;
    return base;
  }

  /** Gives a name to what stands in no text. */
  addNothing(): void {
    this.add(new Source("<changes>"), 0, false);
  }

  /** Adds all the texts of another tree. Returns what must be added to its offsets. */
  include(other: Sources): number {
    const shift = this.#end;
    for (const each of other.#all) this.#all.push({ ...each, base: each.base + shift });
    this.#end += other.#end;
    this.areTyped &&= other.areTyped;
    return shift;
  }

  placeOf(offset: number): Place {
    const found = this.#all.findLast(({ base }) => base <= offset) ?? this.#all[0]!;
    const { source, base, hasLines } = found;
    return { source, offset: hasLines && offset >= 0 ? offset - base : NOWHERE };
  }
}
