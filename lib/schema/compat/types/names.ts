import { findInModule } from "../../../modules/scope.ts";
import { splitName, type Statement } from "../../../modules/statement.ts";
import type { BitMember, EnumMember, TypeOf } from "../../../typedefs/effective_type.ts";
import { removedMembers } from "../../../typedefs/members.ts";
import { causesIn } from "../../faults/causes.ts";
import { altered, type Change, change, some } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { compareAvailability } from "../nodes/conditions.ts";
import { both, type Pair } from "../side.ts";
import { nearestWith, partingOf, placeOf, type Typed } from "./typed.ts";

// The types whose values are names: enumeration, bits and identityref.

type Named = Typed<TypeOf<"enumeration" | "bits">>;

interface Member {
  readonly number: number;
  readonly statement: Statement;
}

function membersByName(
  { gates }: Comparison,
  { type, statement }: Named,
  side: 0 | 1,
): Map<string, Member> {
  const keyword = type.base === "bits" ? "bit" : "enum";
  const written = new Map(nearestWith(statement, keyword).all(keyword).map((s) => [s.argument, s]));
  const enabled: readonly (EnumMember | BitMember)[] = type.base === "bits"
    ? type.bits
    : type.enums;
  // One that needs a feature to be off is there for some servers.
  const possible = removedMembers(enabled).filter(({ name }) => {
    const own = written.get(name)!.all("if-feature");
    return own.length > 0 && !gates.areShut(side, own);
  });
  return new Map([...enabled, ...possible].map((member) => [member.name, {
    number: "value" in member ? member.value : member.position,
    statement: written.get(member.name)!,
  }]));
}

export function compareNames(comparison: Comparison, pair: Pair<Named>): Change[] {
  const [keyword, number] = pair[0].type.base === "bits" ? ["bit", "position"] : ["enum", "value"];
  const [old, fresh] = both(pair, (typed, side) => membersByName(comparison, typed, side));
  const types = partingOf(both(pair, ({ statement }) => statement), keyword);
  const place = (name: string): Pair<Statement> =>
    both([old, fresh], (members, side) => {
      const statement = members.get(name)?.statement;
      return statement?.parent === types[side] ? statement : types[side];
    });
  const changes: Change[] = [];
  const moved: string[] = [];
  for (const [name, member] of old) {
    const [twin, label] = [fresh.get(name), `${keyword} "${name}"`];
    if (!twin) {
      changes.push(change("removed", label, place(name), `${label} is removed`, [name, undefined]));
      continue;
    }
    if (twin.number !== member.number) moved.push(name);
    for (const each of compareAvailability(comparison, [member.statement, twin.statement])) {
      changes.push({ ...each, text: `${label}: ${each.text}` });
    }
  }
  // One enum that is put in, or taken out, renumbers all that follow it.
  if (moved.length > 0) {
    const name = moved[0]!;
    const values = both([old, fresh], (members) => String(members.get(name)!.number));
    const others = moved.length > 1 ? `, and so does that of ${some(moved.slice(1))}` : "";
    const text = `the ${number} of ${keyword} "${name}" changes from ${values.join(" to ")}`;
    changes.push(change("changed", number, place(name), text + others, values));
  }
  for (const name of fresh.keys()) {
    if (!old.has(name)) changes.push(change("relaxed", `${keyword} ${name}`, place(name)));
  }
  return changes;
}

export function compareIdentityrefs(
  comparison: Comparison,
  pair: Pair<Typed<TypeOf<"identityref">>>,
): Change[] {
  const { sides, hidden } = comparison;
  const bases = both(pair, ({ type }) => type.bases);
  const at = placeOf(pair, "base");
  const values = both(bases, (names) => names.toSorted().join(" "));
  const definition = (side: 0 | 1, identity: string): Statement | undefined => {
    const [module = "", name] = splitName(identity);
    const owner = sides[side].loaded(module);
    return owner && findInModule(owner, "identity", name);
  };
  const lostOf = (names: readonly string[]): string[] => {
    const kept = new Set(pair[1].type.identities.names());
    return names.filter((name) => !kept.has(name));
  };
  if (values[0] !== values[1]) {
    const isImplied = (base: string): boolean =>
      bases[0].some((old) => old === base || sides[1].types.identities.descendants(base).has(old));
    if (bases[1].every(isImplied)) return [altered("relaxed", "base", at, values)];
    const lost = lostOf(pair[0].type.identities.names());
    const found = altered("changed", "base", at, values);
    return [
      lost.length > 0 ? { ...found, text: `${found.text}, which loses ${some(lost)}` } : found,
    ];
  }
  // The identities of an input are compared as its definitions, and so only once.
  const imported = comparison.importedIdentities(bases[0]);
  const lost = imported.length === 0 ? [] : lostOf(imported).filter((name) => {
    const [module, twin] = [sides[1].loaded(splitName(name)[0]!), definition(1, name)];
    return module && !hidden.note(1, twin ? causesIn([twin]) : module.losses);
  });
  if (lost.length === 0) return [];
  const text = `an import no longer offers the identit${lost.length > 1 ? "ies" : "y"} ${
    some(lost)
  }`;
  const first = definition(0, lost[0]!) ?? at[0];
  const found = change("removed", "identities", [first, at[1]], text, [lost.join(" "), undefined]);
  return [{ ...found, cause: [first] }];
}
