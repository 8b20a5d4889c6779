import type { EffectiveType, TypeOf } from "../../../typedefs/effective_type.ts";
import type { RenderOptions } from "../../target.ts";
import type { Item } from "../item.ts";
import { assign, type Body, bodyOf, call, type Expression, statement, tried } from "../layout.ts";
import { displayed, kindOf, type Payload, reference } from "../payload.ts";
import {
  identityTest,
  isNarrowed,
  lengthTests,
  patternTests,
  rangeMessage,
  rangesOf,
  rangeTest,
  rangeTests,
} from "../restrictions.ts";
import { support, YANG_NAME } from "../support.ts";

// The built-in types that need no declaration of their own.

/** The digits that an f64 is sure to keep. */
const FLOAT_DIGITS = 15;

export function primitiveOf(type: EffectiveType, { decimals }: RenderOptions): string {
  if (type.base === "decimal64") {
    return decimals === "exact" ? `yang_support::Decimal<${type.fractionDigits}>` : "f64";
  }
  if ("range" in type) return type.base.replace("uint", "u").replace("int", "i");
  const others: Record<string, string> = { binary: "Vec<u8>", empty: "()", boolean: "bool" };
  return others[type.base] ?? "String";
}

function reader(name: string, ...more: Expression[]): Body {
  return bodyOf(tried(support(name, "text", YANG_NAME, ...more)));
}

function written(text: Expression): Body {
  return bodyOf("f.write_str(&text)", [assign("let text =", text)]);
}

function decimal(type: TypeOf<"decimal64">, isExact: boolean): Partial<Payload> {
  const digits = String(type.fractionDigits);
  const scaled = support("scaled", "text", digits, YANG_NAME, rangeMessage(type));
  const steps = [assign("let scaled =", tried(scaled))];
  if (isExact) return { read: bodyOf(support("Decimal::from_scaled", "scaled"), steps) };
  // The range is checked before the value is rounded.
  if (isNarrowed(type)) steps.push(statement(tried(rangeTest(type, "scaled"))));
  const hasLongBound = isNarrowed(type) &&
    type.range.flat().some((bound) => bound.replace(/\D/g, "").length > FLOAT_DIGITS);
  return {
    read: bodyOf(support("to_float", "scaled", digits), steps),
    isChecked: true,
    print: (place) =>
      written(
        hasLongBound
          ? support("format_decimal_in", place, rangesOf(type), digits)
          : support("format_decimal", place, digits),
      ),
  };
}

/** Where a type differs from a string. */
function particulars(item: Item, type: EffectiveType): Partial<Payload> {
  switch (type.base) {
    case "decimal64":
      return decimal(type, item.file.options.decimals === "exact");
    case "binary":
      return {
        read: reader("binary"),
        print: (place) => written(support("format_binary", reference(place))),
      };
    case "empty":
      return { read: reader("empty"), print: () => bodyOf('f.write_str("")') };
    case "boolean":
      return { read: reader("parse") };
    case "identityref":
      return {
        read: bodyOf(support("qualified", "text", "input.type_name")),
        reads: "both",
        print: (place) =>
          bodyOf("f.pad(&text)", [
            assign("let text =", support("qualified", reference(place), YANG_NAME)),
          ]),
      };
    default:
      if (!("range" in type)) return {};
      return { read: reader("integer_or", rangeMessage(type)) };
  }
}

function testsOf(item: Item, type: EffectiveType, place: string): Expression[] {
  if ("range" in type) return rangeTests(item, type, place);
  if (type.base === "identityref") return [identityTest(type, place)];
  if (type.base === "instance-identifier") {
    item.file.needs.paths = true;
    return [support("instance_identifier", reference(place), YANG_NAME)];
  }
  return [
    ...type.base === "string" ? [support("characters", reference(place), YANG_NAME)] : [],
    ...lengthTests(type, place),
    ...patternTests(item, type, place),
  ];
}

/** A primitive, with all the restrictions of `type`. */
export function scalar(item: Item, type: EffectiveType): Payload {
  return {
    type: primitiveOf(type, item.file.options),
    kind: kindOf(type),
    read: bodyOf(call("String::from", "text")),
    reads: "text",
    isChecked: false,
    checks: (place) => ({ steps: [], tests: testsOf(item, type, place) }),
    print: displayed,
    ...particulars(item, type),
  };
}
