import type { EffectiveType, TypedefEvent } from "../typedefs/effective_type.ts";

/** A row of `typedefs --json`. JSON leaves out the keys that are undefined. */
export function typedefRow(typedef: TypedefEvent): object {
  const { module, revision, name, scope, type, units, description, reference, status } = typedef;
  const row = { module, revision, name, scope, type: typeRow(type), default: typedef.default };
  return { ...row, units, description, reference, status };
}

function typeRow(type: EffectiveType): object {
  const { base } = type;
  switch (type.base) {
    case "decimal64":
      return { base, fractionDigits: type.fractionDigits, range: type.range };
    case "string": {
      const patterns = type.patterns.map(({ pattern, invert }) => ({ pattern, invert }));
      return { base, length: type.length, patterns: patterns.length > 0 ? patterns : undefined };
    }
    case "binary":
      return { base, length: type.length };
    case "enumeration":
      return { base, enums: type.enums.map(({ name, value }) => ({ name, value })) };
    case "bits":
      return { base, bits: type.bits.map(({ name, position }) => ({ name, position })) };
    case "union":
      return { base, members: type.members.map(typeRow) };
    case "identityref":
      return { base, bases: type.bases };
    case "leafref":
      return { base, path: type.path };
    default:
      return { base, range: "range" in type ? type.range : undefined };
  }
}
