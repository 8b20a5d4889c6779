import { Refusal, type Restrictions, type Rule, textRule } from "./rule.ts";
import { lengthCheck } from "./strings.ts";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** RFC 4648 §4, with padding. */
export function encodeBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 3) {
    const bits = bytes[at]! << 16 | (bytes[at + 1] ?? 0) << 8 | (bytes[at + 2] ?? 0);
    text += BASE64[bits >> 18]! + BASE64[bits >> 12 & 63]! +
      (at + 1 < bytes.length ? BASE64[bits >> 6 & 63] : "=") +
      (at + 2 < bytes.length ? BASE64[bits & 63] : "=");
  }
  return text;
}

function sextet(code: number): number {
  if (code >= 97) return code - 71;
  if (code >= 65) return code - 65;
  return code >= 48 ? code + 4 : code === 43 ? 62 : 63;
}

export function binary(restrictions: Restrictions = {}): Rule {
  const malformed = new Refusal("base64", "must be base64, with padding");
  const checkLength = lengthCheck(restrictions, "bytes");
  const rule = textRule((text) => {
    if (text.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(text)) return malformed;
    const length = text.length / 4 * 3 - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
    const refusal = checkLength(length);
    if (refusal) return refusal;
    const bytes = new Uint8Array(length);
    for (let at = 0, filled = 0, bits = 0; filled < length; at++) {
      bits = bits << 6 | sextet(text.charCodeAt(at));
      if (at % 4 > 0) bytes[filled++] = bits >> (6 - at % 4 * 2);
    }
    return bytes;
  }, (value) => value instanceof Uint8Array ? encodeBase64(value) : undefined);
  rule.restrict = binary;
  return rule;
}
