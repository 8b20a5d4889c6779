import type { Base, EffectiveType, IntegerBase, Interval } from "./effective_type.ts";

/** The restrictions of each built-in type. Those after "|" cannot restrict a derived type. */
const RESTRICTIONS: Record<Base, string> = {
  int8: "range",
  int16: "range",
  int32: "range",
  int64: "range",
  uint8: "range",
  uint16: "range",
  uint32: "range",
  uint64: "range",
  decimal64: "range | fraction-digits",
  string: "length pattern",
  binary: "length",
  boolean: "",
  empty: "",
  enumeration: "enum",
  bits: "bit",
  union: "| type",
  identityref: "| base",
  leafref: "require-instance | path",
  "instance-identifier": "require-instance",
};

export const BUILTINS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */ Object.keys(RESTRICTIONS),
);

export function isBuiltin(name: string): name is Base {
  return BUILTINS.has(name);
}

export function takesRestriction(base: Base, keyword: string, isDerived: boolean): boolean {
  const at = RESTRICTIONS[base].indexOf(keyword);
  return at >= 0 && !(isDerived && RESTRICTIONS[base].lastIndexOf("|", at) >= 0);
}

export const ANY_LENGTH: readonly Interval[] = [["0", "18446744073709551615"]];

function integer(base: IntegerBase, low: string, high: string): EffectiveType {
  return { base, range: [[low, high]] };
}

/** The built-in types that need no substatement. */
export const PLAIN_TYPES: { readonly [B in Base]?: EffectiveType } = {
  int8: integer("int8", "-128", "127"),
  int16: integer("int16", "-32768", "32767"),
  int32: integer("int32", "-2147483648", "2147483647"),
  int64: integer("int64", "-9223372036854775808", "9223372036854775807"),
  uint8: integer("uint8", "0", "255"),
  uint16: integer("uint16", "0", "65535"),
  uint32: integer("uint32", "0", "4294967295"),
  uint64: integer("uint64", "0", "18446744073709551615"),
  string: { base: "string", length: ANY_LENGTH, patterns: [] },
  binary: { base: "binary", length: ANY_LENGTH },
  boolean: { base: "boolean" },
  empty: { base: "empty" },
  "instance-identifier": { base: "instance-identifier", requireInstance: true },
};
