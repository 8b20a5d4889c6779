import { byText } from "../../text/order.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";
import type { PinTable } from "./pins.ts";

// Some things have no name of their own in YANG: two `string` members of a union, or the typedefs
// of a grouping and a container that are called the same. Their content tells them apart.

/** A thing, with what it has in common with its lookalikes. */
export interface Lookalike {
  readonly label: string;
  readonly type: EffectiveType;
}

/** Separates the label in a key from the mark of the content. */
const MARK = " #";

/** What the keys of lookalikes share. A name has a key for each content that it has had. */
export function labelOf(key: string): string {
  return /^(member|typedef) /.test(key) ? key.split(MARK)[0]! : key;
}

function lowest<T extends { name: string }>(all: readonly T[], rank: (each: T) => number): string {
  return [...all].sort((a, b) => rank(a) - rank(b))[0]?.name ?? "";
}

/** What marks a type, and is the least likely to change with a revision. */
function essenceOf(type: EffectiveType): string {
  if (type.base === "enumeration") return lowest(type.enums, ({ value }) => value);
  if (type.base === "bits") return lowest(type.bits, ({ position }) => position);
  if (type.base === "union") return type.members.slice(0, 1).map(essenceOf).join();
  if (type.base === "identityref") return type.bases.join();
  if (type.base === "leafref") return type.path;
  if (type.base === "string" && type.patterns.length > 0) {
    return type.patterns.map(({ pattern, invert }) => `${invert} ${pattern}`).join();
  }
  return "range" in type ? type.range.join() : "length" in type ? type.length.join() : "";
}

/** FNV-1a. It is stored, so it stays as it is. */
function markOf(type: EffectiveType): string {
  const text = `${type.base} ${essenceOf(type)}`;
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function retirementOf(label: string, name: string): string {
  return `${label}${MARK}retired ${name}`;
}

/**
 * A key for each thing. Where as many lookalikes are new as have gone, they have been edited, and
 * their new keys get the names of the old.
 */
export function keysByContent(table: PinTable, things: readonly Lookalike[]): string[] {
  const keys = new Set<string>();
  const held = new Set<string | undefined>();
  const newcomers = new Map<string, string[]>();
  const repeats = new Map<string, number>();
  for (const { label, type } of things) {
    const first = label + MARK + markOf(type);
    let key: string;
    do {
      const count = (repeats.get(first) ?? 0) + 1;
      repeats.set(first, count);
      key = count === 1 ? first : `${first}.${count}`;
    } while (held.has(table.names.get(key)));
    keys.add(key);
    if (table.names.has(key)) held.add(table.names.get(key));
    else if (newcomers.has(label)) newcomers.get(label)!.push(key);
    else newcomers.set(label, [key]);
  }
  if (newcomers.size > 0) passOnNames(table, newcomers, held);
  return [...keys];
}

/** Gives the new keys of each label the names that nothing holds now, if there are as many. */
function passOnNames(
  table: PinTable,
  newcomers: ReadonlyMap<string, readonly string[]>,
  held: ReadonlySet<string | undefined>,
): void {
  const vacant = new Map<string, Set<string>>();
  for (const [key, name] of table.names) {
    const label = labelOf(key);
    if (!newcomers.has(label) || held.has(name)) continue;
    if (table.names.has(retirementOf(label, name))) continue;
    vacant.set(label, (vacant.get(label) ?? new Set<string>()).add(name));
  }
  for (const [label, names] of vacant) {
    const heirs = newcomers.get(label)!;
    if (heirs.length !== names.size) continue;
    [...names].sort(byText).forEach((name, index) => table.names.set(heirs[index]!, name));
  }
}

/** Marks the names of the members that have gone, so that no later one passes for their edit. */
export function retireMembers(table: PinTable, inUse: ReadonlySet<string>): void {
  for (const [key, name] of [...table.names]) {
    const isGone = key.startsWith("member ") && !inUse.has(name);
    if (isGone) table.pin(retirementOf(labelOf(key), name), name);
  }
}
