import { type Reading, Refusal, type Rule } from "../../lib/codecs/rule.ts";

const STRICT: Reading = { strict: true, module: "m" };

/** The value, or "!" and the code of the refusal. */
function verdict(value: unknown) {
  return value instanceof Refusal ? `!${value.code}` : value;
}

export function fromTexts(rule: Rule, texts: string[], reading: Partial<Reading> = {}) {
  return texts.map((text) => verdict(rule.fromText(text, { ...STRICT, ...reading })));
}

export function fromJsons(rule: Rule, values: unknown[], reading: Partial<Reading> = {}) {
  return values.map((json) => verdict(rule.fromJson(json, { ...STRICT, ...reading })));
}
