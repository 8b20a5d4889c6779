import { jsonToText, Refusal } from "../../codecs/rule.ts";
import type { EffectiveType, TypedefEvent, TypeOf } from "../../typedefs/effective_type.ts";
import { listsNames } from "../../typedefs/members.ts";
import { ruleOf } from "../../typedefs/rule_of.ts";
import { typeName } from "../names.ts";
import type { RustFile } from "./file.ts";
import { Item } from "./item.ts";
import type { Payload } from "./payload.ts";
import { docComment } from "./syntax.ts";
import { derived, generated } from "./types/derived.ts";
import { foreignTypes, isForeign, isPrimitive, mappedPayload } from "./types/mapped.ts";
import { declareBits, declareEnum } from "./types/named.ts";
import { declareNewtype } from "./types/newtype.ts";
import { scalar } from "./types/scalars.ts";
import { declareUnion, type Variant } from "./types/union.ts";

// Chooses the Rust type of a typedef.

export function declareTypedef(file: RustFile, typedef: TypedefEvent): void {
  const { module, type } = typedef;
  const mapped = file.options.mappings.of(typedef)?.type;
  const name = file.typedef(typedef);
  // The user's own type of that name is in scope, and takes its place.
  if (mapped === name) return;
  const item = new Item(file, {
    name,
    yangName: module ? `${module}:${typedef.name}` : typedef.name,
    docs: docComment(typedef),
    foreign: mapped
      ? [mapped].filter(() => isForeign(file, type, mapped))
      : foreignTypes(file, type),
    default: defaultText(typedef),
  });
  if (!mapped) declareType(item, type);
  else declareNewtype(item, type, mappedPayload(item, type, mapped), derivesOf(item, type));
}

/** A text that `FromStr` reads as the default. In a union, the canonical one may be another member. */
function defaultText(
  { module, type, default: written, defaultJson }: TypedefEvent,
): string | undefined {
  if (defaultJson === undefined) return undefined;
  const rule = ruleOf(type);
  const read = (text: string): unknown => rule.fromText(text, { strict: true, module });
  const texts = [jsonToText(defaultJson), written!].filter((text) =>
    !(read(text) instanceof Refusal)
  );
  const isExact = (text: string): boolean =>
    String(rule.toJson(read(text))) === String(defaultJson) &&
    typeof rule.toJson(read(text)) === typeof defaultJson;
  return texts.find(isExact) ?? texts[0];
}

/** Whether a type is an enum, struct or union of its own, rather than a payload. */
function isCompound(file: RustFile, type: EffectiveType): boolean {
  if (type.typedef) return listsNames(type) && !file.options.mappings.inherited(type.typedef);
  return !isPrimitive(type);
}

function declareType(item: Item, type: EffectiveType): void {
  const derives = derivesOf(item, type);
  if (!isCompound(item.file, type)) declareNewtype(item, type, payloadOf(item, type), derives);
  else if (type.base === "enumeration") declareEnum(item, type);
  else if (type.base === "bits") declareBits(item, type);
  else if (type.base === "union") declareUnion(item, type, variantsOf(item, type), derives);
}

/** `part` names a helper type, if one is needed. */
function payloadOf(item: Item, type: EffectiveType, part = "Target"): Payload {
  const { file } = item;
  const mapped = file.options.mappings.inherited(type.typedef)?.type;
  if (mapped) return mappedPayload(item, type, mapped);
  if (isCompound(file, type)) {
    const name = file.symbols.partName(file.bundle, item.name, part);
    const docs = `/// A part of [\`${item.name}\`].\n`;
    const { yangName } = item.facts;
    declareType(new Item(file, { name, yangName, docs, foreign: foreignTypes(file, type) }), type);
    return generated(file, name, type);
  }
  if (type.typedef) return derived(item, type, type.typedef);
  return type.base === "leafref" && type.target ? payloadOf(item, type.target) : scalar(item, type);
}

function variantsOf(item: Item, union: TypeOf<"union">): Variant[] {
  const { symbols, bundle } = item.file;
  const names = symbols.variantNames(bundle, item.name, union.members, (member) => {
    const wanted = typeName(member.typedef?.name ?? member.base);
    return wanted === "Self" ? "Self_" : wanted;
  });
  return union.members.map((member, index) => {
    const name = names[index]!;
    return { member, name, payload: payloadOf(item, member, name) };
  });
}

/** With the traits that a key in a map needs, as far as all that is inside the type has them. */
function derivesOf(item: Item, type: EffectiveType): string[] {
  const bases = new Set<string>();
  const types = new Set([type]);
  for (const each of types) {
    bases.add(each.base);
    if (each.base === "union") each.members.forEach((member) => types.add(member));
    if (each.base === "leafref" && each.target) types.add(each.target);
  }
  const derives = ["Debug", "Clone", "PartialEq"];
  const hasFloat = bases.has("decimal64") && item.file.options.decimals !== "exact";
  if (item.isForeign || hasFloat) return derives;
  const isOrdered = !["union", "enumeration", "bits"].some((base) => bases.has(base));
  return [...derives, "Eq", "Hash", ...isOrdered ? ["PartialOrd", "Ord"] : []];
}
