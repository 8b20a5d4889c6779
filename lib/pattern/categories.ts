import { CATEGORY_RUNS } from "./category_runs.ts";

/** Unicode's general categories. A set of them is a number, in which the first has bit 0. */
export const CATEGORIES: readonly string[] = /* @__PURE__ */
  "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Zs Zl Zp Sm Sc Sk So Cc Cf Co Cn Cs"
    .split(" ");

export const ALL_CATEGORIES = 0x3fffffff;

/** The set that `\p{name}` stands for. */
export function categorySet(name: string): number {
  return CATEGORIES.reduce((set, each, bit) => each.startsWith(name) ? set | 1 << bit : set, 0);
}

/**
 * For each run of code points, its first times 32 plus its category. Categories that none of `sets`
 * tells apart count as one, which makes for far fewer runs.
 */
export function categoryTable(sets?: ReadonlySet<number>): number[] {
  const verdicts = CATEGORIES.map((_, bit) =>
    sets ? [...sets].map((set) => set >> bit & 1).join() : bit
  );
  const merged = new Map(CATEGORIES.map((name, bit) => [name, verdicts.indexOf(verdicts[bit]!)]));
  const table: number[] = [];
  let start = 0;
  let previous: number | undefined;
  for (const [, name, length] of CATEGORY_RUNS.matchAll(/([A-Z][a-z])(\d+)/g)) {
    const category = merged.get(name!)!;
    if (category !== previous) table.push(start * 32 + category);
    previous = category;
    start += Number(length);
  }
  return table;
}
