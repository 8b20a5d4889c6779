import type { EffectiveType } from "../../../typedefs/effective_type.ts";
import { restrictionsOf } from "../../../typedefs/rule_of.ts";
import { valueType } from "../../shapes.ts";
import { DISPLAY, type Item } from "../item.ts";
import { fn } from "../items.ts";
import { assign, bodyOf, call, type Code, linesOf, prefixed, statement } from "../layout.ts";
import { lintsOfNames } from "../lints.ts";
import { type Payload, readInto, textFromInput, verdictOf } from "../payload.ts";
import { addPatternConstants, isNarrowed } from "../restrictions.ts";
import { RESULT } from "../support.ts";
import {
  fromInput,
  implementAsRef,
  implementConversions,
  implementDefault,
  implementTryFrom,
  jsonKind,
} from "../traits.ts";
import { wrapped } from "./derived.ts";
import { isPrimitive } from "./mapped.ts";
import { primitiveOf } from "./scalars.ts";

const CHECKED = ["let value = Self(value);", "value.validate()?;", "Ok(value)"];

/** Whether a `new` that took a mapped type would skip a range, a length or a string's rules. */
function isRestricted(type: EffectiveType): boolean {
  if (type.base === "string" || type.base === "decimal64") return true;
  if (type.base === "binary") return restrictionsOf(type).length !== undefined;
  return "range" in type && isNarrowed(type);
}

function constructors(
  item: Item,
  type: EffectiveType,
  payload: Payload,
  hasChecks: boolean,
): Code[] {
  const signature = { head: "pub fn new", parameters: [`value: ${payload.type}`], result: RESULT };
  if (!hasChecks) {
    return [
      prefixed("/// Wraps a value. Every one is allowed.\n", fn(signature, ["Ok(Self(value))"])),
    ];
  }
  if (!item.isForeign) {
    return [prefixed("/// Wraps a value, if the type allows it.\n", fn(signature, CHECKED))];
  }
  // A mapped type is checked on its text, and `new` cannot ask that it has one.
  if (item.facts.foreign.includes(payload.type) && isRestricted(valueType(type))) return [];
  return [
    prefixed(
      "/// Wraps a value unchecked. `try_from` checks it.\n",
      fn(signature, ["Ok(Self(value))"]),
    ),
  ];
}

function borrowed(type: string): string {
  return type === "String" ? "str" : type === "Vec<u8>" ? "[u8]" : type;
}

/** To and from the field's type, and the primitive at the bottom of its bases. */
function implementWrapping(item: Item, type: EffectiveType, payload: Payload): void {
  const lines = item.isForeign ? CHECKED : ["Self::new(value)"];
  // Every type has its `TryFrom<&str>` already.
  if (!/^&.*\bstr$/.test(payload.type)) {
    implementTryFrom(item, ["value", payload.type], DISPLAY, lines);
  }
  implementAsRef(item, borrowed(payload.type), "&self.0");
  const primitive = primitiveOf(type, item.file.options);
  const wrapsBase = isPrimitive(type) && type.base !== "leafref" && primitive !== payload.type;
  if (item.isForeign || !wrapsBase) return;
  // A mapping of a base to the primitive would have made that the field's type.
  const { steps, value } = wrapped(item.file, type, bodyOf("value"));
  implementTryFrom(item, ["value", primitive], undefined, [
    ...steps,
    assign("let value =", value),
    ...lines,
  ]);
  implementAsRef(item, borrowed(primitive), "self.0.as_ref()");
}

export function declareNewtype(
  item: Item,
  type: EffectiveType,
  payload: Payload,
  derives: readonly string[],
): void {
  const text = item.facts.default;
  const isLiteral = /^([iu]\d+|bool)$/.test(payload.type) && !item.isForeign;
  const isZero = isLiteral && (text === "0" || text === "false");
  const declaration = statement(call(`pub struct ${item.name}`, `pub ${payload.type}`));
  item.declare(isZero ? [...derives, "Default"] : derives, declaration, lintsOfNames(item.name));

  const checks = payload.checks("self.0");
  const hasChecks = checks.tests.length > 0;
  const [steps, value] = readInto(payload);
  const read = [
    ...steps,
    hasChecks && !payload.isChecked ? `Self::new(${value})` : `Ok(Self(${value}))`,
  ];
  const { serde } = item.file.options;
  addPatternConstants(item, valueType(type));
  const methods = [
    ...constructors(item, type, payload, hasChecks),
    item.validate("Checks the value again, as the field is public.", linesOf(verdictOf(checks))),
  ];
  if (payload.reads !== "text") {
    methods.push(fromInput(item, [...textFromInput(payload, serde), ...read]));
  }
  if (serde && payload.kind === "union") {
    methods.push(jsonKind(item, [statement(payload.kindAt!("self.0"), "")]));
  }
  item.inherent(methods);
  if (!isZero) implementDefault(item, isLiteral ? `Self(${text})` : undefined);
  implementConversions(item, {
    parse: payload.reads === "text" ? read : undefined,
    print: linesOf(payload.print("self.0")),
    kind: payload.kind,
  });
  implementWrapping(item, type, payload);
}
