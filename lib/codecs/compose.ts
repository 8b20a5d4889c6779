import { type Reading, Refusal, type Rule } from "./rule.ts";

// Rules made of rules.

const STRICT_READING: Reading = { strict: true, module: "" };
const MAX_UNION_REASON = 1000;
const MAX_ALTERNATIVES = 50;

/**
 * Makes a function that sums up why two members of a union refused a value. It keeps its last
 * answer, as a union mostly refuses for the same reasons.
 */
export function refusalJoiner(): (first: Refusal | undefined, second: Refusal) => Refusal {
  let last: readonly [Refusal, Refusal, Refusal] | undefined;
  return (first, second) => {
    if (!first) return second;
    if (last?.[0] === first && last[1] === second) return last[2];
    // A member that takes this kind of value says more than one that does not.
    const [firstMisfit, secondMisfit] = [first.code === "type", second.code === "type"];
    let joined = firstMisfit && !secondMisfit ? second : first;
    const known = first.alternatives;
    const fresh = second.alternatives.filter(({ reason, typeName }) =>
      !known.some((each) => each.reason.includes(reason) && each.typeName === typeName)
    );
    const hasRoom = first.reason.length < MAX_UNION_REASON && known.length < MAX_ALTERNATIVES;
    if (firstMisfit === secondMisfit && fresh.length > 0 && hasRoom) {
      const texts = first.texts.errorMessage === undefined ? second.texts : first.texts;
      joined = new Refusal(firstMisfit ? "type" : "union", [...known, ...fresh], texts);
    }
    last = [first, second, joined];
    return joined;
  };
}

function isAlike(a: unknown, b: unknown): boolean {
  return !!a && !!b && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
}

/** The first member that fits (RFC 7950 §9.12). */
export function union(...members: Rule[]): Rule {
  const joiners = members.map(refusalJoiner);
  function firstFit(input: unknown, reading: Reading, isText: boolean): unknown {
    let refusal: Refusal | undefined;
    for (let i = 0; i < members.length; i++) {
      const member = members[i]!;
      const value = isText
        ? member.fromText(input as string, reading)
        : member.fromJson(input, reading);
      if (!(value instanceof Refusal)) return value;
      refusal = joiners[i]!(refusal, value);
    }
    return refusal;
  }
  return {
    fromJson(json, reading) {
      // The lenient forms, none of them a string, count only when no member fits strictly.
      if (reading.strict || typeof json === "string") return firstFit(json, reading, false);
      const value = firstFit(json, { ...reading, strict: true }, false);
      return value instanceof Refusal ? firstFit(json, reading, false) : value;
    },
    fromText: (text, reading) => firstFit(text, reading, true),
    toJson(value) {
      let alike: unknown;
      let refused: unknown;
      for (const member of members) {
        const json = member.toJson(value);
        if (json === undefined) continue;
        // A mapping's `encode` may take another member's value, so the way back decides.
        const back = member.fromJson(json, STRICT_READING);
        if (back instanceof Refusal) refused ??= json;
        else if (back === value || (typeof value === "object" && isAlike(back, value))) return json;
        else if (typeof back === typeof value || typeof value === "number") alike ??= json;
      }
      return alike ?? refused;
    },
  };
}

/** A rule whose values go through a pair of functions. One that throws refuses the value. */
export function convert<Plain, Value>(
  rule: Rule,
  decode: (plain: Plain) => Value,
  encode: (value: Value) => Plain | undefined,
): Rule {
  function decoded(plain: unknown): unknown {
    if (plain instanceof Refusal) return plain;
    try {
      return decode(plain as Plain);
    } catch (error) {
      const why = error instanceof Error ? error.message : String(error);
      return new Refusal("conversion", `could not be converted: ${why}`);
    }
  }
  return {
    fromJson: (json, reading) => decoded(rule.fromJson(json, reading)),
    fromText: (text, reading) => decoded(rule.fromText(text, reading)),
    toJson(value) {
      try {
        return rule.toJson(encode(value as Value));
      } catch {
        // In a union, `encode` also sees the values of the other members.
        return undefined;
      }
    },
    restrict: (restrictions) => convert(rule.restrict?.(restrictions) ?? rule, decode, encode),
  };
}
