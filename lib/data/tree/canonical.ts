import { Refusal } from "../../codecs/rule.ts";
import { type CommonType, FORMS } from "../../typedefs/common_types.ts";
import type { Form } from "../../xpath/evaluate/model.ts";
import type { Variant } from "./slot.ts";

/** Two to six groups, in lower case and with no zero in front, and "::" for the rest. */
const PLAIN_IPV6 =
  /^(?=(?:[^:]+:+){1,5}[^:]+$)(?:[1-9a-f][0-9a-f]{0,3}:)+(?::[1-9a-f][0-9a-f]{0,3})+$/;

/** Most IPv6 addresses are canonical as written, and taking each apart slows a large document. */
export function canonicalOf(common: Exclude<CommonType, "xpath">, text: string): string | Refusal {
  return common === "ipv6AddressForm" && PLAIN_IPV6.test(text) ? text : FORMS[common](text);
}

const forms = new WeakMap<Variant, Form>();

/**
 * Reads a string of XPath as a value of a common type, as models compare an address with '::0'. One
 * that is no such value stays as it is.
 */
export function formOfCommon(variant: Variant): Form | undefined {
  const { common, rule } = variant;
  if (!common || common === "xpath") return undefined;
  let form = forms.get(variant);
  if (!form) {
    // It is mostly asked for one literal, again and again.
    let last = { text: "", key: "" };
    form = (text) => {
      if (text === last.text) return last.key;
      const fits = !(rule.fromText(text, { strict: true, module: "" }) instanceof Refusal);
      const key = fits ? canonicalOf(common, text) : text;
      last = { text, key: key instanceof Refusal ? text : key };
      return last.key;
    };
    forms.set(variant, form);
  }
  return form;
}
