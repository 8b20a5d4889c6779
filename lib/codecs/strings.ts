import { Matcher } from "../pattern/matcher.ts";
import {
  intervals,
  type PatternRestriction,
  Refusal,
  type Restrictions,
  type Rule,
  textRule,
} from "./rule.ts";

/** The number of characters, or -1 if one is not a `yang-char` (RFC 7950 §9.4). */
export function countCharacters(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x20 && unit < 0xd800) continue;
    if (unit < 0x20 && unit !== 9 && unit !== 10 && unit !== 13) return -1;
    const code = text.codePointAt(at)!;
    if (code > 0xffff) [at, count] = [at + 1, count - 1];
    else if ((code >= 0xd800 && code < 0xe000) || (code >= 0xfdd0 && code < 0xfdf0)) return -1;
    if ((code & 0xfffe) === 0xfffe) return -1;
  }
  return count;
}

export function lengthCheck(
  restrictions: Restrictions,
  unit: string,
): (length: number) => Refusal | undefined {
  const { length } = restrictions;
  if (length === undefined) return () => undefined;
  const within = intervals(length, (bound) => bound === "max" ? Infinity : Number(bound));
  const refusal = new Refusal("length", `must have a length of ${length} ${unit}`, restrictions);
  return (count) => within(count) ? undefined : refusal;
}

interface PatternCheck {
  readonly pattern: string;
  readonly invert: boolean;
  readonly refusal: Refusal;
  matcher: Matcher | undefined;
}

function patternCheck(restriction: PatternRestriction): PatternCheck {
  const { pattern, invert = false, typeName } = restriction;
  const shown = pattern.length > 300 ? `${pattern.slice(0, 300)}…` : pattern;
  const reason = `must ${invert ? "not " : ""}match the pattern ${shown}`;
  const refusal = new Refusal("pattern", [{ reason, typeName }], restriction);
  return { pattern, invert, refusal, matcher: undefined };
}

/** `inherited` holds the base type's patterns, so that each is compiled once. */
export function string(restrictions: Restrictions = {}, inherited: PatternCheck[] = []): Rule {
  const illegal = new Refusal("character", "must hold no control characters or noncharacters");
  const checkLength = lengthCheck(restrictions, "characters");
  const checks = [...inherited, ...(restrictions.patterns ?? []).map(patternCheck)];
  const rule = textRule((text) => {
    const length = countCharacters(text);
    const refusal = length < 0 ? illegal : checkLength(length);
    if (refusal) return refusal;
    for (let i = 0; i < checks.length; i++) {
      const check = checks[i]!;
      const matcher = check.matcher ??= new Matcher(check.pattern);
      if (matcher.test(text) === check.invert) return check.refusal;
    }
    return text;
  });
  rule.restrict = (more) =>
    string(more.length ? more : { ...restrictions, patterns: more.patterns ?? [] }, checks);
  return rule;
}
