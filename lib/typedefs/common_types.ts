import {
  type CanonicalForm,
  dateForm,
  dateTimeForm,
  dateTimeForm9911,
  emailForm,
  ipv4PrefixForm,
  ipv6AddressForm,
  ipv6PrefixForm,
  lowerCaseForm,
} from "../codecs/common_types.ts";
import type { EffectiveType } from "./effective_type.ts";

export const FORMS = {
  dateForm,
  dateTimeForm,
  dateTimeForm9911,
  emailForm,
  ipv4PrefixForm,
  ipv6AddressForm,
  ipv6PrefixForm,
  lowerCaseForm,
} as const satisfies Record<string, CanonicalForm>;

/** The name of a canonical form. That of an XPath expression depends on the schema. */
export type CommonType = keyof typeof FORMS | "xpath";

const COMMON_TYPES = new Map<string, CommonType>([
  ["ietf-inet-types:ipv6-address", "ipv6AddressForm"],
  ["ietf-inet-types:ipv6-address-and-prefix", "ipv6AddressForm"],
  ["ietf-inet-types:ipv4-prefix", "ipv4PrefixForm"],
  ["ietf-inet-types:ipv6-prefix", "ipv6PrefixForm"],
  ["ietf-inet-types:domain-name", "lowerCaseForm"],
  ["ietf-inet-types:email-address", "emailForm"],
  ["ietf-yang-types:phys-address", "lowerCaseForm"],
  ["ietf-yang-types:mac-address", "lowerCaseForm"],
  ["ietf-yang-types:hex-string", "lowerCaseForm"],
  ["ietf-yang-types:uuid", "lowerCaseForm"],
  ["ietf-yang-types:language-tag", "lowerCaseForm"],
  ["ietf-yang-types:date", "dateForm"],
  ["ietf-yang-types:date-and-time", "dateTimeForm"],
  ["ietf-yang-types:xpath1.0", "xpath"],
]);

const RFC_9911 = "2025-12-22";

/** Which of the IETF's common types a string is, or is derived from. */
export function commonTypeOf(type: EffectiveType): CommonType | undefined {
  if (type.base !== "string") return undefined;
  for (let { typedef } = type; typedef; typedef = typedef.type.typedef) {
    const found = COMMON_TYPES.get(`${typedef.module}:${typedef.name}`);
    if (found === "dateTimeForm" && (typedef.revision ?? "") >= RFC_9911) return "dateTimeForm9911";
    if (found) return found;
  }
  return undefined;
}
