import { allMembers, type Choice, hasDemands, isMany, type Member } from "../shapes.ts";
import type { TsFile } from "./file.ts";
import { group, literal, propertyName, typed } from "./syntax.ts";

// An empty list, and a non-presence container with no data, select no case (RFC 7950 §7.5.1).

const INHERITED =
  /^(constructor|to(Locale)?String|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable)$/;

/** Where it is left out, an object still inherits a property of some names. */
export function optionalProperty(name: string, value: string): string {
  const inherited = INHERITED.test(name) ? ` | Record<never, never>[${literal(name)}]` : "";
  return typed(`${propertyName(name)}?:`, value + inherited);
}

/** The members of a choice that is not taken. Where a case demands nothing, its own type serves. */
export function untakenType(file: TsFile, { cases }: Choice): string {
  const hollow = cases.filter(hasDemands).flatMap(allMembers).filter((each) => each.structural);
  return hollow.length > 0 ? emptyMembers(file, hollow) : "Record<never, never>";
}

function emptyMembers(file: TsFile, members: readonly Member[]): string {
  const properties = members.map((member) =>
    optionalProperty(member.name, member.structural ? hollowType(file, member) : "readonly []")
  );
  return group("{", properties, "}", ";");
}

export function hollowType(file: TsFile, { shape }: Member): string {
  const inner = allMembers(shape!).filter((each) => each.structural || isMany(each));
  if (inner.length === 0) return "Record<string, never>";
  return `${file.runtime("Hollow")}<${file.symbols.nameOf(shape!)}, ${emptyMembers(file, inner)}>`;
}
