import { Refusal } from "../../../codecs/rule.ts";
import type { Statement } from "../../../modules/statement.ts";
import type { EffectiveType } from "../../../typedefs/effective_type.ts";
import { ruleOf } from "../../../typedefs/rule_of.ts";
import { breaks, type Change, change, isAllowed } from "../change.ts";
import { both, type Pair } from "../side.ts";
import { isWithin } from "./restrictions.ts";
import { membersOf, partingOf, type Typed } from "./typed.ts";

// Each old member of a union must live on in a new one, and no other may take its values first.

type Compare = (pair: Pair<Typed>) => Change[];

/** The members that are tried in search of the best heir. */
const MAX_TRIED = 32;

function isHarm({ code }: Change): boolean {
  return !isAllowed(code) && (breaks(code) || code === "undecided");
}

function nameOf({ type }: Typed): string {
  return type.typedef?.name ?? type.base;
}

function valueType(type: EffectiveType): EffectiveType {
  return type.base === "leafref" && type.target ? valueType(type.target) : type;
}

function samplesOf(type: EffectiveType): readonly string[] {
  if ("range" in type) return type.range.flat();
  if (type.base === "enumeration") return type.enums.map(({ name }) => name);
  if (type.base === "bits") return type.bits.map(({ name }) => name);
  if (type.base === "identityref") return type.identities.names().slice(0, 1);
  return type.base === "boolean" ? ["true", "false"] : [];
}

/** A text that both types take, and to which they give different meanings. */
function sharedValue(pair: Pair<Typed>): string | undefined {
  const types = both(pair, ({ type }) => valueType(type));
  if (types[0].base === types[1].base) return undefined;
  const reading = { strict: true, module: "" };
  return types.flatMap(samplesOf).find((text) =>
    types.every((type) => !(ruleOf(type).fromText(text, reading) instanceof Refusal))
  );
}

/** Whether several members together have all the values of an old one. */
function isSpread({ type: old }: Typed, members: readonly Typed[]): boolean {
  const heirs = members.map(({ type }) => type).filter(({ base }) => base === old.base);
  if (heirs.length < 2) return false;
  if (old.base === "enumeration") {
    const enums = heirs.flatMap((heir) => "enums" in heir ? heir.enums : []);
    return old.enums.every((one) => enums.find((e) => e.name === one.name)?.value === one.value);
  }
  const digitsOf = (type: EffectiveType): number =>
    "fractionDigits" in type ? type.fractionDigits : 0;
  const ranges = heirs.flatMap((heir) =>
    "range" in heir && digitsOf(heir) === digitsOf(old) ? heir.range : []
  );
  return "range" in old && isWithin(old.range, ranges, digitsOf(old));
}

interface Heir {
  readonly index: number;
  readonly changes: Change[];
}

function heirOf(
  old: Typed,
  place: number,
  members: readonly Typed[],
  compare: Compare,
): Heir | undefined {
  let best: Heir | undefined;
  const { base } = valueType(old.type);
  const isLikely = (index: number): boolean => nameOf(members[index]!) === nameOf(old);
  if (members[place] && isLikely(place)) {
    best = { index: place, changes: compare([old, members[place]]) };
    if (!best.changes.some(isHarm)) return best;
  }
  const candidates = [...members.keys()]
    .filter((index) => {
      const { type } = members[index]!;
      return isLikely(index) || valueType(type).base === base || type.base === old.type.base;
    })
    .sort((a, b) =>
      Number(isLikely(b)) - Number(isLikely(a)) || Number(b === place) - Number(a === place)
    );
  for (const index of candidates.slice(0, MAX_TRIED)) {
    const heir = { index, changes: compare([old, members[index]!]) };
    if (!heir.changes.some(isHarm)) return heir;
    best ??= heir;
  }
  return best;
}

/** Compares two types of which at least one is a union. */
export function compareUnions(pair: Pair<Typed>, compare: Compare): Change[] {
  const [old, fresh] = both(pair, membersOf);
  const at = partingOf(both(pair, ({ statement }) => statement), "type");
  const values = both([old, fresh], (members) => members.map(nameOf).join(" | "));
  const heirs = old.map((member, index) => heirOf(member, index, fresh, compare));
  // A new member that carries on one old member is no narrowed form of another.
  const intact = new Set(heirs.flatMap((h) => h && !h.changes.some(isHarm) ? h.index : []));
  const changes: Change[] = [];
  old.forEach((member, place) => {
    const heir = heirs[place];
    const isHarmed = !heir || heir.changes.some(isHarm);
    if (isHarmed && isSpread(member, fresh)) return;
    if (!heir || (isHarmed && intact.has(heir.index))) {
      const text = `the member "${nameOf(member)}" of its union is removed`;
      const where = both(at, (type, side) => side === 0 ? within(type, member.statement) : type);
      return void changes.push(change("removed", `member ${place}`, where, text, values));
    }
    // A leaf that has moved to another union is itself the cause, not a member of that union.
    const isMoved = nameOf(member) !== nameOf(fresh[heir.index]!) ||
      at.some(({ argument }) => argument !== "union");
    for (const each of heir.changes) {
      const text = `the member "${nameOf(member)}": ${each.text}`;
      changes.push(
        isMoved ? { ...each, text, at, cause: at, aspect: `${each.aspect} ${place}` } : each,
      );
    }
    const wereBefore = new Set(heirs.slice(0, place).map((each) => each?.index));
    for (const [index, rival] of fresh.slice(0, heir.index).entries()) {
      const value = wereBefore.has(index) ? undefined : sharedValue([member, rival]);
      if (value === undefined) continue;
      const text = `in its union, "${nameOf(rival)}" now comes before "${nameOf(member)}", ` +
        `and in XML takes values such as "${value}" from it`;
      return void changes.push(change("undecided", "order", at, text, values));
    }
  });
  if (fresh.length > old.length) changes.push(change("relaxed", "members", at));
  return changes;
}

function within(union: Statement, member: Statement): Statement {
  return member.parent === union ? member : union;
}
