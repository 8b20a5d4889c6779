import { enumeration } from "./names.ts";
import {
  type Issue,
  jsonToText,
  type Reading,
  Refusal,
  type Restrictions,
  type Rule,
} from "./rule.ts";

/** Tells apart the types that YANG names. A derived type has its base's brands too. */
export type Brand<Name extends string> = { readonly "~yang": { readonly [N in Name]: true } };

/** Adds a brand to the members of a union that carry brands, which literals do not. */
export type Branded<T, Name extends string> = T extends Brand<never> ? T & Brand<Name> : T;

/** A mapped type with no conversion must be a narrowing of what the codec decodes. */
export type Narrows<Mapped extends Decoded, Decoded> = Mapped;

/** How a JSON value is read. */
export interface ParseOptions {
  /** Refuses what RFC 7951 does not allow: an array for bits, a number for 64-bit or decimal. */
  readonly strict?: boolean;
}

export type ParseResult<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly issues: readonly Issue[] };

/** Standard Schema, version 1. */
export interface StandardProps<T, Json> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (json: unknown) =>
    | { readonly value: T; readonly issues?: undefined }
    | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Json; readonly output: T } | undefined;
}

/** Reads and writes the values of one YANG type. */
export interface Codec<T, Json> {
  /** As in "module:typedef". */
  readonly yangName: string;
  /** Reads an RFC 7951 value, or throws an error that names the rule broken. */
  parse(json: unknown, options?: ParseOptions): T;
  /** Reads an RFC 7951 value, and never throws. */
  safeParse(json: unknown, options?: ParseOptions): ParseResult<T>;
  /** Writes the canonical RFC 7951 form. */
  toJson(value: T): Json;
  /** Reads YANG's lexical form, as in XML or a form field. */
  fromString(text: string): T;
  /** Writes the canonical text. */
  format(value: T): string;
  readonly "~standard": StandardProps<T, Json>;
  readonly "~rule": () => Rule;
}

export interface EnumCodec<T extends string> extends Codec<T, T> {
  /** The number of each name. */
  readonly values: { readonly [Name in T]: number };
}

/** What a codec throws. */
export class YangValueError extends Error {
  override readonly name = "YangValueError";
  readonly issues: readonly Issue[];

  constructor(message: string, issues: readonly Issue[]) {
    super(message);
    this.issues = issues;
  }
}

/** A value for a message, of bounded length. */
export function showValue(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  }
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** `build` runs at the first use, so that importing a codec costs next to nothing. */
export function codec<T, Json>(yangName: string, build: () => Rule): Codec<T, Json> {
  const module = yangName.slice(0, Math.max(0, yangName.indexOf(":")));
  const lenient: Reading = { strict: false, module };
  const strict: Reading = { strict: true, module };
  let built: Rule | undefined;
  const rule = (): Rule => built ??= build();

  function accept(value: unknown, input: unknown): T {
    if (!(value instanceof Refusal)) return value as T;
    const message = `invalid ${yangName} (${showValue(input)}): ${value.explanation}`;
    throw new YangValueError(message, value.result.issues);
  }
  function safeParse(json: unknown, options?: ParseOptions): ParseResult<T> {
    const value = (built ??= build()).fromJson(json, options?.strict ? strict : lenient);
    return value instanceof Refusal ? value.result : { ok: true, value: value as T };
  }
  function toJson(value: T): Json {
    const json = rule().toJson(value);
    // A cast or a conversion can produce anything, and nothing invalid should reach a device.
    accept(rule().fromJson(json, strict), value);
    return json as Json;
  }
  return {
    yangName,
    parse: (json, options) =>
      accept(rule().fromJson(json, options?.strict ? strict : lenient), json),
    safeParse,
    toJson,
    fromString: (text) => accept(rule().fromText(String(text), strict), text),
    format: (value) => jsonToText(toJson(value)),
    "~standard": {
      version: 1,
      vendor: "yangtype",
      validate(json) {
        const result = safeParse(json);
        return result.ok ? { value: result.value } : { issues: result.issues };
      },
    },
    "~rule": rule,
  };
}

export function enumCodec<T extends string>(
  yangName: string,
  values: () => EnumCodec<T>["values"],
): EnumCodec<T> {
  let known: EnumCodec<T>["values"] | undefined;
  const plain = codec<T, T>(yangName, () => enumeration(Object.keys(values())));
  const get = (): EnumCodec<T>["values"] => known ??= Object.freeze(values());
  return Object.defineProperty(plain, "values", { get, enumerable: true }) as EnumCodec<T>;
}

/** The rule of another codec, narrowed by `restrictions`. */
export function derive(base: { readonly "~rule": () => Rule }, restrictions?: Restrictions): Rule {
  const rule = base["~rule"]();
  return (restrictions && rule.restrict?.(restrictions)) ?? rule;
}
