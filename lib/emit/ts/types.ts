import type { EffectiveType, TypeOf } from "../../typedefs/effective_type.ts";
import { listsNames, namesOf } from "../../typedefs/members.ts";
import { restrictionsOf } from "../../typedefs/rule_of.ts";
import { dependsOnLeaf } from "../shapes.ts";
import type { TsFile } from "./file.ts";
import { group, jsDoc, literal, propertyName, unionOf } from "./syntax.ts";

// The TypeScript types of a YANG type: decoded, and as on the wire.

function primitive(type: EffectiveType): string | undefined {
  if (type.base === "int64" || type.base === "uint64") return "bigint";
  if (type.base === "binary") return "Uint8Array";
  if (["decimal64", "string", "instance-identifier"].includes(type.base)) return "string";
  return "range" in type ? "number" : undefined;
}

function quoted(names: readonly string[]): string[] {
  return names.map(literal);
}

function flags(file: TsFile, type: TypeOf<"bits">): string {
  const base = type.typedef;
  if (!base) {
    const members = type.bits.map((bit) => `${jsDoc(bit)}${propertyName(bit.name)}: boolean`);
    return group("{", members, "}", ";");
  }
  const kept = new Set(type.bits.map(({ name }) => name));
  const removed = namesOf(base.type)!.filter(({ name }) => !kept.has(name));
  const members = removed.map(({ name }) => `${propertyName(name)}: false`);
  return file.typedef(base) + (removed.length > 0 ? ` & ${group("{", members, "}", ";")}` : "");
}

/**
 * The members of the decoded type. `brand` goes on primitives. It goes on a type that another
 * typedef names only if `isOwn`, so that a union's member types fit the union.
 */
export function decoded(
  file: TsFile,
  type: EffectiveType,
  brand: string | undefined,
  isOwn = true,
): string[] {
  const base = type.typedef;
  const branded = (text: string): string =>
    brand === undefined ? text : `${text} & ${file.runtime("Brand")}<${literal(brand)}>`;
  if (base && file.mappings.inherited(base)) return [file.typedef(base)];
  if (base && !listsNames(type)) {
    const name = file.typedef(base);
    if (!isOwn && Object.keys(restrictionsOf(type, base.type)).length === 0) return [name];
    if (primitive(type)) return [branded(name)];
    const isMixed = brand !== undefined && (type.base === "union" || type.base === "leafref");
    return [isMixed ? `${file.runtime("Branded")}<${name}, ${literal(brand)}>` : name];
  }
  switch (type.base) {
    case "boolean":
      return ["boolean"];
    case "empty":
      return ["null"];
    case "enumeration":
      return quoted(type.enums.map(({ name }) => name));
    case "bits":
      return [flags(file, type)];
    case "identityref":
      return quoted(type.identities.names());
    case "union":
      return type.members.flatMap((member) => decoded(file, member, brand, false));
    case "leafref":
      if (type.target) return decoded(file, type.target, brand, isOwn);
      return ["string", "number", "boolean", "null"];
    default:
      return [branded(primitive(type)!)];
  }
}

/** The members of the RFC 7951 type. An identity of `module` may come without its name. */
export function wire(file: TsFile, type: EffectiveType, module: string, inLeaf = false): string[] {
  const { typedef } = type;
  const isSame = !dependsOnLeaf(type) || (!inLeaf && typedef?.module === module);
  if (typedef && !listsNames(type) && isSame) return [`${file.typedef(typedef)}Json`];
  switch (type.base) {
    case "boolean":
      return ["boolean"];
    case "empty":
      return ["readonly [null]"];
    case "enumeration":
      return quoted(type.enums.map(({ name }) => name));
    case "identityref": {
      const names = type.identities.names();
      const own = names.filter((name) => name.startsWith(`${module}:`));
      return quoted([...names, ...own.map((name) => name.slice(module.length + 1))]);
    }
    case "union":
      return type.members.flatMap((member) => wire(file, member, module, inLeaf));
    case "leafref":
      if (type.target) return wire(file, type.target, module, inLeaf);
      return ["string", "number", "boolean", "readonly [null]"];
    default:
      return [primitive(type) === "number" ? "number" : "string"];
  }
}

/** The decoded type without brands or mappings: what a mapping converts, or else narrows. */
export function plainType(type: EffectiveType): string {
  const members = (each: EffectiveType): string[] => {
    if (each.base === "union") return each.members.flatMap(members);
    if (each.base === "leafref") return each.target ? members(each.target) : ["unknown"];
    if (each.base === "boolean" || each.base === "empty") {
      return [each.base === "empty" ? "null" : "boolean"];
    }
    if (each.base === "enumeration") return quoted(each.enums.map(({ name }) => name));
    if (each.base !== "bits") return [primitive(each) ?? "string"];
    return [group("{", each.bits.map(({ name }) => `${propertyName(name)}: boolean`), "}", ";")];
  };
  return unionOf(members(type));
}
