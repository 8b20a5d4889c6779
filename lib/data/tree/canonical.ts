import type { Refusal } from "../../codecs/rule.ts";
import { type CommonType, FORMS } from "../../typedefs/common_types.ts";

/** Two to six groups, in lower case and with no zero in front, and "::" for the rest. */
const PLAIN_IPV6 =
  /^(?=(?:[^:]+:+){1,5}[^:]+$)(?:[1-9a-f][0-9a-f]{0,3}:)+(?::[1-9a-f][0-9a-f]{0,3})+$/;

/** Most IPv6 addresses are canonical as written, and taking each apart slows a large document. */
export function canonicalOf(common: Exclude<CommonType, "xpath">, text: string): string | Refusal {
  return common === "ipv6AddressForm" && PLAIN_IPV6.test(text) ? text : FORMS[common](text);
}
