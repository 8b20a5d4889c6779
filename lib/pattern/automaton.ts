import type { PatternNode } from "./parse.ts";

/** A test of one character: the code point itself, or a class. */
export type CharacterTest = number | RegExp;

/**
 * A Thompson automaton. State `s` reads a character that passes `tests[reads[s]]` and goes to
 * `next[s]`. Where `reads[s]` is -1, it goes to both `next[s]` and `other[s]` for free. State 0
 * accepts.
 */
export interface Automaton {
  readonly start: number;
  readonly tests: CharacterTest[];
  readonly reads: number[];
  readonly next: number[];
  readonly other: number[];
}

export function buildAutomaton(root: PatternNode): Automaton {
  const tests: CharacterTest[] = [-1];
  const testIndex = new Map<number | string, number>();
  const reads = [0];
  const next = [0];
  const other = [0];

  function addState(test: number, to: number, or = 0): number {
    next.push(to);
    other.push(or);
    return reads.push(test) - 1;
  }

  /** The state that matches `node` and then goes on to `then`. */
  function build(node: PatternNode, then: number): number {
    if (node.kind === "sequence") {
      return node.items.reduceRight((to, item) => build(item, to), then);
    }
    if (node.kind === "choice") {
      return node.items.map((item) => build(item, then)).reduce((a, b) => addState(-1, a, b));
    }
    if (node.kind === "repeat") {
      let state = then;
      let required = node.min;
      if (node.max === Infinity) {
        const loop = addState(-1, 0, then);
        const body = next[loop] = build(node.item, loop);
        state = required-- > 0 ? body : loop;
      } else {
        // Nested as (x(x)?)? rather than x?x?, so that few states are live at a time.
        for (let i = node.min; i < node.max; i++) {
          state = addState(-1, build(node.item, state), then);
        }
      }
      for (let i = 0; i < required; i++) state = build(node.item, state);
      return state;
    }
    const key = node.kind === "char" ? node.code : node.source;
    if (!testIndex.has(key)) {
      // A native RegExp is safe here: it only ever sees one character.
      testIndex.set(key, tests.push(typeof key === "number" ? key : new RegExp(key, "u")) - 1);
    }
    return addState(testIndex.get(key)!, then);
  }

  return { start: build(root, 0), tests, reads, next, other };
}
