import type { EffectiveType } from "../../../typedefs/effective_type.ts";
import { bitsInOrder } from "../../../typedefs/rule_of.ts";
import { typedefsUsedBy } from "../../bundle.ts";
import { valueType } from "../../shapes.ts";
import type { RustFile } from "../file.ts";
import type { Item } from "../item.ts";
import { fn } from "../items.ts";
import { assign, bodyOf, type Code, slice, statement, tried } from "../layout.ts";
import {
  displayed,
  kindOf,
  type Payload,
  reference,
  statementsOf,
  textFromInput,
} from "../payload.ts";
import { enumMessage, readBits } from "../restrictions.ts";
import { ERROR, support, YANG_NAME } from "../support.ts";
import { literal } from "../syntax.ts";
import { INPUT, kindPath } from "../traits.ts";
import { primitiveOf, scalar } from "./scalars.ts";
import { firstFit } from "./union.ts";

// The user's own types. Nothing is known of them but their text, so the YANG rules are held to that.

export function isPrimitive({ base }: EffectiveType): boolean {
  return base !== "enumeration" && base !== "bits" && base !== "union";
}

/** Whether a mapping is to anything but the primitive that the type has anyway. */
export function isForeign(file: RustFile, type: EffectiveType, mapped: string): boolean {
  const plain = valueType(type);
  return !isPrimitive(plain) || mapped !== primitiveOf(plain, file.options);
}

export function foreignTypes(file: RustFile, type: EffectiveType): string[] {
  const found = new Set<string>();
  const typedefs = new Set(typedefsUsedBy(type));
  for (const typedef of typedefs) {
    const mapped = file.options.mappings.of(typedef)?.type;
    if (!mapped) typedefsUsedBy(typedef.type).forEach((used) => typedefs.add(used));
    else if (isForeign(file, typedef.type, mapped)) found.add(mapped);
  }
  return [...found];
}

/** The statements that check `text`. */
function textChecks(item: Item, type: EffectiveType): Code[] {
  if (type.base === "bits") return [statement(tried(readBits(bitsInOrder(type))))];
  if (type.base === "enumeration") {
    const names = slice(type.enums.map(({ name }) => literal(name)));
    return [statement(tried(support("one_of", "text", names, YANG_NAME, enumMessage(type))))];
  }
  const { read, checks, type: primitive } = scalar(item, type);
  if (primitive === "()") return [statement(read.value)];
  const tests = statementsOf(checks("value"));
  const left = `let ${tests.length > 0 ? "value" : "_"}: ${primitive} =`;
  return [...read.steps, assign(left, read.value), ...tests];
}

/** Adds a function that checks an input against `type` and gives its kind, and gives its path. */
function checker(
  item: Item,
  type: EffectiveType,
  known = new Map<EffectiveType, string>(),
): string {
  const plain = valueType(type);
  if (known.has(plain)) return known.get(plain)!;
  const kind = kindOf(plain);
  let lines: Code[];
  if (plain.base === "union") {
    lines = [firstFit(plain, plain.members.map((member) => checker(item, member, known)))];
  } else {
    const text = textFromInput({ reads: "text", kind }, item.file.options.serde);
    lines = [...text, ...textChecks(item, plain), `Ok(${kindPath(kind as "String")})`];
  }
  const result = `Result<yang_support::Kind, ${ERROR}>`;
  const make = (head: string): Code => fn({ head, parameters: [INPUT], result }, lines);
  known.set(plain, item.helper("check", type.typedef?.name ?? type.base, make));
  return known.get(plain)!;
}

export function mappedPayload(item: Item, type: EffectiveType, mapped: string): Payload {
  const plain = valueType(type);
  if (!isForeign(item.file, type, mapped)) return scalar(item, plain);
  const common = { type: mapped, kind: kindOf(type, mapped), isChecked: true, print: displayed };
  const parsed = (text: string) => tried(support("parse", text, YANG_NAME));
  if (plain.base === "leafref") {
    const checks = () => ({ steps: [], tests: [] });
    return { ...common, read: bodyOf(parsed("text")), reads: "text", checks };
  }
  const check = checker(item, type);
  return {
    ...common,
    read: bodyOf(parsed("input.text"), [`${check}(input)?;`]),
    reads: "input",
    checks: (place) => ({
      steps: [],
      tests: [support("check_text", reference(place), check, YANG_NAME)],
    }),
    kindAt: (place) => support("kind_of", reference(place), check, YANG_NAME),
  };
}
