import type { Position } from "../diagnostics/position.ts";
import type { Place } from "../diagnostics/source.ts";
import { Chain } from "../modules/chain.ts";
import { checkGrammar } from "../modules/check_grammar.ts";
import { Features, type FeatureSelection } from "../modules/features.ts";
import { Identities } from "../modules/identities.ts";
import { findDefinition, resolveDefinition, scopeNames } from "../modules/scope.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import type { Status } from "../modules/status.ts";
import { BUILTINS, isBuiltin } from "./builtins.ts";
import { isUnavailable, readDefault } from "./defaults.ts";
import type { EffectiveType, TypedefEvent } from "./effective_type.ts";
import { documentationOf } from "./members.ts";
import { Patterns } from "./patterns.ts";
import { instantiate, restrict, type TypeContext, vary } from "./restrict.ts";

/** How types are read. */
export interface TypeOptions {
  /** Reads a pattern's leading `^` and trailing `$` as anchors, as some vendors mean them. */
  readonly anchors?: boolean | undefined;
  /** For each module named, the features to enable. Every other module has all of its own. */
  readonly features?: FeatureSelection | undefined;
}

/** Names that stand for a type which is defined nowhere, but which the user has mapped. */
export type Assumption = (module: string, prefix: string | undefined, name: string) => boolean;

const TOP_LEVEL: readonly string[] = /* @__PURE__ */ Object.freeze([]);

class ResolvedTypedef implements TypedefEvent {
  readonly module: string;
  readonly revision: string | null;
  readonly prefix: string | undefined;
  readonly name: string;
  readonly scope: readonly string[];
  readonly type: EffectiveType;
  default: string | undefined;
  defaultJson: TypedefEvent["defaultJson"];
  readonly units: string | undefined;
  readonly description: string | undefined;
  readonly reference: string | undefined;
  readonly status: Status | undefined;
  readonly #place: Place;

  constructor(statement: Statement, type: EffectiveType) {
    const { description, reference, status } = documentationOf(statement);
    this.module = statement.unit.module?.name ?? "";
    this.revision = statement.unit.module?.revision ?? null;
    this.prefix = statement.unit.module?.main.prefix;
    this.name = statement.argument;
    this.scope = statement.parent!.parent ? scopeNames(statement) : TOP_LEVEL;
    this.type = type;
    this.units = statement.value("units") ?? type.typedef?.units;
    this.description = description;
    this.reference = reference;
    this.status = status;
    this.#place = statement;
  }

  get position(): Position {
    return this.#place.source.locate(this.#place.offset);
  }
}

/** Works out effective types (RFC 7950 §7.3, §7.4). A type that is at fault gives undefined. */
export class TypeResolver implements TypeContext {
  readonly features: Features;
  readonly identities = new Identities();
  readonly patterns: Patterns;
  /** Gives a `typedef` its event, and the `type` of a union its type. */
  readonly #chain = new Chain<Statement, TypedefEvent | EffectiveType>("typedefs");
  readonly #namedTypes = new Map<TypedefEvent, EffectiveType>();
  readonly #defaults = new Map<TypedefEvent, Statement>();
  readonly #unavailable = new Map<TypedefEvent, Statement>();
  readonly #assume: Assumption | undefined;
  readonly #assumed = new Map<string, EffectiveType>();

  constructor(options: TypeOptions, assume?: Assumption) {
    this.features = new Features(options.features);
    this.patterns = new Patterns(options.anchors ?? false);
    this.#assume = assume;
  }

  isSettled(typedef: Statement): boolean {
    return this.#chain.has(typedef);
  }

  typedef(statement: Statement): TypedefEvent | undefined {
    return this.#resolve(statement, statement);
  }

  /** The `default` that a type inherits from its typedef. */
  inheritedDefault(type: EffectiveType): Statement | undefined {
    return type.typedef && this.#defaults.get(type.typedef);
  }

  /** The one that it would inherit, if the features and imports gave it that value. */
  unavailableDefault(type: EffectiveType): Statement | undefined {
    return type.typedef && this.#unavailable.get(type.typedef);
  }

  type(statement: Statement): EffectiveType | undefined {
    const name = statement.argument;
    // Nested unions recurse as typedefs do, and count towards the same limit.
    if (name === "union") {
      return this.#chain.follow(statement, "", statement, () => instantiate(statement, name, this));
    }
    if (isBuiltin(name)) return instantiate(statement, name, this);
    const assumed = this.#assume && !findDefinition(statement, "typedef") && this.#stub(statement);
    if (assumed) return assumed;
    const definition = resolveDefinition(statement, "typedef", name, BUILTINS);
    const base = definition && this.#resolve(definition, statement);
    if (!base) statement.unit.fail();
    return base && restrict(statement, this.#named(base), this);
  }

  /** The type of a statement that names a typedef and adds nothing. A stream names few of them. */
  #named(typedef: TypedefEvent): EffectiveType {
    let type = this.#namedTypes.get(typedef);
    if (!type) this.#namedTypes.set(typedef, type = vary(typedef.type, { typedef }));
    return type;
  }

  #resolve(typedef: Statement, from: Statement): TypedefEvent | undefined {
    return this.#chain.follow(typedef, typedef.argument, from, () => {
      if (typedef.unit.broken && !typedef.first("type")) return undefined;
      if (!checkGrammar(typedef)) return undefined;
      if (isBuiltin(typedef.argument)) {
        return typedef.error("duplicate-name", `"${typedef.argument}" is a built-in type's name`);
      }
      const type = this.type(typedef.first("type")!);
      if (!type) return undefined;
      const resolved = new ResolvedTypedef(typedef, type);
      this.#giveDefault(typedef, resolved);
      // The copy must not have the `target` that the typedef's own type may be given later.
      if (type.base === "leafref") this.#named(resolved);
      return resolved;
    });
  }

  #giveDefault(typedef: Statement, resolved: ResolvedTypedef): void {
    const own = typedef.first("default");
    const { type } = resolved;
    const statement = own ?? this.inheritedDefault(type) ?? this.unavailableDefault(type);
    if (!statement) return;
    const json = readDefault(statement, type, this.identities, own ? undefined : typedef);
    if (json === undefined) {
      if (isUnavailable(statement, type, this.identities)) {
        this.#unavailable.set(resolved, statement);
      }
      return;
    }
    resolved.default = statement.argument;
    resolved.defaultJson = json;
    this.#defaults.set(resolved, statement);
  }

  /** A typedef of unknown values, in place of one that is mapped but defined nowhere. */
  #stub(statement: Statement): EffectiveType | undefined {
    const [prefix, name] = splitName(statement.argument);
    const { unit } = statement;
    const module = unit.moduleOf(prefix)?.name ??
      unit.imports.get(prefix ?? "")?.statement.argument ?? prefix ?? "";
    if (!this.#assume!(module, prefix, name)) return undefined;
    statement.warn(
      "unknown-name",
      `"${statement.argument}" is mapped but not defined, so its YANG rules cannot be checked`,
    );
    const key = `${module}:${name}`;
    if (!this.#assumed.has(key)) {
      const type: EffectiveType = { base: "leafref", path: "", requireInstance: false };
      const position = { line: 0, column: 0 };
      const typedef = { module, revision: null, prefix, name, scope: [], type, position };
      this.#assumed.set(key, { ...type, typedef });
    }
    return this.#assumed.get(key);
  }
}
