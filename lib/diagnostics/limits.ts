// The bounds on input, each far above real models. docs/diagnostics.md states them. Those on
// patterns are in pattern/parse.ts, which generated code carries with it.

/** Errors reported in a run, and as many warnings. */
export const MAX_DIAGNOSTICS = 1000;

/** Levels of statements, schema nodes or data. The passes over them recurse. */
export const MAX_NESTING = 256;

/** Bytes in one string, comment or XML tag, which must be held whole. */
export const MAX_TOKEN_BYTES = 16 * 1024 * 1024;

/** Bytes of an RFC or draft, which is read whole to find its modules. */
export const MAX_PROSE_BYTES = 32 * 1024 * 1024;

/** Links in a chain of typedefs, identities, features, imports, groupings or leafrefs. */
export const MAX_CHAIN = 256;

/** Members of a union, with those of the unions inside it. */
export const MAX_UNION_MEMBERS = 10_000;

/** Nodes of a schema, with its groupings expanded. Each takes some 200 bytes, of a 4 GiB heap. */
export const MAX_SCHEMA_NODES = 20_000_000;

/** Levels of an XPath or `if-feature` expression. */
export const MAX_EXPRESSION_DEPTH = 200;

/** Bytes of a data document. */
export const MAX_DATA_BYTES = 256 * 1024 * 1024;

/** Nodes of a data document. */
export const MAX_DATA_NODES = 5_000_000;

/** A size as the messages and docs give it. */
export function mebibytes(bytes: number): string {
  return `${bytes / (1024 * 1024)} MiB`;
}
