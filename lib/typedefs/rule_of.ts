import { binary } from "../codecs/binary.ts";
import { union } from "../codecs/compose.ts";
import { instanceIdentifier } from "../codecs/instance_identifier.ts";
import { bitNames, enumeration, identityref } from "../codecs/names.ts";
import { bigInteger, decimal64, integer } from "../codecs/numbers.ts";
import type { PatternRestriction, Restrictions, Rule } from "../codecs/rule.ts";
import { boolean, empty, scalar } from "../codecs/simple.ts";
import { string } from "../codecs/strings.ts";
import { ANY_LENGTH } from "./builtins.ts";
import type { EffectivePattern, EffectiveType, TypeOf } from "./effective_type.ts";
import { formatIntervals } from "./ranges.ts";
import { patternOwners } from "./restrict.ts";

/** A type's range, length and patterns as the rules take them, less those it has from `base`. */
export function restrictionsOf(type: EffectiveType, base?: EffectiveType): Restrictions {
  if ("range" in type) {
    const inherited = base && "range" in base && base.range === type.range;
    return inherited ? {} : { range: formatIntervals(type.range), ...type.errors };
  }
  if (!("length" in type)) return {};
  const inherited = type.length === (base && "length" in base ? base.length : ANY_LENGTH);
  const length = formatIntervals(type.length).replace(`..${ANY_LENGTH[0]![1]}`, "..max");
  const skipped = base?.base === "string" ? base.patterns.length : 0;
  const patterns = type.base === "string" ? type.patterns.slice(skipped).map(patternRule) : [];
  return {
    ...inherited ? {} : { length, ...type.errors },
    ...patterns.length > 0 ? { patterns } : {},
  };
}

function patternRule(written: EffectivePattern): PatternRestriction {
  const { pattern: _, xsd, invert, ...texts } = written;
  const typeName = patternOwners.get(written);
  return { pattern: xsd, ...invert ? { invert } : {}, ...typeName ? { typeName } : {}, ...texts };
}

export function bitsInOrder(type: TypeOf<"bits">): string[] {
  return [...type.bits].sort((a, b) => a.position - b.position).map(({ name }) => name);
}

const rules = new WeakMap<EffectiveType, Rule>();

/** The rule for a type's values. It is built once. */
export function ruleOf(type: EffectiveType): Rule {
  if (type.base === "leafref") return type.target ? ruleOf(type.target) : scalar();
  let rule = rules.get(type);
  if (!rule) rules.set(type, rule = build(type));
  return rule;
}

function build(type: Exclude<EffectiveType, { base: "leafref" }>): Rule {
  const ranged = (): { range: string } => restrictionsOf(type) as { range: string };
  switch (type.base) {
    case "int64":
    case "uint64":
      return bigInteger(ranged());
    case "decimal64":
      return decimal64(type.fractionDigits, ranged());
    case "string": {
      // Through the base's rule, so that the patterns they share are compiled once.
      const base = type.typedef?.type;
      return base
        ? ruleOf(base).restrict!(restrictionsOf(type, base))
        : string(restrictionsOf(type));
    }
    case "binary":
      return binary(restrictionsOf(type));
    case "boolean":
      return boolean();
    case "empty":
      return empty();
    case "enumeration":
      return enumeration(type.enums.map(({ name }) => name));
    case "bits":
      return bitNames(bitsInOrder(type));
    case "identityref":
      return identityref(type.bases, type.identities.names());
    case "instance-identifier":
      return instanceIdentifier();
    case "union":
      return union(...type.members.map(ruleOf));
    default:
      return integer(ranged());
  }
}
