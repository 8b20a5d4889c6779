import { type Automaton, buildAutomaton } from "./automaton.ts";
import { parsePattern } from "./parse.ts";

// Past either bound the cached steps are dropped, so memory is bounded whatever the values are.
const MAX_CACHED_SETS = 8192;
const MAX_CACHED_ENTRIES = 1_000_000;

const DEAD_SET = 1;
const FIRST_SET = 2;

/**
 * Matches whole strings against an XSD pattern, in time linear in the string. It follows every
 * path through the automaton at once, and remembers each step between two sets of states.
 */
export class Matcher {
  readonly #automaton: Automaton;
  readonly #marks: Float64Array;
  #round = 0;
  #sets: number[][] = [];
  #accepts: boolean[] = [];
  #byHash = new Map<number, number>();
  /** `set * 128 + code` to the next set, or 0 where not yet known. */
  #asciiSteps = new Uint16Array(0);
  #otherSteps = new Map<number, number>();
  #entries = 0;

  constructor(pattern: string) {
    this.#automaton = buildAutomaton(parsePattern(pattern));
    this.#marks = new Float64Array(this.#automaton.reads.length);
    this.#reset();
  }

  test(text: string): boolean {
    let set = FIRST_SET;
    let steps = this.#asciiSteps;
    for (let at = 0; at < text.length; at++) {
      let code = text.charCodeAt(at);
      let next = code < 128 ? steps[set << 7 | code]! : 0;
      if (next <= DEAD_SET) {
        if (next === DEAD_SET) return false;
        code = text.codePointAt(at)!;
        if (code > 0xffff) at++;
        next = this.#otherSteps.get(code * MAX_CACHED_SETS * 2 + set) ?? this.#step(set, code);
        if (next === DEAD_SET) return false;
        steps = this.#asciiSteps;
      }
      set = next;
    }
    return this.#accepts[set]!;
  }

  #reset(): void {
    this.#sets = [[], []];
    this.#accepts = [false, false];
    this.#byHash.clear();
    this.#otherSteps.clear();
    this.#asciiSteps = new Uint16Array(8 * 128);
    this.#entries = 0;
    this.#close([this.#automaton.start]);
  }

  #step(from: number, code: number): number {
    const { tests, reads, next } = this.#automaton;
    const char = String.fromCodePoint(code);
    const passes: boolean[] = [];
    const reached: number[] = [];
    for (const state of this.#sets[from]!) {
      const index = reads[state]!;
      const test = tests[index]!;
      passes[index] ??= typeof test === "number" ? test === code : test.test(char);
      if (passes[index]) reached.push(next[state]!);
    }
    if (this.#sets.length > MAX_CACHED_SETS || this.#entries > MAX_CACHED_ENTRIES) {
      this.#reset();
      return this.#close(reached);
    }
    const to = this.#close(reached);
    if (code < 128) this.#asciiSteps[from << 7 | code] = to;
    else this.#otherSteps.set(code * MAX_CACHED_SETS * 2 + from, to);
    this.#entries++;
    return to;
  }

  /** The number of the set of all that `pending` reaches without reading. */
  #close(pending: number[]): number {
    const { reads, next, other } = this.#automaton;
    const marks = this.#marks;
    const round = ++this.#round;
    const states: number[] = [];
    let hash = 0;
    for (let state; (state = pending.pop()) !== undefined;) {
      if (marks[state] === round) continue;
      marks[state] = round;
      if (reads[state]! < 0) pending.push(next[state]!, other[state]!);
      else {
        states.push(state);
        const mixed = Math.imul(state + 1, 0x9e3779b1);
        hash = (hash + (mixed ^ mixed >>> 15)) & 0x3fffffff;
      }
    }
    if (states.length === 0) return DEAD_SET;
    const known = this.#byHash.get(hash) ?? DEAD_SET;
    const same = this.#sets[known]!;
    if (same.length === states.length && same.every((state) => marks[state] === round)) {
      return known;
    }
    const set = this.#sets.push(states) - 1;
    this.#accepts.push(marks[0] === round);
    this.#byHash.set(hash, set);
    this.#entries += states.length;
    if (set * 128 === this.#asciiSteps.length) {
      const grown = new Uint16Array(set * 256);
      grown.set(this.#asciiSteps);
      this.#asciiSteps = grown;
    }
    return set;
  }
}
