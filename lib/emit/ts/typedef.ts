import type { EffectiveType, TypedefEvent, TypeOf } from "../../typedefs/effective_type.ts";
import { listsNames } from "../../typedefs/members.ts";
import { typedefsUsedBy } from "../bundle.ts";
import type { TypeMapping } from "../registry.ts";
import type { TsFile } from "./file.ts";
import { ruleSource } from "./rules.ts";
import { call, group, indent, jsDoc, literal, objectKey, typed, unionOf } from "./syntax.ts";
import { decoded, plainType, wire } from "./types.ts";

/** A codec that a bundler can drop: one call, marked as pure, whose argument runs only later. */
export function codecConstant(
  name: string,
  type: string,
  maker: string,
  yangName: string,
  thunk: string,
): string {
  const args = indent(`${literal(yangName)},\n${thunk},`);
  return `export const ${name}: ${type} = /* @__PURE__ */ ${maker}(\n${args}\n);`;
}

function enumValues(file: TsFile, type: TypeOf<"enumeration">): string {
  if (!listsNames(type)) return `${file.typedef(type.typedef!)}.values`;
  const entries = type.enums.map((each) => `${jsDoc(each)}${objectKey(each.name)}: ${each.value}`);
  return `(${group("{", entries, "}")})`;
}

/** The type and the rule of a mapped typedef. Its values are checked by the YANG rules as ever. */
function mappedParts(file: TsFile, typedef: TypedefEvent, mapping: TypeMapping): [string, string] {
  const { type } = typedef;
  // A mapping applies to the YANG value, not to what another mapping made of it.
  const rule = ruleSource(file, type, (each) => !hasConversion(file, each));
  const target = file.mapped(mapping, "type");
  if (!mapping.decode) return [`${file.runtime("Narrows")}<${target}, ${plainType(type)}>`, rule];
  const convert = `${file.runtime("convert")}<${plainType(type)}, ${target}>`;
  return [
    target,
    call(convert, rule, file.mapped(mapping, "decode"), file.mapped(mapping, "encode")),
  ];
}

function hasConversion(file: TsFile, type: EffectiveType): boolean {
  return typedefsUsedBy(type).some((typedef) => file.mappings.inherited(typedef)?.decode);
}

/** The decoded type, the wire type and the codec of a typedef. */
export function declareTypedef(file: TsFile, typedef: TypedefEvent): string {
  const { type, module } = typedef;
  const name = file.symbols.nameOf(typedef);
  const qualify = (local: string): string => module ? `${module}:${local}` : local;
  const mapping = file.mappings.of(typedef);

  const isEnum = type.base === "enumeration" && !file.mappings.inherited(typedef);
  const json = isEnum ? name : unionOf(wire(file, type, module));
  const brand = qualify([...typedef.scope, typedef.name].join("/"));
  const [own, body] = mapping ? mappedParts(file, typedef, mapping) : [
    unionOf(decoded(file, type, brand)),
    isEnum ? enumValues(file, type) : ruleSource(file, type),
  ];
  const codecType = isEnum
    ? `${file.runtime("EnumCodec")}<${name}>`
    : `${file.runtime("Codec")}<${name}, ${name}Json>`;
  const maker = file.runtime(isEnum ? "enumCodec" : "codec");
  return [
    `${jsDoc(typedef)}${typed(`export type ${name} =`, own)};`,
    `${typed(`export type ${name}Json =`, json)};`,
    codecConstant(name, codecType, maker, qualify(typedef.name), `() => ${body}`),
  ].join("\n");
}
