import type { EffectiveType, TypedefEvent, TypeOf } from "../../typedefs/effective_type.ts";
import { listsNames } from "../../typedefs/members.ts";
import { restrictionsOf } from "../../typedefs/rule_of.ts";
import { typedefsUsedBy } from "../bundle.ts";
import { Namer, typeName } from "../names.ts";
import { valueType } from "../shapes.ts";
import type { Item, RustFile } from "./file.ts";
import { declareBits, declareEnum } from "./named.ts";
import { checks, displayed, patternConstants, type Payload, scalar } from "./scalars.ts";
import { block, docComment, literal, snakeCase } from "./syntax.ts";

const DERIVES = "Debug, Clone, PartialEq";

/** A payload, with the statements that check it once it is in `value`. */
interface Checked extends Payload {
  readonly checks: readonly string[];
  /** Statements that check `text` itself, where the payload is the user's and cannot be. */
  readonly textChecks: readonly string[];
}

export function declareTypedef(file: RustFile, typedef: TypedefEvent): void {
  const { module, type } = typedef;
  const mapped = file.mappings.of(typedef)?.type;
  const item: Item = {
    name: file.typedef(typedef),
    yangName: literal(module ? `${module}:${typedef.name}` : typedef.name),
    docs: docComment(typedef),
    foreign: mapped ? [mapped] : foreignTypes(file, type),
  };
  // The user's own type of that name is in scope, and takes its place.
  if (mapped === item.name) return;
  if (mapped) declareNewtype(file, item, type, foreignPayload(file, item, type, mapped));
  else declareType(file, item, type);
}

function foreignTypes(file: RustFile, type: EffectiveType): string[] {
  const found = new Set<string>();
  const typedefs = new Set(typedefsUsedBy(type));
  for (const typedef of typedefs) {
    const mapped = file.mappings.of(typedef)?.type;
    if (mapped) found.add(mapped);
    else for (const used of typedefsUsedBy(typedef.type)) typedefs.add(used);
  }
  return [...found];
}

/** Whether a type is an enum, struct or union of its own, rather than a payload. */
function isCompound(file: RustFile, type: EffectiveType): boolean {
  if (type.typedef) return listsNames(type) && !file.mappings.inherited(type.typedef);
  return type.base === "enumeration" || type.base === "bits" || type.base === "union";
}

function declareType(file: RustFile, item: Item, type: EffectiveType): void {
  if (!isCompound(file, type)) declareNewtype(file, item, type, payloadOf(file, item, type));
  else if (type.base === "enumeration") declareEnum(file, item, type);
  else if (type.base === "bits") declareBits(file, item, type);
  else if (type.base === "union") declareUnion(file, item, type);
}

function foreignPayload(file: RustFile, item: Item, type: EffectiveType, mapped: string): Checked {
  const plain = valueType(type);
  const own = scalar(file, item, plain);
  const tests = checks(file, item, plain, "value");
  if (mapped === own.type && !isCompound(file, { ...plain, typedef: undefined })) {
    return { ...own, checks: tests, textChecks: [] };
  }
  return {
    ...displayed(mapped, `${file.support}::parse(text, ${item.yangName})?`),
    checks: [],
    textChecks: tests.length > 0 ? [`let value: ${own.type} = ${own.parse};`, ...tests] : [],
  };
}

/** What a newtype or a union's variant holds. `part` names a helper type, if one is needed. */
function payloadOf(file: RustFile, item: Item, type: EffectiveType, part = "Target"): Checked {
  const base = type.typedef;
  const mapped = file.mappings.inherited(base)?.type;
  if (mapped) return foreignPayload(file, item, type, mapped);
  if (isCompound(file, type)) {
    const name = file.symbols.partName(file.bundle, item.name, part);
    const docs = `/// A part of [\`${item.name}\`].\n`;
    declareType(file, { ...item, name, docs, foreign: foreignTypes(file, type) }, type);
    return { ...displayed(name, "text.parse()?"), checks: [], textChecks: [] };
  }
  if (!base && type.base === "leafref" && type.target) return payloadOf(file, item, type.target);
  let value = "value";
  for (let inner = base; inner; inner = inner.type.typedef) value += ".0";
  const payload = base
    ? displayed(file.typedef(base), `${file.support}::parse(text, ${item.yangName})?`)
    : scalar(file, item, type);
  // A base type's own error says more than that the text did not parse.
  const parse = base && item.foreign.length === 0 ? "text.parse()?" : payload.parse;
  return { ...payload, parse, checks: checks(file, item, type, value), textChecks: [] };
}

