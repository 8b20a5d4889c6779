import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { valueType } from "../shapes.ts";
import { DISPLAY } from "./item.ts";
import {
  assign,
  type Body,
  bodyOf,
  call,
  type Code,
  type Expression,
  statement,
  tried,
} from "./layout.ts";
import { type Kind, kindPath } from "./traits.ts";

/**
 * What a newtype or a union's variant holds. A `place` is where its value is: `self.0`, `value`, or
 * `*value` behind a reference.
 */
export interface Payload {
  readonly type: string;
  readonly kind: Kind;
  /** Makes a value from `text`, `input`, or both. */
  readonly read: Body;
  readonly reads: "text" | "input" | "both";
  /** Whether `read` has made the checks. */
  readonly isChecked: boolean;
  checks(place: string): Checks;
  print(place: string): Body;
  /** For a union: which kind of JSON value this one is. */
  kindAt?(place: string): Expression;
}

export interface Checks {
  readonly steps: readonly Code[];
  /** Each gives a `Result` of `()`. */
  readonly tests: readonly Expression[];
}

export function reference(place: string): string {
  return place.startsWith("*") ? place.slice(1) : `&${place}`;
}

export function member(place: string, name: string): string {
  return `${place.replace(/^\*/, "")}.${name}`;
}

export function displayed(place: string): Body {
  return bodyOf(call(`${DISPLAY}::fmt`, reference(place), "f"));
}

/** Statements that return at the first test to fail. */
export function statementsOf({ steps, tests }: Checks): Code[] {
  return [...steps, ...tests.map((test) => statement(tried(test)))];
}

/** A body whose value is the verdict. */
export function verdictOf({ steps, tests }: Checks): Body {
  return bodyOf(tests.at(-1) ?? "Ok(())", statementsOf({ steps, tests: tests.slice(0, -1) }));
}

/** The statements that read a payload, and the name of the value after them. */
export function readInto({ read, type }: Payload): [steps: Code[], value: string] {
  if (type === "()") return [[...read.steps, statement(read.value)], "()"];
  return [[...read.steps, assign("let value =", read.value)], "value"];
}

/** Takes `text` from `input`, if that was the right kind of JSON value. */
export function textFromInput(
  { reads, kind }: Pick<Payload, "reads" | "kind">,
  serde = false,
): Code[] {
  if (reads === "input") return [];
  const isKnown = serde && kind !== "unknown" && kind !== "union";
  return [`let text = ${isKnown ? `input.text_of(${kindPath(kind)})?` : "input.text"};`];
}

/** RFC 7951 §6. Of a type that is not defined, only the Rust type that it is `mapped` to tells. */
export function kindOf(type: EffectiveType, mapped = ""): Kind {
  const { base } = valueType(type);
  if (base === "union") return "union";
  if (base === "boolean") return "Boolean";
  if (base === "empty") return "Empty";
  if (base !== "leafref") return /^u?int(8|16|32)$/.test(base) ? "Number" : "String";
  return /^[iu](8|16|32)$/.test(mapped) ? "Number" : mapped === "bool" ? "Boolean" : "unknown";
}
