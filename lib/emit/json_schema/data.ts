import { allMembers, type Body, type Choice, type Member, type Notes } from "../shapes.ts";
import type { JsonSchema } from "./types.ts";

/** The schema of a container, a list entry or a document. `valueOf` gives one value's. */
export function objectSchema(body: Body, valueOf: (member: Member) => JsonSchema): JsonSchema {
  const properties = allMembers(body).map((member) => [member.name, memberSchema(member, valueOf)]);
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    // Metadata, RFC 7952.
    patternProperties: { "^@": true },
    additionalProperties: false,
    ...presence(body),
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

function memberSchema(member: Member, valueOf: (member: Member) => JsonSchema): JsonSchema {
  const { kind, min, max, repeats, keys, defaultJson } = member;
  const value = kind === "anydata" ? { type: "object" } : valueOf(member);
  const notes = {
    ...annotations(member),
    ...defaultJson === undefined ? {} : { default: defaultJson },
  };
  if (kind !== "list" && kind !== "leaf-list") return { ...notes, ...value };
  return {
    ...notes,
    type: "array",
    items: value,
    ...min > 0 ? { minItems: min } : {},
    ...max < Infinity ? { maxItems: max } : {},
    ...kind === "leaf-list" && !repeats ? { uniqueItems: true } : {},
    ...keys.length > 0 ? { $comment: `Keys: ${keys.join(", ")}` } : {},
  };
}

function presence({ members, choices }: Body): JsonSchema {
  const required = members.filter((member) => member.required).map(({ name }) => name);
  return {
    ...required.length > 0 ? { required } : {},
    ...choices.length > 0 ? { allOf: choices.flatMap(choiceRules) } : {},
  };
}

function choiceRules({ cases, mandatory }: Choice): JsonSchema[] {
  const taken = cases.map((body) => ({
    anyOf: allMembers(body).map(({ name }) => ({ required: [name] })),
  }));
  const conditions = cases.flatMap((body, index) => {
    const then = presence(body);
    return Object.keys(then).length > 0 ? { if: taken[index], then } : [];
  });
  return [{ oneOf: mandatory ? taken : [...taken, { not: { anyOf: taken } }] }, ...conditions];
}
