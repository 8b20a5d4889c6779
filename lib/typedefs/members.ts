import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { Features } from "../modules/features.ts";
import type { Statement } from "../modules/statement.ts";
import { statusOf } from "../modules/status.ts";
import type { BitMember, Documentation, EffectiveType, EnumMember } from "./effective_type.ts";

// The enums of an enumeration (RFC 7950 §9.6.4) and the bits of a bits type (§9.7.4).

interface Kind<Member> {
  readonly keyword: "enum" | "bit";
  readonly number: "value" | "position";
  readonly min: number;
  readonly max: number;
  make(name: string, number: number, from: Documentation, explicit: boolean): Member;
  numberOf(member: Member): number;
}

export const ENUMS: Kind<EnumMember> = {
  keyword: "enum",
  number: "value",
  min: -2147483648,
  max: 2147483647,
  make: (name, value, { description, reference, status }, explicit) => (
    { name, value, explicit, description, reference, status }
  ),
  numberOf: (member) => member.value,
};

export const BITS: Kind<BitMember> = {
  keyword: "bit",
  number: "position",
  min: 0,
  max: 4294967295,
  make: (name, position, { description, reference, status }) => (
    { name, position, description, reference, status }
  ),
  numberOf: (member) => member.position,
};

/** Of a list of members, those that a feature removed. A derived type may still name them. */
const removed = new WeakMap<readonly unknown[], readonly { readonly name: string }[]>();

export function removedMembers<Member extends { readonly name: string }>(
  members: readonly Member[],
): readonly Member[] {
  return (removed.get(members) ?? []) as readonly Member[];
}

export function namesOf(type: EffectiveType): readonly { readonly name: string }[] | undefined {
  return type.base === "enumeration" ? type.enums : type.base === "bits" ? type.bits : undefined;
}

/** Whether a type lists its own enums or bits, rather than taking its typedef's. */
export function listsNames(type: EffectiveType): boolean {
  return namesOf(type) !== (type.typedef && namesOf(type.typedef.type));
}

const UNDOCUMENTED: Documentation = {};

export function documentationOf(statement: Statement, inherited?: Documentation): Documentation {
  let { description, reference, status } = inherited ?? UNDOCUMENTED;
  for (const { keyword, argument } of statement.children) {
    if (keyword === "description") description = argument;
    else if (keyword === "reference") reference = argument;
    else if (keyword === "status") status = statusOf(statement);
  }
  return { description, reference, status };
}

/** The members that a `type` statement lists. With `base`, they restrict those. */
export function listMembers<Member extends EnumMember | BitMember>(
  type: Statement,
  kind: Kind<Member>,
  features: Features,
  base?: readonly Member[],
): Member[] | undefined {
  const { keyword } = kind;
  const off = base && new Set(removedMembers(base));
  const inherited = base && new Map([...base, ...off!].map((member) => [member.name, member]));
  if (base && type.unit.version < 1.1) {
    type.lint("version", `restricting a type with "${keyword}" needs yang-version 1.1`);
  }
  const members: Member[] = [];
  const disabled: Member[] = [];
  const names = new Set<string>();
  // Numbers nearly always rise, and then none can repeat.
  let numbers: Map<number, string> | undefined;
  let highest: number | undefined;
  let sound = true;
  for (const statement of type.children) {
    if (statement.keyword !== keyword) continue;
    const name = statement.argument;
    const given = statement.first(kind.number);
    const original = inherited?.get(name);
    const implied = original ? kind.numberOf(original) : highest === undefined ? 0 : highest + 1;
    const number = given ? Number(given.argument) + 0 : implied;
    if (!numbers && highest !== undefined && number <= highest) {
      numbers = new Map([...members, ...disabled].map((each) => [kind.numberOf(each), each.name]));
    }
    let problem: string | undefined;
    if (name === "" || name.trim() !== name) {
      problem = "cannot be empty, nor start or end with white space";
    } else if (names.size === names.add(name).size) problem = "is given twice";
    else if (inherited && !original) {
      problem = `is not in the base type${suggest(name, inherited.keys())}`;
    } else if (original && number !== implied) {
      problem = `must keep the ${kind.number} ${implied} of the base type`;
    } else if (number < kind.min || number > kind.max) {
      problem = `needs a ${kind.number} from ${kind.min} to ${kind.max}`;
    } else if (numbers?.has(number)) {
      problem = `has the ${kind.number} ${number}, as has ${quote(numbers.get(number)!)}`;
    }
    if (problem) {
      statement.error("bad-restriction", `${keyword} ${quote(name)} ${problem}`);
      sound = false;
      continue;
    }
    numbers?.set(number, name);
    if (highest === undefined || number > highest) highest = number;
    const enabled = features.allow(statement) && !(original && off!.has(original));
    const member = kind.make(name, number, documentationOf(statement, original), !!given);
    (enabled ? members : disabled).push(member);
  }
  const list = members.slice();
  if (disabled.length > 0) removed.set(list, disabled);
  return sound ? list : undefined;
}
