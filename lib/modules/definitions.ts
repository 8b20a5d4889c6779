/** The statements that define a name which others refer to (RFC 7950 §6.2.1). */
export type DefinitionKind = "typedef" | "grouping" | "identity" | "feature" | "extension";

interface Named {
  readonly keyword: string;
  readonly argument: string;
}

type Index<T> = Map<string, Map<string, T>>;

/**
 * The definitions of one scope. Most scopes have a few, and a long stream keeps them all, so they
 * stay a list, a fifth the size of an index by kind and name, until there are too many to search.
 */
export type Definitions<T> = readonly T[] | Index<T>;

const FEW = 12;

export function definitionIn<T extends Named>(
  definitions: Definitions<T>,
  kind: string,
  name: string,
): T | undefined {
  if (definitions instanceof Map) return definitions.get(kind)?.get(name);
  for (const each of definitions) if (each.keyword === kind && each.argument === name) return each;
  return undefined;
}

/** In the order written. */
export function namesIn(definitions: Definitions<Named>, kind: string): Iterable<string> {
  if (definitions instanceof Map) return definitions.get(kind)?.keys() ?? [];
  return definitions.filter(({ keyword }) => keyword === kind).map(({ argument }) => argument);
}

/** Of two with one kind and name, the first counts. */
export function withDefinition<T extends Named>(
  definitions: Definitions<T>,
  added: T,
): Definitions<T> {
  if (definitionIn(definitions, added.keyword, added.argument)) return definitions;
  if (definitions instanceof Map) return indexed(definitions, added);
  // Unlike `push`, this leaves no spare room.
  const list = definitions.concat([added]);
  return list.length > FEW ? list.reduce<Index<T>>(indexed, new Map()) : list;
}

function indexed<T extends Named>(index: Index<T>, definition: T): Index<T> {
  const { keyword, argument } = definition;
  if (!index.has(keyword)) index.set(keyword, new Map());
  index.get(keyword)!.set(argument, definition);
  return index;
}
