import { convert } from "./compose.ts";
import { listNames, type Reading, Refusal, type Rule, textRule } from "./rule.ts";

// The types whose values are names from the model.

export function enumeration(names: readonly string[]): Rule {
  const known = new Set<unknown>(names);
  const reason = `must be one of ${listNames(names)}`;
  const unknown = new Refusal("enum", names.length > 0 ? reason : "has no enum that is enabled");
  const rule = textRule((text) => known.has(text) ? text : unknown);
  rule.restrict = (more) => enumeration(more.names ?? names);
  return rule;
}

/** `bits`, decoded as the names that are set. `names` is in position order. */
export function bitNames(names: readonly string[]): Rule {
  const ranks = new Map<unknown, number>(names.map((name, rank) => [name, rank]));
  const unknown = new Refusal(
    "bits",
    names.length > 0 ? `must name only the bits ${listNames(names)}` : "has no bit that is enabled",
  );
  const repeated = new Refusal("bits", "must name each bit once");
  function fromNames(given: readonly unknown[]): unknown {
    for (const name of given) if (!ranks.has(name)) return unknown;
    if (given.length < 2) return [...given];
    const sorted = [...given].sort((a, b) => ranks.get(a)! - ranks.get(b)!);
    return sorted.some((name, index) => name === sorted[index - 1]) ? repeated : sorted;
  }
  const rule = textRule(
    (text) => fromNames(text.match(/[^ \t\n\r]+/g) ?? []),
    (value) => Array.isArray(value) ? value.join(" ") : undefined,
  );
  return {
    ...rule,
    fromJson: (json, reading) =>
      Array.isArray(json) && !reading.strict ? fromNames(json) : rule.fromJson(json, reading),
  };
}

/**
 * `bits`, decoded as an object of booleans. `leftOut` names the bits of the base type that a
 * restriction removed: they read as false, so that the value still fits the base.
 */
export function bits(names: readonly string[], leftOut: readonly string[] = []): Rule {
  const none = Object.fromEntries(names.map((name) => [name, false]));
  const rule = convert(bitNames(names), (set: string[]) => {
    // Spreading makes own properties, so even "__proto__" is then assigned as a plain one.
    const flags = { ...none };
    for (const name of set) flags[name] = true;
    for (const name of leftOut) Object.defineProperty(flags, name, { value: false });
    return flags;
  }, (flags: Record<string, unknown>) => {
    if (Object.prototype.toString.call(flags) !== "[object Object]") return undefined;
    if (Object.values(flags).some((flag) => typeof (flag ?? false) !== "boolean")) return undefined;
    const unknown = Object.keys(flags).filter((name) => flags[name] && none[name] !== false);
    return [...names.filter((name) => flags[name] === true), ...unknown];
  });
  rule.restrict = ({ names: kept = names }) =>
    bits(kept, [...leftOut, ...names.filter((name) => !kept.includes(name))]);
  return rule;
}

/** `identities` holds the `module:name` of each identity that is derived from `bases`. */
export function identityref(bases: readonly string[], identities: readonly string[]): Rule {
  const known = new Map(identities.map((name) => [name, name]));
  const such = identities.length > 0 ? `: ${listNames(identities)}` : ", and none is loaded";
  const unknown = new Refusal(
    "identity",
    `must be an identity derived from ${bases.join(" and ")}${such}`,
  );
  return textRule((text, reading) => known.get(qualifyIdentity(text, reading)) ?? unknown);
}

/** RFC 7951 §6.8, RFC 7950 §9.10.3 */
function qualifyIdentity(text: string, { module, moduleOf }: Reading): string {
  const colon = text.indexOf(":");
  if (colon < 0) return module === "" ? text : `${module}:${text}`;
  // An empty prefix would find the default namespace.
  return moduleOf && colon > 0 ? (moduleOf(text.slice(0, colon)) ?? "") + text.slice(colon) : text;
}
