import { allMembers, type Body, hasDemands, isMany, type Member } from "../shapes.ts";
import type { JsonSchema } from "./types.ts";

// What must be there, and what excludes what (RFC 7950 §7.6.5, §7.9).

export interface MemberSchemas {
  /** One value's schema. */
  valueOf(member: Member): JsonSchema;
  /** The schema of a non-presence container with no data. */
  hollowOf(member: Member): JsonSchema;
}

function withValue({ name }: Member, value: JsonSchema): JsonSchema {
  return { required: [name], properties: { [name]: value } };
}

/** A list with no entries is not there at all. */
function written(member: Member): JsonSchema {
  return isMany(member)
    ? withValue(member, { type: "array", minItems: 1 })
    : { required: [member.name] };
}

/** The cases of a choice exclude each other, even where they are not selected. */
export function exclusions({ choices }: Body): JsonSchema[] {
  return choices.flatMap(({ cases }) => {
    const taken = cases.map((body) => ({ anyOf: allMembers(body).map(written) }));
    const own = cases.length > 1 ? [{ oneOf: [...taken, { not: { anyOf: taken } }] }] : [];
    return [...own, ...cases.flatMap(exclusions)];
  });
}

/** What the choices of a body that is in effect ask for. */
export function choiceDemands({ choices }: Body, schemas: MemberSchemas): JsonSchema[] {
  // A non-presence container with no data selects no case (§7.5.1).
  const selects = (member: Member): JsonSchema =>
    member.structural ? withValue(member, { not: schemas.hollowOf(member) }) : written(member);
  return choices.flatMap(({ cases, mandatory }): JsonSchema[] => {
    if (cases.length === 0) return [{ not: {} }];
    const selected = (body: Body): JsonSchema => ({ anyOf: allMembers(body).map(selects) });
    const conditions = cases.flatMap((body) => {
      const allOf = caseDemands(body, schemas);
      return allOf.length > 0 ? { if: selected(body), then: { allOf } } : [];
    });
    return mandatory ? [{ anyOf: cases.map(selected) }, ...conditions] : conditions;
  });
}

function caseDemands(body: Body, schemas: MemberSchemas): JsonSchema[] {
  const inFull = body.members.filter(mayStandHollow)
    .map((member) => ({ properties: { [member.name]: schemas.valueOf(member) } }));
  const required = body.members.filter((member) => member.required).map(written);
  return [...required, ...inFull, ...choiceDemands(body, schemas)];
}

/** Whether a member of a case can lack what it demands, for as long as the case is not selected. */
export function mayStandHollow({ structural, shape }: Member): boolean {
  return structural && hasDemands(shape!);
}
