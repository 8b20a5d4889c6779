import { byText } from "../text/order.ts";

// docs/generated-code.md states these rules. They are a promise: the names are users' API.

export const DOCUMENT = "Data";
export const CONFIG_DOCUMENT = "ConfigData";
/** Kept free with or without `--data`, so that the flag renames nothing. */
const DOCUMENTS = /^(Config)?Data(Json)?$/;

export function wordsOf(name: string): string[] {
  return name.match(/[A-Za-z0-9]+/g) ?? [];
}

/** The nodes of a release have few names, many times over. */
const pascalNames = new Map<string, string>();
const MAX_REMEMBERED = 10_000;

/** `LEAST_FILL` and `least-fill` both give `LeastFill`. Mixed case is kept. */
export function pascalCase(name: string): string {
  let pascal = pascalNames.get(name);
  if (pascal === undefined) {
    if (pascalNames.size === MAX_REMEMBERED) pascalNames.clear();
    pascalNames.set(name, pascal = joinWords(name));
  }
  return pascal;
}

function joinWords(name: string): string {
  return wordsOf(name).map((word) =>
    word[0]!.toUpperCase() + (/^[A-Z][A-Z0-9]*$/.test(word) ? word.toLowerCase() : word).slice(1)
  ).join("");
}

/** PascalCase that can start an identifier. */
export function typeName(name: string): string {
  const pascal = pascalCase(name) || "Unnamed";
  return /^\d/.test(pascal) ? `_${pascal}` : pascal;
}

/** Short names first, and of those that clash, the one spelt in lower case with hyphens. */
export function inClaimOrder<T>(
  wanted: ReadonlyMap<T, string>,
  spelling: (item: T) => string,
): [T, string][] {
  const isUnusual = (text: string): number => /[^a-z0-9:@/-]/.test(text) ? 1 : 0;
  const items = [...wanted].map(([item, name]) => ({ item, name, text: spelling(item) }));
  items.sort((a, b) =>
    a.name.length - b.name.length || byText(a.name, b.name) ||
    isUnusual(a.text) - isUnusual(b.text) || byText(a.text, b.text)
  );
  return items.map(({ item, name }) => [item, name]);
}

/** Hands out names, each once: a second `X` becomes `X_2`. */
export class Namer {
  readonly #taken = new Set<string>();
  readonly #next = new Map<string, number>();
  readonly #companion: string | undefined;
  /** The names that would have a taken one as their companion. */
  readonly #stems = new Set<string>();

  /** A name also takes itself with the suffix `companion`. */
  constructor(taken: Iterable<string> = [], companion?: string) {
    this.#companion = companion;
    for (const name of taken) this.take(name);
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let n = this.#next.get(wanted) ?? 2; !this.isFree(name); this.#next.set(wanted, ++n)) {
      name = `${wanted.replace(/_$/, "")}_${n}`;
    }
    this.take(name);
    return name;
  }

  /** Names things in an order of their own, so that the order they come in has no say. */
  claimAll<T>(wanted: ReadonlyMap<T, string>, spelling: (item: T) => string): Map<T, string> {
    return new Map(inClaimOrder(wanted, spelling).map(([item, name]) => [item, this.claim(name)]));
  }

  isFree(name: string): boolean {
    if (this.#taken.has(name) || this.#stems.has(name)) return false;
    const stem = this.#stemOf(name);
    return stem === undefined || !this.#taken.has(stem);
  }

  take(name: string): void {
    this.#taken.add(name);
    const stem = this.#stemOf(name);
    if (stem !== undefined) this.#stems.add(stem);
  }

  #stemOf(name: string): string | undefined {
    const suffix = this.#companion;
    return suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : undefined;
  }
}

/** How a target spells a typedef's name, and qualifies one that clashes. */
export interface Spelling {
  /** Whether the target writes data. */
  readonly hasData?: boolean;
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
