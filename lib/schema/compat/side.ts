import type { Fault } from "../../diagnostics/reporter.ts";
import type { Module } from "../../modules/unit.ts";
import type { TypeResolver } from "../../typedefs/type_resolver.ts";
import type { CompiledSchema } from "../compile.ts";

export type Pair<T> = readonly [old: T, fresh: T];

export function both<T, U>([old, fresh]: Pair<T>, map: (item: T, side: 0 | 1) => U): Pair<U> {
  return [map(old, 0), map(fresh, 1)];
}

export interface SideOptions {
  /** Whether the user has said which features of a module are on. Otherwise any may be. */
  readonly hasSelection?: (module: string) => boolean;
  /** The modules that a YANG library names, but that were not found. */
  readonly unfound?: ReadonlyMap<string, Fault>;
  /** The files that could not be read, by the module that each is named after. */
  readonly unread?: ReadonlyMap<string, Fault>;
}

/** One of the two schemas that are compared. */
export class Side {
  readonly schema: CompiledSchema;
  readonly types: TypeResolver;
  /** The modules under comparison: of each input, the revision that is in the schema. */
  readonly modules = new Map<string, Module>();
  readonly hasSelection: (module: string) => boolean;
  readonly #options: SideOptions;
  #nameless: Fault | undefined;

  constructor(schema: CompiledSchema, options: SideOptions = {}) {
    this.schema = schema;
    this.types = schema.workspace.types;
    this.hasSelection = options.hasSelection ?? (() => false);
    this.#options = options;
    for (const { name } of schema.workspace.inputModules()) {
      this.modules.set(name, schema.tree.chosen(name)!);
    }
  }

  /** An unread file that is named after no module of the other side may hold any of them. */
  meet(other: Side): void {
    const names = [...other.modules.values()].flatMap(({ units }) => units.map(({ name }) => name));
    this.#nameless = [...this.#options.unread ?? []].find(([name]) => !names.includes(name))?.[1];
  }

  /** An input or an import. */
  loaded(name: string): Module | undefined {
    return this.schema.tree.chosen(name);
  }

  /** The faults by which nothing is known of a module. */
  faultsHiding(name: string): Fault[] {
    const module = this.modules.get(name) ?? this.loaded(name);
    if (module) return module.broken ? module.losses : [];
    const fault = this.#options.unfound?.get(name) ?? this.#options.unread?.get(name) ??
      this.#nameless;
    return fault ? [fault] : [];
  }
}
