import { formatPredicate, parseInstanceIdentifier } from "../codecs/instance_identifier.ts";
import { type Reading, Refusal } from "../codecs/rule.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { Identities } from "../modules/identities.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import { type EffectiveType, flatten } from "./effective_type.ts";
import { removedMembers } from "./members.ts";
import { ruleOf } from "./rule_of.ts";

/** How a value that is written in this statement's file is read. */
export function readingAt({ unit }: Statement): Reading {
  return {
    strict: true,
    inModel: true,
    module: unit.module?.name ?? "",
    moduleOf: (prefix) => unit.moduleOf(prefix)?.name,
  };
}

/** As `readDefault`, but it reports nothing. */
export function defaultAsJson(
  statement: Statement,
  type: EffectiveType,
): string | number | boolean | Refusal {
  if (type.base === "leafref" && type.target) return defaultAsJson(statement, type.target);
  const [rule, reading] = [ruleOf(type), readingAt(statement)];
  const value = rule.fromText(statement.argument, reading);
  if (value instanceof Refusal) return value;
  if (type.base === "instance-identifier") return withModuleNames(value as string, reading);
  return rule.toJson(value) as string | number | boolean;
}

/** RFC 7951 §6.11: modules in the place of prefixes, and only where they change. */
function withModuleNames(path: string, { moduleOf }: Reading): string {
  let outer: string | undefined;
  return parseInstanceIdentifier(path)!.map(({ prefix, name, predicates }) => {
    const module = prefix === undefined ? outer : moduleOf!(prefix) ?? prefix;
    const step = module === outer ? name : `${module}:${name}`;
    outer = module;
    return `/${step}${predicates.map(formatPredicate).join("")}`;
  }).join("");
}

/**
 * A `default` in the form of RFC 7951, or undefined if it is no value of `type` (RFC 7950 §7.3.4).
 * `heir` is the statement that inherits the default, if it is not its own. `explain` can add to
 * a message.
 */
export function readDefault(
  statement: Statement,
  type: EffectiveType,
  identities: Identities,
  heir?: Statement,
  explain = (_blamed: Statement, message: string): string => message,
): string | number | boolean | undefined {
  const text = statement.argument;
  const value = defaultAsJson(statement, type);
  if (!(value instanceof Refusal)) return value;
  if (isUnavailable(statement, type, identities)) return undefined;
  if (type.base === "empty") return statement.error("bad-default", '"empty" can have no default');
  if (heir) {
    const message = `the inherited default ${quote(text)} ${value.reason}; give a new default`;
    return heir.error("bad-default", explain(heir, message));
  }
  const names = flatten(type).flatMap((member) =>
    member.base === "enumeration" ? member.enums : []
  );
  const hint = suggest(text, names.map(({ name }) => name));
  const message = `the default ${quote(text)} ${value.reason}${hint}`;
  return statement.error("bad-default", explain(statement, message));
}

/** Whether the default names what a feature removed, or what a missing import would define. */
export function isUnavailable(
  statement: Statement,
  type: EffectiveType,
  identities: Identities,
): boolean {
  const { argument: text, unit } = statement;
  const [prefix, name] = splitName(text);
  return flatten(type).some((member) => {
    switch (member.base) {
      case "enumeration":
        return hasName(removedMembers(member.enums), text);
      case "bits": {
        const removed = removedMembers(member.bits);
        const lacking = text.match(/[^ \t\r\n]+/g)?.filter((bit) => !hasName(member.bits, bit)) ??
          [];
        return lacking.length > 0 && lacking.every((bit) => hasName(removed, bit));
      }
      case "identityref": {
        if (unit.imports.get(prefix ?? "")?.problem ?? unit.moduleOf(prefix)?.gap) return true;
        const identity = `${unit.moduleOf(prefix)?.name}:${name}`;
        return identities.isDisabled(identity) &&
          member.bases.every((base) => identities.descendants(base).has(identity));
      }
      case "leafref":
        return !!member.target && isUnavailable(statement, member.target, identities);
      default:
        return false;
    }
  });
}

function hasName(members: readonly { readonly name: string }[], name: string): boolean {
  return members.some((member) => member.name === name);
}
