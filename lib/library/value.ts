import { encodeBase64 } from "../codecs/binary.ts";
import { convert, union } from "../codecs/compose.ts";
import { jsonToText, type Rule } from "../codecs/rule.ts";
import type { EffectiveType } from "../typedefs/effective_type.ts";
import { ruleOf } from "../typedefs/rule_of.ts";

/**
 * A decoded value. `kind` is the built-in type that matched: for a union its member's, and for a
 * leafref its target's. It is `leafref` only where the target is unknown.
 */
export type YangValue =
  | {
    readonly kind: "int8" | "int16" | "int32" | "uint8" | "uint16" | "uint32";
    readonly value: number;
  }
  | { readonly kind: "int64" | "uint64"; readonly value: bigint }
  | {
    readonly kind: "decimal64" | "string" | "enumeration" | "identityref" | "instance-identifier";
    readonly value: string;
  }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "bits"; readonly value: readonly string[] }
  | { readonly kind: "binary"; readonly value: Uint8Array }
  | { readonly kind: "empty"; readonly value: null }
  | { readonly kind: "leafref"; readonly value: string | number | boolean | null };

/** A leaf's value in the form of RFC 7951. */
export type JsonScalar = string | number | boolean | [null];

/**
 * The canonical RFC 7951 form of a value.
 *
 * @example
 * ```ts
 * import { valueToJson } from "@yangtype/yangtype";
 *
 * console.log(valueToJson({ kind: "uint64", value: 5n })); // 5
 * ```
 */
export function valueToJson({ value }: YangValue): JsonScalar {
  if (value === null) return [null];
  if (value instanceof Uint8Array) return encodeBase64(value);
  if (typeof value === "object") return value.join(" ");
  return typeof value === "bigint" ? String(value) : value;
}

/**
 * The canonical text of a value (RFC 7950 §9.1).
 *
 * @example
 * ```ts
 * import { formatValue } from "@yangtype/yangtype";
 *
 * console.log(formatValue({ kind: "bits", value: ["up", "loopback"] })); // up loopback
 * ```
 */
export function formatValue(value: YangValue): string {
  return jsonToText(valueToJson(value));
}

/** The rule of a type, with each value tagged as a YangValue. */
export function taggedRule(type: EffectiveType): Rule {
  if (type.base === "union") return union(...type.members.map(taggedRule));
  if (type.base === "leafref" && type.target) return taggedRule(type.target);
  const kind = type.base;
  return convert(ruleOf(type), (value: unknown) => ({ kind, value }), ({ value }) => value);
}
