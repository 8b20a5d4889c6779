import type { Restrictions } from "../../codecs/rule.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { listsNames } from "../../typedefs/members.ts";
import { bitsInOrder, restrictionsOf } from "../../typedefs/rule_of.ts";
import type { TsFile } from "./file.ts";
import { call, data } from "./syntax.ts";

function namesInOrder(type: EffectiveType): string[] {
  if (type.base === "bits") return bitsInOrder(type);
  return type.base === "enumeration" ? type.enums.map(({ name }) => name) : [];
}

function argumentsFor(restrictions: Restrictions): string[] {
  return Object.keys(restrictions).length > 0 ? [data(restrictions)] : [];
}

/**
 * The expression that builds a type's rule: what `ruleOf` does, as source. A type that `reuses`
 * refuses is spelt out, rather than derived from its typedef's codec.
 */
export function ruleSource(
  file: TsFile,
  type: EffectiveType,
  reuses: (type: EffectiveType) => boolean = () => true,
): string {
  const rule = (name: string, ...args: string[]): string => call(file.runtime(name), ...args);
  const base = type.typedef;
  if (base && reuses(type)) {
    const added = listsNames(type)
      ? { names: namesInOrder(type) }
      : restrictionsOf(type, base.type);
    return rule("derive", file.typedef(base), ...argumentsFor(added));
  }
  const restrictions = argumentsFor(restrictionsOf(type));
  switch (type.base) {
    case "int64":
    case "uint64":
      return rule("bigInteger", ...restrictions);
    case "decimal64":
      return rule("decimal64", String(type.fractionDigits), ...restrictions);
    case "string":
    case "binary":
    case "boolean":
    case "empty":
      return rule(type.base, ...restrictions);
    case "enumeration":
    case "bits":
      return rule(type.base, data(namesInOrder(type)));
    case "identityref":
      return rule("identityref", data(type.bases), data(type.identities.names()));
    case "instance-identifier":
      return rule("instanceIdentifier");
    case "union":
      return rule("union", ...type.members.map((member) => ruleSource(file, member, reuses)));
    case "leafref":
      return type.target ? ruleSource(file, type.target, reuses) : rule("scalar");
    default:
      return rule("integer", ...restrictions);
  }
}
