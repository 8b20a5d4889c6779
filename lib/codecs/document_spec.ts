import type { Codec } from "./codec.ts";
import type { Issue, Rule } from "./rule.ts";

// How `gen --data` describes the structure of an RFC 7951 document.

type KeysOfAny<T> = T extends unknown ? keyof T : never;

/** What an object has under a name that it was not given: nothing, but for `constructor` and such. */
type Inherited<Name> = Name extends keyof typeof Object.prototype ? typeof Object.prototype[Name]
  : never;

/** One of the cases of a choice, with none of the members of the others but `Lists` left empty. */
export type OneOf<Cases, Lists = never, All extends PropertyKey = KeysOfAny<Cases>> = Cases extends
  unknown ?
    & Cases
    & {
      [Name in Exclude<All, keyof Cases>]?:
        | Inherited<Name>
        | (Name extends Lists ? readonly [] : never);
    }
  : never;

/** The container `T` with no data: it has at most the empty lists and containers of `Inner`. */
export type Hollow<T, Inner> = OneOf<Inner, never, KeysOfAny<T>>;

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
  /** A container without `presence`, which means nothing by itself. */
  readonly structural?: boolean;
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

export type JsonObject = { readonly [name: string]: unknown };

const MAX_ISSUES = 1000;

/** The issues so far, and the path of what is being checked. */
export class Findings {
  readonly issues: Issue[] = [];
  readonly path: (string | number)[] = [];

  add(issue: Issue, ...last: string[]): void {
    if (this.issues.length < MAX_ISSUES) {
      this.issues.push({ ...issue, path: [...this.path, ...last] });
    }
  }
}

export function isJsonObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

export function hasMember(object: JsonObject, name: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, name) && object[name] !== undefined;
}

export function membersOf({ members, choices = [] }: BodySpec): [string, MemberSpec][] {
  const inChoices = choices.flatMap(({ cases }) => cases.flatMap(membersOf));
  return [...Object.entries(members), ...inChoices];
}

/** The members of a container or of a list's entry. */
export function membersBelow(owner: DataCodec<unknown>): ReadonlyMap<string, MemberSpec> {
  return (owner["~rule"]() as Rule & { members: ReadonlyMap<string, MemberSpec> }).members;
}
