import { escapeCodePoint } from "../../pattern/classes.ts";
import { toEcmaScript } from "../../pattern/ecmascript.ts";
import { ANY_LENGTH } from "../../typedefs/builtins.ts";
import type {
  EffectiveType,
  Interval,
  TypedefEvent,
  TypeOf,
} from "../../typedefs/effective_type.ts";
import { listsNames } from "../../typedefs/members.ts";
import { restrictionsOf } from "../../typedefs/rule_of.ts";
import { base64Pattern, numeralPattern } from "./numerals.ts";

export type JsonSchema = Record<string, unknown>;

export interface TypeContext {
  /** The module whose identities need no prefix. */
  readonly module: string;
  /** The `$ref` for a type's typedef, or undefined where the type is to be spelt out. */
  refer(type: EffectiveType, typedef: TypedefEvent): string | undefined;
}

const EMPTY: JsonSchema = { type: "array", items: { type: "null" }, minItems: 1, maxItems: 1 };
const SPACE = "[ \\t\\n\\r]";
const ILLEGAL = "[\\u0000-\\u0008\\u000b\\u000c\\u000e-\\u001f\\ufdd0-\\ufdef\\ufffe\\uffff]";
const NAME = "[A-Za-z_][\\w.-]*";
const EQUALS = `[ \\t]*=[ \\t]*(?:'[^']*'|"[^"]*")`;
const KEY_PREDICATE = `\\[[ \\t]*(?:${NAME}:)?${NAME}${EQUALS}[ \\t]*\\]`;
const SOLE_PREDICATE = `\\[[ \\t]*(?:[1-9][0-9]*|\\.${EQUALS})[ \\t]*\\]`;
const PREDICATES = `(?:${SOLE_PREDICATE}|(?:${KEY_PREDICATE})*)`;
const INSTANCE_IDENTIFIER = `^(?=/${NAME}:)(?:/(?:${NAME}:)?${NAME}${PREDICATES})+$`;

/** An instance identifier that names a module where it does not change (RFC 7951 §6.11). */
export const NEEDLESS_MODULE: JsonSchema = {
  type: "string",
  pattern:
    `^(?:[^'"]|'[^']*'|"[^"]*")*(?:\\[[ \\t]*${NAME}:|/(${NAME}):(?:[^'":]|'[^']*'|"[^"]*")*/\\1:)`,
};

/** The RFC 7951 form of a type. */
export function schemaOf(type: EffectiveType, context: TypeContext): JsonSchema {
  const base = type.typedef;
  const $ref = base && context.refer(type, base);
  if (!base || !$ref) return spellOut(type, undefined, context);
  const narrows = listsNames(type) || Object.keys(restrictionsOf(type, base.type)).length > 0;
  return narrows ? { $ref, ...spellOut(type, base.type, context) } : { $ref };
}

function oneOfValues(values: readonly string[]): JsonSchema {
  // An empty `enum` is no valid schema.
  return values.length > 0 ? { type: "string", enum: values } : { not: {} };
}

function bounds(
  intervals: readonly Interval[],
  min: string,
  max: string,
  type: string,
): JsonSchema {
  const parts = intervals.map(([low, high]) => ({
    type,
    ...type === "string" && low === "0" ? {} : { [min]: Number(low) },
    ...Number.isSafeInteger(Number(high)) ? { [max]: Number(high) } : {},
  }));
  return parts.length === 1 ? parts[0]! : { type, anyOf: parts };
}

/** With `base`, only what the type adds to it. */
function spellOut(
  type: EffectiveType,
  base: EffectiveType | undefined,
  context: TypeContext,
): JsonSchema {
  switch (type.base) {
    case "int64":
    case "uint64":
      return { type: "string", pattern: numeralPattern(type.range, 0) };
    case "decimal64":
      return { type: "string", pattern: numeralPattern(type.range, type.fractionDigits) };
    case "string":
      return stringSchema(type, base);
    case "binary":
      return { type: "string", contentEncoding: "base64", pattern: base64Pattern(type.length) };
    case "boolean":
      return { type: "boolean" };
    case "empty":
      return EMPTY;
    case "enumeration":
      return oneOfValues(type.enums.map(({ name }) => name));
    case "bits":
      return bitsSchema(type);
    case "identityref": {
      const names = type.identities.names();
      const own = names.filter((name) => name.startsWith(`${context.module}:`));
      return oneOfValues([...names, ...own.map((name) => name.slice(context.module.length + 1))]);
    }
    case "instance-identifier":
      return { type: "string", pattern: INSTANCE_IDENTIFIER };
    case "union":
      return { anyOf: type.members.map((member) => schemaOf(member, context)) };
    case "leafref":
      if (type.target) return schemaOf(type.target, context);
      return { anyOf: [{ type: "string" }, { type: "number" }, { type: "boolean" }, EMPTY] };
    default:
      return bounds(type.range, "minimum", "maximum", "integer");
  }
}

function stringSchema(type: TypeOf<"string">, base: EffectiveType | undefined): JsonSchema {
  const { length, patterns = [] } = restrictionsOf(type, base);
  const matching = (pattern: string): JsonSchema => ({ type: "string", pattern });
  const sources = (inverted: boolean): string[] =>
    patterns.filter(({ invert = false }) => invert === inverted)
      .map(({ pattern }) => toEcmaScript(pattern));
  const [first, ...others] = sources(false);
  const refused = [...base ? [] : [ILLEGAL], ...sources(true)];
  return {
    ...bounds(length ? type.length : ANY_LENGTH, "minLength", "maxLength", "string"),
    ...first === undefined ? {} : { pattern: first },
    ...others.length > 0 ? { allOf: others.map(matching) } : {},
    ...refused.length > 0 ? { not: matching(refused.join("|")) } : {},
  };
}

function bitsSchema({ bits }: TypeOf<"bits">): JsonSchema {
  const names = bits.map(({ name }) =>
    [...name].map((c) => escapeCodePoint(c.codePointAt(0)!)).join("")
  );
  const words = names.length > 0
    ? `(?:(?:${names.join("|")})(?:${SPACE}+|$)){0,${names.length}}`
    : "";
  return {
    type: "string",
    pattern: `^${SPACE}*${words}$`,
    not: { type: "string", pattern: "(?:^|\\s)(\\S+)\\s+(?:\\S+\\s+)*\\1(?:\\s|$)" },
  };
}
