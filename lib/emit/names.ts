import { label } from "../modules/unit.ts";
import { byText } from "../text/order.ts";
import type { TypedefEvent } from "../typedefs/effective_type.ts";
import type { Bundle } from "./bundle.ts";

// docs/generated-code.md states these rules. They are a promise: the names are users' API.

export const DOCUMENT = "Data";
export const CONFIG_DOCUMENT = "ConfigData";
/** Kept free with or without `--data`, so that the flag renames nothing. */
const DOCUMENTS = /^(Config)?Data(Json)?$/;

export function wordsOf(name: string): string[] {
  return name.match(/[A-Za-z0-9]+/g) ?? [];
}

/** `LEAST_FILL` and `least-fill` both give `LeastFill`. Mixed case is kept. */
export function pascalCase(name: string): string {
  return wordsOf(name).map((word) =>
    word[0]!.toUpperCase() + (/^[A-Z][A-Z0-9]*$/.test(word) ? word.toLowerCase() : word).slice(1)
  ).join("");
}

/** PascalCase that can start an identifier. */
export function typeName(name: string): string {
  const pascal = pascalCase(name) || "Unnamed";
  return /^\d/.test(pascal) ? `_${pascal}` : pascal;
}

/** Hands out names, each once: a second `X` becomes `X_2`. */
export class Namer {
  readonly #taken = new Set<string>();
  readonly #next = new Map<string, number>();
  readonly #companions: readonly string[];

  /** A name also takes its `companions`, which are suffixes. */
  constructor(taken: Iterable<string> = [], companions: readonly string[] = []) {
    this.#companions = ["", ...companions];
    for (const name of taken) this.#take(name);
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let n = this.#next.get(wanted) ?? 2; !this.#isFree(name); this.#next.set(wanted, ++n)) {
      name = `${wanted.replace(/_$/, "")}_${n}`;
    }
    this.#take(name);
    return name;
  }

  /** Names things in an order of their own, so that the order they come in has no say. */
  claimAll<T>(wanted: ReadonlyMap<T, string>, spelling: (item: T) => string): Map<T, string> {
    const isUnusual = (text: string): number => /[^a-z0-9:@/-]/.test(text) ? 1 : 0;
    const items = [...wanted].map(([item, name]) => ({ item, name, text: spelling(item) }));
    items.sort((a, b) =>
      a.name.length - b.name.length || byText(a.name, b.name) ||
      isUnusual(a.text) - isUnusual(b.text) || byText(a.text, b.text)
    );
    return new Map(items.map(({ item, name }) => [item, this.claim(name)]));
  }

  #isFree(name: string): boolean {
    return this.#companions.every((suffix) => !this.#taken.has(name + suffix));
  }

  #take(name: string): void {
    for (const suffix of this.#companions) this.#taken.add(name + suffix);
  }
}

/** How a target spells a typedef's name, and qualifies one that clashes. */
export interface Spelling {
  plain(name: string): string;
  /** For a data node, whose name is in PascalCase already. */
  node(name: string): string;
  inScope(scope: readonly string[], name: string): string;
  inRevision(revision: string, name: string): string;
  inModule(module: string, name: string): string;
}

/** For languages with PascalCase types. A name that the language needs gets `Type` added. */
export function pascalSpelling(reserved: ReadonlySet<string>): Spelling {
  const usable = (name: string): string =>
    reserved.has(name) || DOCUMENTS.test(name) ? `${name}Type` : name;
  return {
    plain: (name) => usable(typeName(name)),
    node: (name) => reserved.has(name) ? `${name}Type` : /^[A-Z]/.test(name) ? name : `_${name}`,
    inScope: (scope, name) => usable(typeName(scope.join("-")) + name),
    inRevision: (revision, name) => `${name}_${revision.replaceAll("-", "")}`,
    inModule: (module, name) => module ? usable(typeName(module) + name) : name,
  };
}

export function nameTypedefs(
  bundle: Bundle,
  spelling: Spelling,
  namer: Namer,
): Map<TypedefEvent, string> {
  const names = new Map<TypedefEvent, string>();
  /** Renames the losers of each group that has one name so far. */
  const qualify = (
    typedefs: readonly TypedefEvent[],
    losers: (namesakes: TypedefEvent[]) => TypedefEvent[],
    rename: (typedef: TypedefEvent, name: string) => string,
  ): void => {
    const groups = new Map<string, TypedefEvent[]>();
    for (const typedef of typedefs) {
      const name = names.get(typedef)!;
      if (!groups.get(name)?.push(typedef)) groups.set(name, [typedef]);
    }
    for (const [name, group] of groups) {
      for (const typedef of group.length > 1 ? losers(group) : []) {
        names.set(typedef, rename(typedef, name));
      }
    }
  };
  const inputs = new Set<string>();
  for (const { name: module, revision, typedefs, isOlder, isInput } of bundle.modules) {
    if (isInput) inputs.add(module);
    for (const typedef of typedefs) names.set(typedef, spelling.plain(typedef.name));
    qualify(
      typedefs,
      (group) => group.filter(({ scope }) => scope.length > 0),
      ({ scope }, name) => spelling.inScope(scope, name),
    );
    for (const typedef of isOlder && bundle.modules.length > 1 ? typedefs : []) {
      names.set(typedef, spelling.inRevision(revision ?? "0", names.get(typedef)!));
    }
  }
  qualify([...names.keys()], (group) => {
    const modules = [...new Set(group.map(({ module }) => module))];
    const owners = modules.length > 1 ? modules.filter((module) => inputs.has(module)) : modules;
    return group.filter(({ module }) => owners.length !== 1 || module !== owners[0]);
  }, ({ module }, name) => spelling.inModule(module, name));
  return namer.claimAll(
    names,
    ({ module, revision, scope, name }) =>
      `${label({ name: module, revision })}:${[...scope, name].join("/")}`,
  );
}
