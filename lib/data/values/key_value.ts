import type { PathStep } from "../path/path.ts";
import { comparable, type Typed } from "../tree/data_node.ts";
import { jointKey } from "../tree/entry_key.ts";

// A predicate has only a text for a key. Where the key is a union, '01' may be the number 1 or the
// string "01", which JSON can tell apart, and so can a leafref that finds no instance.

/** A key as the first member of its union that fits. */
export interface KeyValue extends Typed {
  /** Where later members would make other values of it, those, and the text that covers them all. */
  readonly open?: { readonly text: string; readonly others: readonly Typed[] } | undefined;
}

/** `later` gives what the members after that of `first` make of the text. */
export function keyValue(first: Typed, text: string, later: () => Typed[]): KeyValue {
  const { variant } = first;
  if (!variant?.isNumber && !variant?.needsInstance) return first;
  // A text with prefixes cannot be kept as it is.
  const hasNoPrefix = ({ variant }: Typed): boolean =>
    !/^(identityref|instance-identifier)$/.test(variant!.type.base) && variant!.common !== "xpath";
  if (!hasNoPrefix(first)) return first;
  const others = later().filter((each) =>
    hasNoPrefix(each) && comparable(each) !== comparable(first)
  );
  return others.length > 0 ? { ...first, open: { text, others } } : first;
}

/** The `entryKey` of each entry that a step may mean, with the likeliest first. */
export function entryKeysOf({ values }: PathStep): string[] {
  let runs: Typed[][] = [[]];
  for (const [, key] of values) {
    const readings = [key, ...(key as KeyValue).open?.others ?? []];
    runs = runs.flatMap((run) => readings.map((each) => [...run, each]));
  }
  return runs.map((run) => jointKey(run)!);
}
