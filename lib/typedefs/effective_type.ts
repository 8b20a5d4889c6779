import type { ErrorTexts } from "../codecs/rule.ts";
import type { Position } from "../diagnostics/position.ts";
import type { Status } from "../modules/status.ts";

/** The least and greatest value of a part of a range or length, in canonical form. */
export type Interval = readonly [low: string, high: string];

/** A `pattern` of a type or of one of its bases. */
export interface EffectivePattern extends ErrorTexts {
  /** As written. */
  readonly pattern: string;
  /** Whether values must not match it. */
  readonly invert: boolean;
  /** The XSD pattern that applies. It differs from `pattern` where anchors were taken off. */
  readonly xsd: string;
}

/** What a model says about a definition, for its readers. */
export interface Documentation {
  /** The `description`. */
  readonly description?: string | undefined;
  /** The `reference`. */
  readonly reference?: string | undefined;
  /** The `status`, where one is given. */
  readonly status?: Status | undefined;
}

/** An `enum`, with its value worked out. */
export interface EnumMember extends Documentation {
  /** The assigned name. */
  readonly name: string;
  /** The assigned number. */
  readonly value: number;
  /** Whether a `value` statement gives the number. */
  readonly explicit: boolean;
}

/** A `bit`, with its position worked out. */
export interface BitMember extends Documentation {
  /** The assigned name. */
  readonly name: string;
  /** The assigned position. */
  readonly position: number;
}

/** The values of an identityref. It is complete once all input has been read. */
export interface IdentitySet {
  /** Each identity as `module:name`, sorted. */
  names(): readonly string[];
}

/** The built-in integer types. */
export type IntegerBase =
  | "int8"
  | "int16"
  | "int32"
  | "int64"
  | "uint8"
  | "uint16"
  | "uint32"
  | "uint64";

/**
 * A type with all that it inherits: its built-in `base`, and the restrictions in force. `typedef`
 * is the typedef that its `type` statement names, if that is not a built-in type.
 */
export type EffectiveType =
  & { readonly typedef?: TypedefEvent | undefined }
  & (
    | {
      readonly base: IntegerBase;
      readonly range: readonly Interval[];
      readonly errors?: ErrorTexts | undefined;
    }
    | {
      readonly base: "decimal64";
      readonly fractionDigits: number;
      readonly range: readonly Interval[];
      readonly errors?: ErrorTexts | undefined;
    }
    | {
      readonly base: "string";
      readonly length: readonly Interval[];
      readonly errors?: ErrorTexts | undefined;
      /** The base's come first. */
      readonly patterns: readonly EffectivePattern[];
    }
    | {
      readonly base: "binary";
      readonly length: readonly Interval[];
      readonly errors?: ErrorTexts | undefined;
    }
    | { readonly base: "boolean" | "empty" }
    | { readonly base: "enumeration"; readonly enums: readonly EnumMember[] }
    | { readonly base: "bits"; readonly bits: readonly BitMember[] }
    | { readonly base: "union"; readonly members: readonly EffectiveType[] }
    | {
      readonly base: "identityref";
      readonly bases: readonly string[];
      readonly identities: IdentitySet;
    }
    | {
      readonly base: "leafref";
      readonly path: string;
      readonly requireInstance: boolean;
      /** The type of the leaf that the path leads to, where that is known. */
      target?: EffectiveType | undefined;
    }
    | { readonly base: "instance-identifier"; readonly requireInstance: boolean }
  );

export type Base = EffectiveType["base"];

/** The variant of EffectiveType that can have one of these bases. */
export type TypeOf<B extends Base, T = EffectiveType> = T extends { base: infer Own }
  ? [B & Own] extends [never] ? never : T
  : never;

/** A typedef, once all that it refers to is known. */
export interface TypedefEvent extends Documentation {
  /** Its module, also where a submodule defines it. A bare typedef has "". */
  readonly module: string;
  /** The module's newest revision date. */
  readonly revision: string | null;
  /** The module's own prefix. */
  readonly prefix: string | undefined;
  /** The typedef's own name. */
  readonly name: string;
  /** The names of the statements around it, from the outermost. Empty at the top level. */
  readonly scope: readonly string[];
  /** The effective type. */
  readonly type: EffectiveType;
  /** Its own or an inherited default, as written. */
  readonly default?: string | undefined;
  /** The default in the form of RFC 7951. */
  readonly defaultJson?: string | number | boolean | undefined;
  /** Its own or inherited units. */
  readonly units?: string | undefined;
  /** Where it stands in its input. */
  readonly position: Position;
}

/** The members of a union, with those of the unions in it. Any other type stands for itself. */
export function flatten(type: EffectiveType): EffectiveType[] {
  return type.base === "union" ? type.members.flatMap(flatten) : [type];
}
