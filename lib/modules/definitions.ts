import type { Statement } from "./statement.ts";

/** The statements that define a name which others refer to (RFC 7950 §6.2.1). */
export type DefinitionKind = "typedef" | "grouping" | "identity" | "feature" | "extension";

type Index = Map<string, Map<string, Statement>>;

/**
 * The definitions of one scope. Most scopes have a few, and a long stream keeps them all, so they
 * stay a list, a fifth the size of an index by kind and name, until there are too many to search.
 */
export type Definitions = readonly Statement[] | Index;

const FEW = 12;

export function definitionIn(
  definitions: Definitions,
  kind: string,
  name: string,
): Statement | undefined {
  if (definitions instanceof Map) return definitions.get(kind)?.get(name);
  for (const each of definitions) if (each.keyword === kind && each.argument === name) return each;
  return undefined;
}

/** In the order written. */
export function namesIn(definitions: Definitions, kind: string): Iterable<string> {
  if (definitions instanceof Map) return definitions.get(kind)?.keys() ?? [];
  return definitions.filter(({ keyword }) => keyword === kind).map(({ argument }) => argument);
}

/** Of two with one kind and name, the first counts. */
export function withDefinition(definitions: Definitions, added: Statement): Definitions {
  if (definitionIn(definitions, added.keyword, added.argument)) return definitions;
  if (definitions instanceof Map) return indexed(definitions, added);
  // Unlike `push`, this leaves no spare room.
  const list = definitions.concat([added]);
  return list.length > FEW ? list.reduce(indexed, new Map()) : list;
}

function indexed(index: Index, definition: Statement): Index {
  const { keyword, argument } = definition;
  if (!index.has(keyword)) index.set(keyword, new Map());
  index.get(keyword)!.set(argument, definition);
  return index;
}
