import { MAX_UNION_MEMBERS } from "../diagnostics/limits.ts";
import type { Features } from "../modules/features.ts";
import { type Identities, identityName } from "../modules/identities.ts";
import { resolveDefinition } from "../modules/scope.ts";
import type { Statement } from "../modules/statement.ts";
import { PLAIN_TYPES, takesRestriction } from "./builtins.ts";
import type { Base, EffectivePattern, EffectiveType, IdentitySet } from "./effective_type.ts";
import { BITS, ENUMS, listMembers } from "./members.ts";
import type { Patterns } from "./patterns.ts";
import { decimalRange, errorTextsOf, narrowIntervals } from "./ranges.ts";

// Applies the substatements of a `type` to its base (RFC 7950 §9).

export interface TypeContext {
  readonly features: Features;
  readonly identities: Identities;
  readonly patterns: Patterns;
  type(statement: Statement): EffectiveType | undefined;
}

/** The `path` statement of each leafref, whose prefixes are those of its own file. */
export const pathStatements: WeakMap<EffectiveType, Statement> = /* @__PURE__ */ new WeakMap();

/** The name of the typedef that each pattern is written in, if it is in one. */
export const patternOwners: WeakMap<EffectivePattern, string> = /* @__PURE__ */ new WeakMap();

const unionSizes = new WeakMap<readonly EffectiveType[], number>();

class DerivedIdentities implements IdentitySet {
  readonly #identities: Identities;
  readonly #bases: readonly string[];

  constructor(identities: Identities, bases: readonly string[]) {
    this.#identities = identities;
    this.#bases = bases;
  }

  names(): readonly string[] {
    return this.#identities.derivedFromAll(this.#bases);
  }
}

/** A copy of a type with some of its properties changed. */
export function vary<T extends EffectiveType>(type: T, changes: Partial<T>): T {
  const varied = { ...type, ...changes };
  if (type.base === "leafref") pathStatements.set(varied, pathStatements.get(type)!);
  return varied;
}

function allDefined<T>(items: (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : items as T[];
}

function checkApplicable(statement: Statement, base: Base, isDerived: boolean): boolean {
  let sound = true;
  let allowed: string | undefined;
  for (const child of statement.children) {
    const { keyword } = child;
    if (keyword === allowed || takesRestriction(base, keyword, isDerived)) {
      allowed = keyword;
      continue;
    }
    if (child.isExtension) continue;
    // The grammar check has had its say on these.
    if (keyword === "description" || keyword === "reference" || keyword === "status") continue;
    const what = takesRestriction(base, keyword, false) ? "a type derived from " : "";
    child.error("bad-restriction", `"${keyword}" cannot restrict ${what}${base}`);
    sound = false;
  }
  return sound;
}

/** The type of a statement that names a built-in type. */
export function instantiate(
  statement: Statement,
  base: Base,
  context: TypeContext,
): EffectiveType | undefined {
  if (!checkApplicable(statement, base, false)) return undefined;
  const needs = (keyword: string): Statement | undefined =>
    statement.first(keyword) ??
      statement.error("missing-statement", `type "${base}" needs "${keyword}"`);
  switch (base) {
    case "enumeration": {
      const enums = statement.plainEnums ??
        (needs("enum") && listMembers(statement, ENUMS, context.features));
      return enums && { base, enums };
    }
    case "bits": {
      const bits = needs("bit") && listMembers(statement, BITS, context.features);
      return bits && { base, bits };
    }
    case "decimal64": {
      const fractionDigits = Number(needs("fraction-digits")?.argument);
      if (!(fractionDigits >= 1 && fractionDigits <= 18)) return undefined;
      const range = decimalRange(fractionDigits);
      return applyRestrictions(statement, { base, fractionDigits, range }, context);
    }
    case "identityref": {
      const found = needs("base") &&
        statement.all("base").map((each) => resolveDefinition(each, "identity"));
      const bases = found && allDefined(found)?.map(identityName);
      return bases && { base, bases, identities: new DerivedIdentities(context.identities, bases) };
    }
    case "leafref": {
      const path = needs("path");
      if (!path) return undefined;
      const type: EffectiveType = { base, path: path.argument, requireInstance: true };
      pathStatements.set(type, path);
      return applyRestrictions(statement, type, context);
    }
    case "union":
      return needs("type") && unite(statement, statement.all("type"), context);
    default:
      return applyRestrictions(statement, PLAIN_TYPES[base]!, context);
  }
}

function unite(
  union: Statement,
  statements: readonly Statement[],
  context: TypeContext,
): EffectiveType | undefined {
  const members = allDefined(statements.map((member) => context.type(member)));
  if (!members) return undefined;
  let size = 0;
  members.forEach((member, index) => {
    size += member.base === "union" ? unionSizes.get(member.members)! : 1;
    if (union.unit.version < 1.1 && (member.base === "empty" || member.base === "leafref")) {
      statements[index]!.lint("version", `"${member.base}" in a union needs yang-version 1.1`);
    }
  });
  if (size > MAX_UNION_MEMBERS) {
    return union.error(
      "limit",
      `this union has more than the limit of ${MAX_UNION_MEMBERS} members`,
    );
  }
  unionSizes.set(members, size);
  return { base: "union", members };
}

/** The type of a statement that names a typedef, whose own type is `base`. */
export function restrict(
  statement: Statement,
  base: EffectiveType,
  context: TypeContext,
): EffectiveType | undefined {
  if (statement.children.length === 0) return base;
  if (!checkApplicable(statement, base.base, true)) return undefined;
  if (base.base === "enumeration" && statement.first("enum")) {
    const enums = listMembers(statement, ENUMS, context.features, base.enums);
    return enums && vary(base, { enums });
  }
  if (base.base === "bits" && statement.first("bit")) {
    const bits = listMembers(statement, BITS, context.features, base.bits);
    return bits && vary(base, { bits });
  }
  return applyRestrictions(statement, base, context);
}

/** The restrictions that apply alike to a built-in type and to one derived from it. */
function applyRestrictions(
  statement: Statement,
  base: EffectiveType,
  context: TypeContext,
): EffectiveType | undefined {
  let type = base;
  let sound = true;
  for (const child of statement.children) {
    const { keyword } = child;
    if (keyword === "range" && "range" in type) {
      const digits = type.base === "decimal64" ? type.fractionDigits : 0;
      const range = narrowIntervals(child, type.range, digits);
      if (range) type = vary(type, { range, errors: errorTextsOf(child) });
      else sound = false;
    } else if (keyword === "length" && "length" in type) {
      const length = narrowIntervals(child, type.length, 0);
      if (length) type = vary(type, { length, errors: errorTextsOf(child) });
      else sound = false;
    } else if (keyword === "require-instance" && "requireInstance" in type) {
      if (type.base === "leafref" && child.unit.version < 1.1) {
        child.lint("version", '"require-instance" in a leafref needs yang-version 1.1');
      }
      type = vary(type, { requireInstance: child.argument === "true" });
    }
  }
  if (type.base === "string" && statement.first("pattern")) {
    const added = allDefined(statement.all("pattern").map((each) => context.patterns.read(each)));
    let owner = statement;
    while (owner.keyword === "type" && owner.parent) owner = owner.parent;
    if (owner.keyword === "typedef") {
      added?.forEach((each) => patternOwners.set(each, owner.argument));
    }
    if (added) type = vary(type, { patterns: type.patterns.concat(added) });
    else sound = false;
  }
  return sound ? type : undefined;
}
