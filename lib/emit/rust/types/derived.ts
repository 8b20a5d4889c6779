import type { EffectiveType, TypedefEvent } from "../../../typedefs/effective_type.ts";
import { restrictionsOf } from "../../../typedefs/rule_of.ts";
import { valueType } from "../../shapes.ts";
import type { RustFile } from "../file.ts";
import type { Item } from "../item.ts";
import { assign, type Body, bodyOf, call, type Code, tried } from "../layout.ts";
import { displayed, kindOf, member, type Payload } from "../payload.ts";
import { lengthTests, patternTests, rangeTests } from "../restrictions.ts";
import { scalar } from "./scalars.ts";

// Payloads that are other generated types.

/** The generated type at `path`, which stands for `type` and makes its own checks. */
export function generated(file: RustFile, path: string, type: EffectiveType): Payload {
  const { base, typedef } = valueType(type);
  const needsInput = base === "union" || base === "identityref";
  return {
    type: path,
    kind: kindOf(type, file.options.mappings.inherited(typedef)?.type),
    read: bodyOf(needsInput ? tried(call(`${path}::from_input`, "input")) : "text.parse()?"),
    reads: needsInput ? "input" : "text",
    isChecked: true,
    checks: (place) => ({ steps: [], tests: [member(place, "validate()")] }),
    print: displayed,
    kindAt: (place) => member(place, "json_kind()"),
  };
}

/** The typedefs that a type is derived from, the nearest first. */
function basesOf({ typedef }: EffectiveType): TypedefEvent[] {
  return typedef ? [typedef, ...basesOf(typedef.type)] : [];
}

/** Wraps a primitive in the newtypes of a type's bases, unchecked. */
export function wrapped(file: RustFile, type: EffectiveType, primitive: Body): Body {
  return basesOf(type).reduceRight(
    ({ steps, value }, base) =>
      bodyOf(
        call(file.typedef(base), "value"),
        value === "value" ? steps : [...steps, assign("let value =", value)],
      ),
    primitive,
  );
}

/** The place of the primitive. It goes step by step, as the editions format `.0.0` differently. */
function unwrapped(type: EffectiveType, outer: string): [steps: Code[], place: string] {
  const steps: Code[] = [];
  let place = outer;
  for (const _ of basesOf(type)) {
    if (place.endsWith(".0")) steps.push(`let base = &${place};`);
    place = place.endsWith(".0") ? "base.0" : member(place, "0");
  }
  return [steps, place];
}

/** The type of `base`. Where `type` restricts it, its own rules and messages come first. */
export function derived(item: Item, type: EffectiveType, base: TypedefEvent): Payload {
  const plain = generated(item.file, item.file.typedef(base), base.type);
  if (Object.keys(restrictionsOf(type, base.type)).length === 0) return plain;
  const primitive = scalar(item, type);
  return {
    ...plain,
    read: wrapped(item.file, type, primitive.read),
    isChecked: primitive.isChecked,
    checks(outer) {
      const [steps, place] = unwrapped(type, outer);
      // A range is within its base's.
      if ("range" in type) {
        const tests = rangeTests(item, type, place);
        return { steps: tests.length > 0 ? steps : [], tests };
      }
      const tests = [
        ...lengthTests(type, place, base.type),
        ...plain.checks(outer).tests,
        ...patternTests(item, type, place, base.type),
      ];
      return { steps, tests };
    },
    print(outer) {
      if (primitive.type !== "f64") return displayed(outer);
      const [steps, place] = unwrapped(type, outer);
      const body = primitive.print(place);
      return bodyOf(body.value, [...steps, ...body.steps]);
    },
  };
}
