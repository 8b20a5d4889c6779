import { allMembers, type Body, isMany, type Member, type Notes } from "../shapes.ts";
import { choiceDemands, exclusions, mayStandHollow, type MemberSchemas } from "./presence.ts";
import type { JsonSchema } from "./types.ts";

/** The schema of a container, a list entry or a document. */
export function objectSchema(body: Body, schemas: MemberSchemas): JsonSchema {
  const own = new Set(body.members);
  const properties = allMembers(body).map((
    member,
  ): [string, JsonSchema] => [member.name, memberSchema(member, schemas, !own.has(member))]);
  const required = body.members.filter((member) => member.required).map(({ name }) => name);
  return closedObject(properties, required, [...exclusions(body), ...choiceDemands(body, schemas)]);
}

/** The schema of a container that has nothing but empty lists and containers. */
export function hollowSchema(body: Body, schemas: MemberSchemas): JsonSchema {
  const properties = allMembers(body).filter((member) => member.structural || isMany(member))
    .map((member): [string, JsonSchema] => [
      member.name,
      member.structural ? schemas.hollowOf(member) : { type: "array", maxItems: 0 },
    ]);
  return closedObject(properties, [], properties.length > 1 ? exclusions(body) : []);
}

function closedObject(
  properties: [string, JsonSchema][],
  required: string[],
  allOf: JsonSchema[],
): JsonSchema {
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    // Metadata, RFC 7952.
    patternProperties: { "^@": true },
    additionalProperties: false,
    ...required.length > 0 ? { required } : {},
    ...allOf.length > 0 ? { allOf } : {},
  };
}

/** The annotations of a typedef or node. JSON Schema has no keyword for units or references. */
export function annotations(
  notes: Notes,
): JsonSchema {
  const { description, units, reference, status } = notes;
  const text = [description, units && `Units: ${units}`, reference && `Reference: ${reference}`]
    .filter(Boolean).join("\n\n");
  return {
    ...text ? { description: text } : {},
    ...status === "deprecated" || status === "obsolete" ? { deprecated: true } : {},
  };
}

function memberSchema(member: Member, schemas: MemberSchemas, isInCase: boolean): JsonSchema {
  const { kind, min, max, repeats, keys, defaultJson } = member;
  const value = kind === "anydata" ? { type: "object" } : schemas.valueOf(member);
  const notes = {
    ...annotations(member),
    ...defaultJson === undefined ? {} : { default: defaultJson },
  };
  if (isInCase && mayStandHollow(member)) {
    return { ...notes, anyOf: [value, schemas.hollowOf(member)] };
  }
  if (!isMany(member)) return { ...notes, ...value };
  // With no entries it is not there, which is right where it is not due.
  const mayBeEmpty = isInCase || !member.required;
  return {
    ...notes,
    type: "array",
    items: value,
    ...min > 0 && !mayBeEmpty ? { minItems: min } : {},
    ...min > 1 && mayBeEmpty ? { anyOf: [{ maxItems: 0 }, { minItems: min }] } : {},
    ...max < Infinity ? { maxItems: max } : {},
    ...kind === "leaf-list" && !repeats ? { uniqueItems: true } : {},
    ...keys.length > 0 ? { $comment: `Keys: ${keys.join(", ")}` } : {},
  };
}
