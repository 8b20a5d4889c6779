/** The indexes of a longest rising subsequence of the numbers that are not negative. */
export function longestRise(numbers: readonly number[]): Set<number> {
  /** For each length, the index of the least number that ends a rise of that length. */
  const ends: number[] = [];
  const before = new Int32Array(numbers.length);
  numbers.forEach((number, index) => {
    if (number < 0) return;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (numbers[ends[middle]!]! < number) low = middle + 1;
      else high = middle;
    }
    before[index] = ends[low - 1] ?? -1;
    ends[low] = index;
  });
  const rise = new Set<number>();
  for (let index = ends.at(-1) ?? -1; index >= 0; index = before[index]!) rise.add(index);
  return rise;
}
