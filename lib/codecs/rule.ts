/** One reason why a value was refused. */
export interface Issue {
  /** The rule broken: "type", "range", "length", "pattern", "enum", "union" and so on. */
  readonly code: string;
  /** The model's `error-message` where it has one, or else the rule in words. */
  readonly message: string;
  /** The model's `error-app-tag`. */
  readonly errorAppTag?: string;
  /** In a document, the member names and indexes that lead to the value. */
  readonly path?: readonly (string | number)[];
}

/** What a model says of a value that breaks a restriction (RFC 7950 §7.5.4). */
export interface ErrorTexts {
  /** The `error-message`. */
  readonly errorMessage?: string;
  /** The `error-app-tag`. */
  readonly errorAppTag?: string;
}

/** One way in which a value could have been right. A union has several. */
export interface Alternative {
  readonly reason: string;
  /** The typedef whose pattern failed. */
  readonly typeName?: string | undefined;
}

/** A refusal. Each rule makes its own beforehand, so that refusing a value allocates nothing. */
export class Refusal {
  /** The rule broken, in words. */
  readonly reason: string;
  readonly texts: ErrorTexts;
  readonly result: { readonly ok: false; readonly issues: readonly Issue[] };
  readonly alternatives: readonly Alternative[];

  constructor(
    code: string,
    why: string | readonly Alternative[],
    texts: ErrorTexts = {},
    issues?: readonly Issue[],
  ) {
    this.alternatives = typeof why === "string" ? [{ reason: why }] : why;
    const reason = typeof why === "string" ? why : inWords(why);
    const { errorMessage: message = reason, errorAppTag } = texts;
    const issue = errorAppTag === undefined ? { code, message } : { code, message, errorAppTag };
    this.reason = reason;
    this.texts = texts;
    issues ??= Object.freeze([Object.freeze(issue)]);
    this.result = Object.freeze({ ok: false, issues });
  }

  get code(): string {
    return this.result.issues[0]!.code;
  }

  /** The rule broken, and the model's own words for it. */
  get explanation(): string {
    const { errorMessage } = this.texts;
    return errorMessage === undefined ? this.reason : `${this.reason} (${errorMessage})`;
  }
}

/** Types come first. Where there are several, their patterns are shown only if they are short. */
function inWords(alternatives: readonly Alternative[]): string {
  const reasons = (some: readonly Alternative[]): string =>
    [...new Set(some.map(({ reason }) => reason))].join("; or ");
  const named = alternatives.filter(({ typeName }) => typeName !== undefined);
  if (named.length === 0) return reasons(alternatives);
  const names = [...new Set(named.map(({ typeName }) => typeName))];
  const last = names.pop();
  const head = `is not a valid ${names.length > 0 ? `${names.join(", ")} or ` : ""}${last}`;
  if (alternatives.length === 1 || reasons(named).length <= 120) {
    return `${head}: it ${reasons(alternatives)}`;
  }
  const others = reasons(alternatives.filter(({ typeName }) => typeName === undefined));
  return others ? `${head}; failing that, it ${others}` : head;
}

/** Where a value stands, as far as that changes how it is read. */
export interface Reading {
  /** Takes nothing but the forms of RFC 7951. */
  readonly strict: boolean;
  /** The module of an identity that has no prefix. */
  readonly module: string;
  /** The module that a prefix stands for, where prefixes are not module names. */
  readonly moduleOf?: (prefix: string) => string | undefined;
  /** In a `default`, an integer may be hexadecimal or octal (RFC 7950 §9.2.1). */
  readonly inModel?: boolean;
}

export interface PatternRestriction extends ErrorTexts {
  readonly pattern: string;
  readonly invert?: boolean;
  /** The typedef that has the pattern, for messages. */
  readonly typeName?: string;
}

/** Ranges and lengths are in YANG's notation, with numbers for all bounds but a length's `max`. */
export interface Restrictions extends ErrorTexts {
  readonly range?: string;
  readonly length?: string;
  readonly patterns?: readonly PatternRestriction[];
  /** The enums or bits that remain. */
  readonly names?: readonly string[];
}

/** How the values of one type are read and written. A reader returns the value or a refusal. */
export interface Rule {
  fromJson(json: unknown, reading: Reading): unknown;
  fromText(text: string, reading: Reading): unknown;
  /** The RFC 7951 form, or undefined where `value` is of the wrong JavaScript type. */
  toJson(value: unknown): unknown;
  /** This rule, narrowed. */
  restrict?(restrictions: Restrictions): Rule;
}

/** The lexical form of a value, from its RFC 7951 form. */
export function jsonToText(json: unknown): string {
  return Array.isArray(json) ? "" : String(json);
}

/** A rule for a type that is a string in JSON. */
export function textRule(
  fromText: Rule["fromText"],
  toJson: Rule["toJson"] = (value) => typeof value === "string" ? value : undefined,
): Rule {
  const notString = new Refusal("type", "must be a string");
  return {
    fromJson: (json, reading) => typeof json === "string" ? fromText(json, reading) : notString,
    fromText,
    toJson,
  };
}

/** A few names, for a message. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 12).map((name) => JSON.stringify(name)).join(", ");
  return names.length > 12 ? `${shown} and ${names.length - 12} more` : shown;
}

/** A test for the intervals in a text such as "1..5 | 9". */
export function intervals<N extends number | bigint>(
  text: string,
  read: (bound: string) => N,
): (value: N) => boolean {
  const bounds = text.split("|").flatMap((part) => {
    const [low = "", high = low] = part.trim().split("..");
    return [read(low), read(high)];
  });
  return (value) => {
    for (let i = 0; i < bounds.length; i += 2) {
      if (value <= bounds[i + 1]!) return value >= bounds[i]!;
    }
    return false;
  };
}
