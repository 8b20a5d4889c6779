import { type Codec, codec } from "./codec.ts";
import { type Issue, type Reading, Refusal, type Rule } from "./rule.ts";

// Checks the structure of an RFC 7951 document, for `gen --data`.

type KeysOfAny<T> = T extends unknown ? keyof T : never;

/** What an object has under a name that it was not given: nothing, but for `constructor` and such. */
type Inherited<Name> = Name extends keyof typeof Object.prototype ? typeof Object.prototype[Name]
  : never;

/** One of the cases of a choice, with none of the members of the others. */
export type OneOf<Cases, All extends PropertyKey = KeysOfAny<Cases>> = Cases extends unknown
  ? Cases & { [Name in Exclude<All, keyof Cases>]?: Inherited<Name> }
  : never;

/** Checks a container, a list entry or a whole document, and returns it as it is. */
export type DataCodec<T> = Omit<Codec<T, T>, "fromString" | "format">;

/** One of the first five properties says what the member is. */
export interface MemberSpec {
  readonly leaf?: Rule;
  readonly leafList?: Rule;
  readonly container?: DataCodec<unknown>;
  readonly list?: DataCodec<unknown>;
  readonly any?: "anydata" | "anyxml";
  readonly required?: boolean;
  readonly keys?: readonly string[];
  readonly min?: number;
  readonly max?: number;
  /** A leaf-list outside the configuration may hold a value twice. */
  readonly repeats?: boolean;
}

export interface ChoiceSpec {
  readonly name: string;
  readonly mandatory?: boolean;
  readonly cases: readonly BodySpec[];
}

export interface BodySpec {
  readonly members: { readonly [name: string]: MemberSpec };
  readonly choices?: readonly ChoiceSpec[];
}

type JsonObject = { readonly [name: string]: unknown };

const MAX_ISSUES = 1000;

/** The issues so far, and the path of what is being checked. */
class Findings {
  readonly issues: Issue[] = [];
  readonly path: (string | number)[] = [];

  add(issue: Issue, ...last: string[]): void {
    if (this.issues.length < MAX_ISSUES) {
      this.issues.push({ ...issue, path: [...this.path, ...last] });
    }
  }
}

function isJsonObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

function hasMember(object: JsonObject, name: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, name) && object[name] !== undefined;
}

function membersOf({ members, choices = [] }: BodySpec): [string, MemberSpec][] {
  const inChoices = choices.flatMap(({ cases }) => cases.flatMap(membersOf));
  return [...Object.entries(members), ...inChoices];
}

/** What must be there, and what excludes what (RFC 7950 §7.6.5, §7.9). */
function presenceCheck(body: BodySpec): (object: JsonObject, findings: Findings) => void {
  const required = Object.keys(body.members).filter((name) => body.members[name]!.required);
  const choices = (body.choices ?? []).map((choice) => ({
    ...choice,
    cases: choice.cases.map((each) => ({
      names: membersOf(each).map(([name]) => name),
      check: presenceCheck(each),
    })),
  }));
  const members = new Map(membersOf(body));
  return (object, findings) => {
    // A list with no entries selects no case.
    const has = (name: string): boolean => {
      if (!hasMember(object, name)) return false;
      const { list, leafList } = members.get(name)!;
      return !(list ?? leafList) || (object[name] as unknown[] | null)?.length !== 0;
    };
    for (const name of required) {
      if (!hasMember(object, name)) {
        findings.add({ code: "required", message: "is required" }, name);
      }
    }
    for (const { name, mandatory, cases } of choices) {
      const [first, second] = cases.filter(({ names }) => names.some(has));
      if (first && second) {
        const message = `cannot stand beside "${first.names.find(has)}", by the choice "${name}"`;
        findings.add({ code: "choice", message }, second.names.find(has)!);
      } else if (first) first.check(object, findings);
      else if (mandatory) findings.add({ code: "choice", message: `needs a case of "${name}"` });
    }
  };
}

class ObjectRule implements Rule {
  readonly #members = new Map<string, MemberSpec & { readonly reading: Reading }>();
  readonly #checkPresence: (object: JsonObject, findings: Findings) => void;

  constructor(module: string, body: BodySpec) {
    for (const [name, member] of membersOf(body)) {
      const own = name.includes(":") ? name.slice(0, name.indexOf(":")) : module;
      this.#members.set(name, { ...member, reading: { strict: true, module: own } });
    }
    this.#checkPresence = presenceCheck(body);
  }

  fromJson(json: unknown): unknown {
    const findings = new Findings();
    this.#check(json, findings);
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

  #check(json: unknown, findings: Findings): void {
    if (!isJsonObject(json)) return findings.add({ code: "type", message: "must be an object" });
    for (const name of Object.keys(json)) {
      const member = this.#members.get(name);
      const value = json[name];
      // Names with "@" are metadata (RFC 7952).
      if (value === undefined || name.startsWith("@")) continue;
      findings.path.push(name);
      if (!member) findings.add({ code: "unknown", message: "is no member here" });
      else if (member.list || member.leafList) this.#checkEntries(value, member, findings);
      else this.#checkOne(value, member, findings);
      findings.path.pop();
    }
    this.#checkPresence(json, findings);
  }

  /** Returns a leaf's canonical form. */
  #checkOne(
    json: unknown,
    member: MemberSpec & { reading: Reading },
    findings?: Findings,
  ): unknown {
    const rule = member.leaf ?? member.leafList;
    if (rule) {
      const value = rule.fromJson(json, member.reading);
      if (!(value instanceof Refusal)) return rule.toJson(value);
      findings?.add(value.result.issues[0]!);
    } else if (member.any === "anydata" && !isJsonObject(json)) {
      findings?.add({ code: "type", message: "must be an object" });
    } else if (findings && !member.any) objectRuleOf(member).#check(json, findings);
    return undefined;
  }

  #checkEntries(
    json: unknown,
    member: MemberSpec & { reading: Reading },
    findings: Findings,
  ): void {
    if (!Array.isArray(json)) return findings.add({ code: "type", message: "must be an array" });
    const { min = 0, max = Infinity, keys } = member;
    if (json.length < min && (json.length > 0 || member.required)) {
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
        const inner = objectRuleOf(member).#members;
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
