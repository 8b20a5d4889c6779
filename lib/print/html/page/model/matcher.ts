import type { Details, Role } from "../../format.ts";
import type { Model } from "./model.ts";
import { finderOf, type Segment, type Term } from "./query.ts";

/** How well a name matches, from the best. */
const [WHOLE, WHOLE_OF_ANOTHER_TERM, WORD, PART, MODULE_ALONE] = [0, 1, 2, 3, 4];
/** What is deprecated, removed or only a definition comes after the current nodes that match as well. */
const LESSER = 1;

/** Whether a path has a step for a node. */
export const [ALWAYS, MAYBE, NEVER] = [0, 1, 2];
const STEPS: Readonly<Record<string, number>> = {
  input: MAYBE,
  output: MAYBE,
  choice: NEVER,
  case: NEVER,
};

/** What a query finds in each shape. Each text is looked at once, however many nodes have it. */
export class Matcher {
  static readonly WORST = 2 * MODULE_ALONE + LESSER + 1;
  /** The bits of the first segment of each term, and of the last. */
  readonly firsts: number = 0;
  readonly lasts: number = 0;
  /** By shape: the segments that match its name, and the terms that its description holds. */
  readonly named: Int32Array;
  readonly described: Int32Array;
  /** By shape: whether a path has a step for it. */
  readonly steps: Uint8Array;
  /** By shape: how good a match its name is, or -1 where it is filtered out. */
  readonly ranks: Int8Array;

  constructor(model: Model, terms: readonly Term[], role: Role | undefined) {
    const { shapes, texts, details } = model.data;
    const segments = terms.flatMap((term) => term.segments);
    let bit = 0;
    const finders: [RegExp, number][] = [];
    for (const term of terms) {
      this.firsts |= 1 << bit;
      bit += term.segments.length;
      this.lasts |= 1 << bit - 1;
      finders.push([finderOf([term.text]), 1 << bit - 1]);
    }
    const ends = terms.map((term) => term.segments.at(-1)!.name);
    const nameBits = once(texts, (text) => bitsNaming(segments, text.toLowerCase()));
    const nameRank = once(texts, (text) => rankOf(text.toLowerCase(), ends));
    const textBits = once(
      texts,
      (text) => finders.reduce((bits, [finder, own]) => finder.test(text) ? bits | own : bits, 0),
    );
    const words = this.firsts & this.lasts & bitsOf(segments, ({ qualifier }) => !qualifier);
    const allowed = once(details, (each) => bitsOf(segments, (one) => mayBeOf(model, each, one)));
    const moduleBits = once(
      details,
      ({ module = "" }) => module === "" ? 0 : words & bitsNaming(segments, module.toLowerCase()),
    );
    const steps = once(details, ({ kind }) => STEPS[kind] ?? ALWAYS);

    this.named = new Int32Array(shapes.length);
    this.described = new Int32Array(shapes.length);
    this.steps = new Uint8Array(shapes.length);
    this.ranks = new Int8Array(shapes.length);
    for (let id = 0; id < shapes.length; id++) {
      const { 0: name, 1: description, 3: facts } = shapes[id]!;
      const { kind, role: own, status, isRemoved } = details[facts]!;
      const isLesser = status || isRemoved || (!own && kind !== "module");
      this.named[id] = nameBits(name) & allowed(facts) | moduleBits(facts);
      this.described[id] = textBits(description);
      this.steps[id] = steps(facts);
      this.ranks[id] = (role && role !== own) || kind === "folder"
        ? -1
        : 2 * (nameBits(name) ? nameRank(name) : MODULE_ALONE) + (isLesser ? LESSER : 0);
    }
  }
}

/** `work` for the item at an index, remembered. Its results are not negative. */
function once<T>(items: readonly T[], work: (item: T) => number): (index: number) => number {
  const known = new Int32Array(items.length).fill(-1);
  return (index) => known[index]! >= 0 ? known[index]! : known[index] = work(items[index]!);
}

function bitsOf(segments: readonly Segment[], matches: (segment: Segment) => boolean): number {
  return segments.reduce((bits, segment, index) => matches(segment) ? bits | 1 << index : bits, 0);
}

function bitsNaming(segments: readonly Segment[], text: string): number {
  return bitsOf(segments, ({ name, isWhole }) => isWhole ? text === name : text.includes(name));
}

/** A qualifier counts where the module changes. */
function mayBeOf(model: Model, { module }: Details, { qualifier }: Segment): boolean {
  if (module === undefined || qualifier === undefined) return true;
  return [module, model.modules.get(module)!.prefix].some((each) =>
    each.toLowerCase() === qualifier
  );
}

/** `ends` are the last names of the terms. */
function rankOf(name: string, ends: readonly string[]): number {
  if (!ends.some((end) => name.includes(end))) return MODULE_ALONE;
  // "admin status" is meant for admin-status.
  if (ends.some((_, from) => name === ends.slice(from).join("-"))) return WHOLE;
  if (ends.includes(name)) return WHOLE_OF_ANOTHER_TERM;
  return ends.some((end) => `-${name}`.includes(`-${end}`)) ? WORD : PART;
}