/** The traits that a key in a map needs, as far as all that is inside the type has them. */
function keyTraits(item: Item, type: EffectiveType): string | undefined {
  const bases = new Set<string>();
  const types = new Set([type]);
  for (const each of types) {
    bases.add(each.base);
    if (each.base === "union") each.members.forEach((member) => types.add(member));
    if (each.base === "leafref" && each.target) types.add(each.target);
  }
  if (item.foreign.length > 0 || bases.has("decimal64")) return undefined;
  const isOrdered = !["union", "enumeration", "bits"].some((base) => bases.has(base));
  return isOrdered ? "Eq, Hash, PartialOrd, Ord" : "Eq, Hash";
}

function declareNewtype(file: RustFile, item: Item, type: EffectiveType, payload: Checked): void {
  file.declare(
    item,
    DERIVES,
    `pub struct ${item.name}(pub ${payload.type});`,
    keyTraits(item, type),
  );
  const constructor = block(`pub fn new(value: ${payload.type}) -> ${file.result}`, [
    ...payload.checks,
    "Ok(Self(value))",
  ]);
  const docs = payload.checks.length > 0 ? "/// Checks the value's range or length.\n" : "";
  // Where only the text can be checked, a `new` would promise what it cannot keep.
  const hasNew = payload.textChecks.length === 0;
  file.inherent(item, [
    ...patternConstants(valueType(type)),
    ...hasNew ? [docs + constructor] : [],
  ]);
  let parse = hasNew
    ? [`Self::new(${payload.parse})`]
    : [...payload.textChecks, `Ok(Self(${payload.parse}))`];
  if (payload.type === "()") parse = [`${payload.parse};`, "Self::new(())"];
  file.conversions(item, parse, [payload.print("self.0")]);
}

function declareUnion(file: RustFile, item: Item, union: TypeOf<"union">): void {
  const names = file.symbols.variantNames(file.bundle, item.name, union.members, (member) => {
    const wanted = typeName(member.typedef?.name ?? member.base);
    return wanted === "Self" ? "Self_" : wanted;
  });
  const variants = union.members.map((member, index) => {
    const name = names[index]!;
    const payload = payloadOf(file, item, member, name);
    // A typedef's own parser has made its checks.
    const isChecked = member.typedef &&
      Object.keys(restrictionsOf(member, member.typedef.type)).length === 0;
    return { member, name, payload: isChecked ? { ...payload, checks: [] } : payload };
  });
  const lines = variants.map(({ name, payload }) => `${name}(${payload.type}),`);
  file.declare(item, DERIVES, block(`pub enum ${item.name}`, lines), keyTraits(item, union));

  const prefixes = new Namer();
  file.inherent(
    item,
    variants.flatMap(({ member, name }) =>
      patternConstants(member, `${prefixes.claim(snakeCase(name).toUpperCase())}_`)
    ),
  );
  const attempts = variants.map(({ name, payload }) =>
    block("|text|", [
      ...payload.textChecks,
      `let value: ${payload.type} = ${payload.parse};`,
      ...payload.checks,
      `Ok(Self::${name}(value))`,
    ], "},").replace(/^(?=.)/gm, "    ")
  );
  const arms = variants.map(({ name, payload }) =>
    `Self::${name}(${payload.type === "()" ? "()" : "value"}) => ${
      payload.print("*value").replace("&*", "")
    },`
  );
  file.conversions(item, [
    `let members: [fn(&str) -> ${file.result}; ${variants.length}] = [\n${attempts.join("\n")}\n];`,
    block("match members.iter().find_map(|member| member(text).ok())", [
      "Some(value) => Ok(value),",
      `None => ${file.refusal(item, '"fits no member of the union"')},`,
    ]),
  ], [block("match self", arms)]);
}
