import { NO_STATEMENTS, type Statement } from "../modules/statement.ts";

/** The `data-def-stmt` of RFC 7950 §14. */
export const DATA_KEYWORDS: readonly string[] =
  "container list leaf leaf-list choice anydata anyxml uses".split(" ");

/** The statements that define a schema node. */
export const NODE_KEYWORDS: ReadonlySet<string> = new Set(
  "container list leaf leaf-list choice case anydata anyxml rpc action notification".split(" "),
);

/** Up to this many substatements, a search is quicker than an index. */
export const FEW_PROPERTIES = 32;
const indexes = new WeakMap<readonly Statement[], Map<string, Statement[]>>();

/** Those with this keyword. A long list is indexed, or each node it defines would search it all. */
export function withKeyword(
  statements: readonly Statement[],
  keyword: string,
): readonly Statement[] {
  if (statements.length <= FEW_PROPERTIES) {
    let found: Statement[] | undefined;
    for (const each of statements) if (each.keyword === keyword) (found ??= []).push(each);
    return found ?? NO_STATEMENTS;
  }
  let index = indexes.get(statements);
  if (!index) {
    indexes.set(statements, index = new Map());
    for (const each of statements) {
      if (!index.get(each.keyword)?.push(each)) index.set(each.keyword, [each]);
    }
  }
  return index.get(keyword) ?? NO_STATEMENTS;
}

/** Lists that belong to one node, rather than to a statement that many share. */
const unshared = new WeakSet<readonly Statement[]>();

/** `statements` and `added`. It is copied only once, however many refines add to it. */
export function extended(
  statements: readonly Statement[],
  added: readonly Statement[],
): readonly Statement[] {
  if (added.length === 0) return statements;
  const own = unshared.has(statements) ? statements as Statement[] : [...statements];
  for (const each of added) own.push(each);
  unshared.add(own);
  indexes.delete(own);
  return own;
}

/** The properties with this keyword of `uses` and `augment` statements. */
export function placedWith(placers: readonly Statement[], keyword: string): readonly Statement[] {
  let found = NO_STATEMENTS;
  for (const { children } of placers) {
    const more = withKeyword(children, keyword);
    if (more.length > 0) found = found.length > 0 ? found.concat(more) : more;
  }
  return found;
}
