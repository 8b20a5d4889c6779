import { codec } from "./codec.ts";
import {
  type BodySpec,
  type DataCodec,
  Findings,
  isJsonObject,
  membersOf,
  type MemberSpec,
} from "./document_spec.ts";
import { holdsData, type PresenceCheck, presenceCheck } from "./presence.ts";
import { type Reading, Refusal, type Rule } from "./rule.ts";

// Checks the structure of an RFC 7951 document, for `gen --data`.

interface PlacedMember extends MemberSpec {
  readonly reading: Reading;
  /** The members of the innermost case that it is in. */
  readonly ownCase: [string, MemberSpec][] | undefined;
}

class ObjectRule implements Rule {
  readonly members: Map<string, PlacedMember> = new Map();
  readonly #checkPresence: PresenceCheck;

  constructor(module: string, body: BodySpec) {
    const place = (scope: BodySpec): void => {
      const ownCase = scope === body ? undefined : membersOf(scope);
      for (const [name, member] of Object.entries(scope.members)) {
        const own = name.includes(":") ? name.slice(0, name.indexOf(":")) : module;
        this.members.set(name, { ...member, reading: { strict: true, module: own }, ownCase });
      }
      for (const { cases } of scope.choices ?? []) cases.forEach(place);
    };
    place(body);
    this.#checkPresence = presenceCheck(body);
  }

  fromJson(json: unknown): unknown {
    const findings = new Findings();
    this.#check(json, findings, true);
    const { issues } = findings;
    if (issues.length === 0) return json;
    const more = issues.length > 1 ? `, and ${issues.length - 1} more` : "";
    const { code, path = [], message } = issues[0]!;
    return new Refusal(code, `/${path.join("/")} ${message}${more}`, {}, issues);
  }

  fromText(text: string): unknown {
    return this.fromJson(text);
  }

  toJson(value: unknown): unknown {
    return value;
  }

  #check(json: unknown, findings: Findings, isDue: boolean): void {
    if (!isJsonObject(json)) return findings.add({ code: "type", message: "must be an object" });
    for (const name of Object.keys(json)) {
      const member = this.members.get(name);
      const value = json[name];
      // Names with "@" are metadata (RFC 7952).
      if (value === undefined || name.startsWith("@")) continue;
      findings.path.push(name);
      if (!member) findings.add({ code: "unknown", message: "is no member here" });
      else if (member.list || member.leafList) this.#checkEntries(value, member, findings);
      else if (member.structural) {
        const isInEffect = member.ownCase?.some((each) => holdsData(json, each)) ?? isDue;
        objectRuleOf(member).#check(value, findings, isInEffect);
      } else this.#checkOne(value, member, findings);
      findings.path.pop();
    }
    this.#checkPresence(json, findings, isDue);
  }

  /** Returns a leaf's canonical form. */
  #checkOne(
    json: unknown,
    member: PlacedMember,
    findings?: Findings,
  ): unknown {
    const rule = member.leaf ?? member.leafList;
    if (rule) {
      const value = rule.fromJson(json, member.reading);
      if (!(value instanceof Refusal)) return rule.toJson(value);
      findings?.add(value.result.issues[0]!);
    } else if (member.any === "anydata" && !isJsonObject(json)) {
      findings?.add({ code: "type", message: "must be an object" });
    } else if (findings && !member.any) objectRuleOf(member).#check(json, findings, true);
    return undefined;
  }

  #checkEntries(
    json: unknown,
    member: PlacedMember,
    findings: Findings,
  ): void {
    if (!Array.isArray(json)) return findings.add({ code: "type", message: "must be an array" });
    const { min = 0, max = Infinity, keys } = member;
    // With no entries it is not there, which is for the check of presence to judge.
    if (json.length < min && json.length > 0) {
      findings.add({ code: "min-elements", message: `must have at least ${min} entries` });
    } else if (json.length > max) {
      findings.add({ code: "max-elements", message: `must have at most ${max} entries` });
    }
    const seen = new Set<string>();
    for (let index = 0; index < json.length; index++) {
      const entry: unknown = json[index];
      findings.path.push(index);
      let identity = [this.#checkOne(entry, member, findings)];
      if (keys && isJsonObject(entry)) {
        const inner = objectRuleOf(member).members;
        identity = keys.map((key) => this.#checkOne(entry[key], inner.get(key)!));
      }
      const text = JSON.stringify(identity.map(String));
      if (seen.has(text)) findings.add({ code: "duplicate", message: "repeats an earlier entry" });
      if (!member.repeats && !identity.includes(undefined)) seen.add(text);
      findings.path.pop();
    }
  }
}

function objectRuleOf({ container, list }: MemberSpec): ObjectRule {
  return (container ?? list)!["~rule"]() as ObjectRule;
}

/** `yangName` starts with the module of the members that have no prefix. */
export function dataCodec<T>(yangName: string, body: () => BodySpec): DataCodec<T> {
  return codec<T, T>(yangName, () => new ObjectRule(yangName.split(":")[0]!, body()));
}
