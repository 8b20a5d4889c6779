import type { Reporter } from "../diagnostics/reporter.ts";
import { placeNamed } from "../diagnostics/source.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { Module } from "../modules/unit.ts";
import type { TypedefEvent } from "../typedefs/effective_type.ts";

/** A type of your own, to stand for a typedef in generated code. */
export interface TypeMapping {
  /** A TypeScript type, a Rust path, or for JSON Schema a URI or the text of a schema. */
  readonly type: string;
  /** TypeScript: the module that exports the type and functions, seen from the generated file. */
  readonly from?: string | undefined;
  /** TypeScript: the function from the validated YANG value to the type. */
  readonly decode?: string | undefined;
  /** TypeScript: the function back. It comes with `decode`. */
  readonly encode?: string | undefined;
}

/**
 * Maps typedefs to types of your own. A key is `name`, `module:name` or `prefix:name`.
 *
 * @example
 * ```ts
 * import { TypeRegistry } from "@yangtype/yangtype";
 *
 * const registry = new TypeRegistry()
 *   .register("ietf-inet-types:ipv6-address", "std::net::Ipv6Addr")
 *   .register("port-number", "u16");
 * console.log(registry.get("port-number")?.type); // u16
 * ```
 */
export class TypeRegistry {
  readonly #mappings = new Map<string, TypeMapping>();

  /** Adds a mapping, in the place of any with the same key. */
  register(key: string, mapping: string | TypeMapping): this {
    const full = typeof mapping === "string" ? { type: mapping } : { ...mapping };
    if (!key || !full.type) throw new TypeError("a mapping needs a YANG name and a type");
    if (!full.decode !== !full.encode) {
      throw new TypeError(`the mapping for "${key}" needs both "decode" and "encode", or neither`);
    }
    this.#mappings.set(key, full);
    return this;
  }

  /** The mapping that has exactly this key. */
  get(key: string): TypeMapping | undefined {
    return this.#mappings.get(key);
  }

  /** The keys, in the order of their first registration. */
  keys(): string[] {
    return [...this.#mappings.keys()];
  }
}

/** A registry applied to the modules of one run. */
export class Mappings {
  readonly #registry: TypeRegistry;
  /** For each module, its own prefix and then those that it is imported with. */
  readonly #prefixes = new Map<string, Set<string>>();
  readonly #isEmpty: boolean;
  readonly #matched = new Set<string>();
  readonly #names = new Set<string>();

  constructor(registry: TypeRegistry) {
    this.#registry = registry;
    this.#isEmpty = registry.keys().length === 0;
  }

  learnPrefixes(modules: readonly Module[]): void {
    const learn = (module: string, prefix: string): unknown =>
      this.#prefixes.set(module, (this.#prefixes.get(module) ?? new Set<string>()).add(prefix));
    for (const { name, main } of modules) if (main.prefix) learn(name, main.prefix);
    for (const { imports } of modules.flatMap((module) => module.units)) {
      for (const [prefix, { statement }] of imports) learn(statement.argument, prefix);
    }
  }

  /** Whether a reference to a typedef that is defined nowhere has a mapping. */
  readonly covers = (module: string, prefix: string | undefined, name: string): boolean =>
    [`${module}:${name}`, `${prefix}:${name}`, name].some((key) => this.#registry.get(key));

  /** The most exact key wins: `module:name`, then `prefix:name`, then `name`. */
  of({ module, name, prefix }: TypedefEvent): TypeMapping | undefined {
    if (this.#isEmpty) return undefined;
    const qualifiers = [module, prefix, ...this.#prefixes.get(module) ?? []];
    const keys = [...qualifiers.map((qualifier) => `${qualifier}:${name}`), name]
      .filter((key) => this.#registry.get(key));
    for (const key of keys) this.#matched.add(key);
    this.#names.add(name);
    return keys.length > 0 ? this.#registry.get(keys[0]!) : undefined;
  }

  /** The mapping of a typedef, or of the nearest that it is derived from. */
  inherited(typedef: TypedefEvent | undefined): TypeMapping | undefined {
    return typedef && (this.of(typedef) ?? this.inherited(typedef.type.typedef));
  }

  warnOfUnused(reporter: Reporter, origin: string): void {
    const at = placeNamed(origin);
    for (const key of this.#registry.keys()) {
      if (this.#matched.has(key)) continue;
      const hint = suggest(key.slice(key.indexOf(":") + 1), this.#names);
      reporter.warn(at, "unused-mapping", `the mapping for "${key}" matches no typedef${hint}`);
    }
  }
}
