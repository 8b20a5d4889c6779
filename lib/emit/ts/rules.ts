import type { Restrictions } from "../../codecs/rule.ts";
import { commonTypeOf } from "../../typedefs/common_types.ts";
import { type EffectiveType, flatten } from "../../typedefs/effective_type.ts";
import { listsNames } from "../../typedefs/members.ts";
import { bitsInOrder, restrictionsOf } from "../../typedefs/rule_of.ts";
import { dependsOnLeaf } from "../shapes.ts";
import type { TsFile } from "./file.ts";
import { call, data } from "./syntax.ts";

function namesInOrder(type: EffectiveType): string[] {
  if (type.base === "bits") return bitsInOrder(type);
  return type.base === "enumeration" ? type.enums.map(({ name }) => name) : [];
}

function argumentsFor(restrictions: Restrictions): string[] {
  return Object.keys(restrictions).length > 0 ? [data(restrictions)] : [];
}

/** The function that gives the form by which a document compares a type's values, if it has one. */
function formOf(type: EffectiveType): string | undefined {
  const form = type.base === "instance-identifier" ? "pathForm" : commonTypeOf(type);
  return form === "xpath" ? undefined : form;
}

/** The rule of a leaf in a document. `root` is the codec of that document, if there is one. */
export function leafRuleSource(file: TsFile, type: EffectiveType, root = ""): string {
  if (type.base === "leafref" && type.target) return leafRuleSource(file, type.target, root);
  if (type.base === "union" && (dependsOnLeaf(type) || flatten(type).some(formOf))) {
    const members = type.members.map((member) => leafRuleSource(file, member, root));
    return call(file.runtime("union"), ...members);
  }
  const rule = ruleSource(file, type, (each) => !dependsOnLeaf(each));
  const form = formOf(type);
  if (!form) return rule;
  const argument = form === "pathForm" ? call(file.runtime(form), root) : file.runtime(form);
  return call(file.runtime("inForm"), rule, argument);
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
