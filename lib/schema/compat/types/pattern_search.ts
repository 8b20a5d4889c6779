import { type Automaton, buildAutomaton, type CharacterTest } from "../../../pattern/automaton.ts";
import { parsePattern } from "../../../pattern/parse.ts";
import type { EffectivePattern, Interval } from "../../../typedefs/effective_type.ts";

// Whether one string type takes all the values of another, by running their automata side by side.

export interface Strings {
  readonly patterns: readonly EffectivePattern[];
  readonly length?: readonly Interval[];
}

/** `example` is undefined where there is no such string. The whole is, where it is not known. */
export type Outcome = { readonly example: string | undefined } | undefined;

/** The states of automata that one search may visit. */
const MAX_WORK = 2_000_000;
/** RFC 7950 §9.4 */
const CHARACTERS = [[9, 10], [13, 13], [0x20, 0xd7ff], [0xe000, 0xfffd], [0x10000, 0x10fffd]];
const READABLE = [..."a0A-"].map((char) => char.charCodeAt(0));

function passes(test: CharacterTest, code: number): boolean {
  return typeof test === "number" ? test === code : test.test(String.fromCodePoint(code));
}

function closure({ reads, next, other }: Automaton, from: readonly number[]): number[] {
  const reached = new Set(from);
  for (const state of reached) if (reads[state]! < 0) reached.add(next[state]!).add(other[state]!);
  return [...reached].filter((state) => reads[state]! >= 0).sort((a, b) => a - b);
}

function fits(length: number, intervals: readonly Interval[] | undefined): boolean {
  return intervals?.some(([low, high]) => Number(low) <= length && length <= Number(high)) ?? true;
}

let runs: string[] | undefined;

export class PatternSearch {
  readonly #outcomes = new Map<string, Outcome>();
  readonly #edges = new Map<string, number[]>();

  /** A shortest string that `old` takes and `fresh` refuses. */
  lost(old: Strings, fresh: Strings): Outcome {
    const key = JSON.stringify([old, fresh], ["patterns", "length", "xsd", "invert"]);
    if (!this.#outcomes.has(key)) {
      // Lengths multiply the states, and seldom decide.
      const rough = fresh.length ? undefined : this.#search({ patterns: old.patterns }, fresh);
      const isEnough = rough &&
        (rough.example === undefined || fits([...rough.example].length, old.length));
      this.#outcomes.set(key, isEnough ? rough : this.#search(old, fresh));
    }
    return this.#outcomes.get(key);
  }

  #search(old: Strings, fresh: Strings): Outcome {
    const patterns = [...old.patterns, ...fresh.patterns];
    const automata = patterns.map(({ xsd }) => buildAutomaton(parsePattern(xsd)));
    const letters = this.#alphabet(automata);
    const bounds = [...old.length ?? [], ...fresh.length ?? []].flat().map(Number);
    // Past the greatest bound, one length is as good as another.
    const longest = Math.max(-1, ...bounds.filter(Number.isSafeInteger)) + 1;
    const start = automata.map((automaton) => closure(automaton, [automaton.start]));
    const queue = [{ sets: start, text: "", length: 0 }];
    const seen = new Set<string>();
    let work = 0;
    for (const { sets, text, length } of queue) {
      const holds = patterns.map(({ invert }, index) => (sets[index]![0] === 0) !== invert);
      const wasValid = old.patterns.every((_, index) => holds[index]) && fits(length, old.length);
      if (wasValid && (holds.includes(false) || !fits(length, fresh.length))) {
        return { example: text };
      }
      for (const { char, passed } of letters) {
        const after = automata.map((automaton, index) => {
          const live = sets[index]!.filter((state) => passed[index]![automaton.reads[state]!]);
          work += sets[index]!.length + 4;
          return live.length > 0 ? closure(automaton, live.map((s) => automaton.next[s]!)) : live;
        });
        if (work > MAX_WORK) return undefined;
        if (old.patterns.some(({ invert }, index) => !invert && !after[index]!.length)) continue;
        const key = `${Math.min(length + 1, longest)};${after.join(";")}`;
        if (seen.size === seen.add(key).size) continue;
        queue.push({ sets: after, text: text + char, length: length + 1 });
      }
    }
    return { example: undefined };
  }

  /** One character for each set of them that the automata cannot tell apart. */
  #alphabet(automata: readonly Automaton[]): { char: string; passed: boolean[][] }[] {
    const edges = automata.flatMap(({ tests }) => tests).flatMap((test) =>
      typeof test === "number" ? [test, test + 1] : this.#edgesOf(test)
    );
    const codes = [...new Set([...edges, ...CHARACTERS.map(([first]) => first!)])]
      .filter((code) => CHARACTERS.some(([first, last]) => first! <= code && code <= last!))
      .sort((a, b) => Number(a <= 0x20) - Number(b <= 0x20) || a - b);
    const letters = new Map<string, { char: string; passed: boolean[][] }>();
    for (const code of [...READABLE, ...codes]) {
      const passed = automata.map(({ tests }) => tests.map((test) => passes(test, code)));
      const key = passed.join();
      if (!letters.has(key)) letters.set(key, { char: String.fromCodePoint(code), passed });
    }
    return [...letters.values()];
  }

  /** The characters at which a class starts or stops. */
  #edgesOf({ source }: RegExp): number[] {
    let edges = this.#edges.get(source);
    if (edges) return edges;
    this.#edges.set(source, edges = []);
    for (const run of runs ??= allCharacters()) {
      for (const { index, 0: { length } } of run.matchAll(new RegExp(`(?:${source})+`, "gu"))) {
        edges.push(run.codePointAt(index)!, run.codePointAt(index + length) ?? -1);
      }
    }
    return edges;
  }
}

/** Every character, in runs without gaps that overlap by one, so that no edge falls between. */
function allCharacters(): string[] {
  const size = 16_384;
  return CHARACTERS.flatMap(([first = 0, last = 0]) =>
    Array.from({ length: Math.ceil((last - first) / size) || 1 }, (_, index) => {
      const from = first + index * size;
      const codes: number[] = [];
      for (let code = from; code <= Math.min(from + size, last); code++) codes.push(code);
      return String.fromCodePoint(...codes);
    })
  );
}
