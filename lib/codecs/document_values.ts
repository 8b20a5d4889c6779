import type { CanonicalForm } from "./common_types.ts";
import { type DataCodec, membersBelow, type MemberSpec } from "./document_spec.ts";
import {
  formatPredicate,
  type InstancePredicate,
  parseInstanceIdentifier,
} from "./instance_identifier.ts";
import { jsonToText, Refusal, type Rule, textRule } from "./rule.ts";

// A document's codec returns no leaf's value, so its rules can give the form to compare by.

/** A rule for the strings that both `rule` and `form` take. */
export function inForm(rule: Rule, form: CanonicalForm): Rule {
  return textRule((text, reading) => {
    const value = rule.fromText(text, reading);
    return value instanceof Refusal ? value : form(text);
  });
}

/**
 * The form of an instance identifier (RFC 7950 §9.13, RFC 7951 §6.11). Predicates are checked for
 * as long as the path stays within `root`: other modules, and messages, are not known here.
 */
export function pathForm(root?: DataCodec<unknown>): CanonicalForm {
  const refuse = (why: string): Refusal =>
    new Refusal("instance-identifier", `must identify a node, but ${why}`);
  return (text) => {
    let [path, module, owner] = ["", "", root];
    for (const { prefix, name, predicates } of parseInstanceIdentifier(text)!) {
      if (prefix === module || predicates.some((each) => each.prefix !== undefined)) {
        return refuse("a name has a module only where it changes (RFC 7951 §6.11)");
      }
      module = prefix ?? module;
      const step = prefix === undefined ? name : `${prefix}:${name}`;
      const member: MemberSpec | undefined = owner && membersBelow(owner).get(step);
      const tests = member ? keyTests(name, member, predicates, module) : predicates;
      if (typeof tests === "string") return refuse(tests);
      path += `/${step}${tests.map(formatPredicate).sort().join("")}`;
      owner = member?.container ?? member?.list;
    }
    return path;
  };
}

/** The predicates with canonical values, or why they identify no entry. */
function keyTests(
  name: string,
  { list, leafList, keys = leafList ? ["."] : [] }: MemberSpec,
  predicates: readonly InstancePredicate[],
  module: string,
): readonly InstancePredicate[] | string {
  const isKeyless = !!list && keys.length === 0;
  if (predicates[0]?.key === "") {
    return isKeyless || leafList ? predicates : `"${name}" takes no position`;
  }
  if (isKeyless) return `"${name}" needs a position`;
  const tests: InstancePredicate[] = [];
  for (const key of keys) {
    const given = predicates.find((each) => each.key === key);
    if (!given) return `"${name}" needs a value for "${key}"`;
    const rule = leafList ?? membersBelow(list!).get(key)!.leaf;
    const value = rule ? rule.fromText(given.value, { strict: true, module }) : given.value;
    if (value instanceof Refusal) return `its "${key}" ${value.reason}`;
    tests.push({ ...given, value: jsonToText(rule ? rule.toJson(value) : value) });
  }
  return predicates.length > tests.length ? `"${name}" has a predicate too many` : tests;
}
