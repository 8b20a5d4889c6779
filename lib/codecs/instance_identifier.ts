import { Refusal, type Rule, textRule } from "./rule.ts";

/** `key` is a name, "." for a leaf-list's value, or "" for a position. */
export interface InstancePredicate {
  readonly prefix: string | undefined;
  readonly key: string;
  readonly value: string;
}

export interface InstanceStep {
  readonly prefix: string | undefined;
  readonly name: string;
  readonly predicates: InstancePredicate[];
}

const INSTANCE_STEP = /\/(?:([A-Za-z_][\w.-]*):)?([A-Za-z_][\w.-]*)/y;
const INSTANCE_PREDICATE =
  /\[[ \t]*(?:([1-9][0-9]*)|(?:(?:([A-Za-z_][\w.-]*):)?([A-Za-z_][\w.-]*)|\.)[ \t]*=[ \t]*('[^']*'|"[^"]*"))[ \t]*\]/y;

// instance-identifier = 1*("/" (node-identifier [1*key-predicate / leaf-list-predicate / pos]))
export function parseInstanceIdentifier(text: string): InstanceStep[] | undefined {
  const steps: InstanceStep[] = [];
  for (let at = 0; at < text.length;) {
    const syntax = text[at] === "[" ? INSTANCE_PREDICATE : INSTANCE_STEP;
    syntax.lastIndex = at;
    const found = syntax.exec(text);
    if (!found) return undefined;
    at = syntax.lastIndex;
    if (syntax === INSTANCE_STEP) {
      steps.push({ prefix: found[1], name: found[2]!, predicates: [] });
      continue;
    }
    const predicates = steps[steps.length - 1]?.predicates;
    const key = found[1] ? "" : found[3] ?? ".";
    const first = predicates?.[0];
    if (!predicates || (first && (".".includes(key) || ".".includes(first.key)))) return undefined;
    predicates.push({ prefix: found[2], key, value: found[1] ?? found[4]!.slice(1, -1) });
  }
  // The first node always names its module (RFC 7951 §6.11).
  return steps[0]?.prefix === undefined ? undefined : steps;
}

export function formatPredicate({ key, value }: InstancePredicate): string {
  if (key === "") return `[${value}]`;
  return value.includes("'") ? `[${key}="${value}"]` : `[${key}='${value}']`;
}

export function instanceIdentifier(): Rule {
  const malformed = new Refusal(
    "instance-identifier",
    "must be an instance identifier, such as /module:list[key='value']/leaf",
  );
  return textRule((text) => parseInstanceIdentifier(text) ? text : malformed);
}
