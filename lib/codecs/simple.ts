import { Refusal, type Rule } from "./rule.ts";

export function boolean(): Rule {
  const notJson = new Refusal("type", "must be true or false, as a JSON boolean");
  const notText = new Refusal("type", "must be true or false");
  return {
    fromJson: (json) => typeof json === "boolean" ? json : notJson,
    fromText: (text) => text === "true" || (text === "false" ? false : notText),
    toJson: (value) => typeof value === "boolean" ? value : undefined,
  };
}

function isEmptyJson(json: unknown): boolean {
  return Array.isArray(json) && json.length === 1 && json[0] === null;
}

/** RFC 7951 §6.9 */
export function empty(): Rule {
  const notJson = new Refusal("type", "must be [null]");
  const notText = new Refusal("type", "must be empty");
  return {
    fromJson: (json) => isEmptyJson(json) ? null : notJson,
    fromText: (text, { inModel }) => text === "" && !inModel ? null : notText,
    toJson: (value) => value === null ? [null] : undefined,
  };
}

/** A leafref whose target is unknown: whatever a leaf can be in JSON. */
export function scalar(): Rule {
  const other = new Refusal("type", "must be a string, a number, a boolean or [null]");
  const isScalar = (json: unknown): boolean =>
    typeof json === "string" || typeof json === "boolean" || Number.isFinite(json);
  return {
    fromJson: (json) => isScalar(json) ? json : isEmptyJson(json) ? null : other,
    fromText: (text) => text,
    toJson: (value) => value === null ? [null] : isScalar(value) ? value : undefined,
  };
}
