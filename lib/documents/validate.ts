import { DOCUMENT_TYPES, type DocumentType } from "../data/read/builder.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { MAX_NESTING } from "../diagnostics/limits.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { compiledOf, type Schema } from "../schema/schema.ts";
import { isChunk, UNNAMED } from "../text/input.ts";
import { type Chunk, toUtf8 } from "../text/transcoder.ts";
import type { DataDocument } from "./document.ts";
import { type DataInput, DocumentReader } from "./read_document.ts";

/** How a document is validated. */
export interface ValidateOptions {
  /** What the document is. By default, what its NETCONF envelope says, or else `data`. */
  readonly type?: DocumentType | undefined;
  /** For a `reply`, the request that it answers. */
  readonly request?: Chunk | object | undefined;
  /** Passes over nodes and annotations that the schema does not have. */
  readonly ignoreUnknown?: boolean | undefined;
  /** Removes a node whose `when` is false, rather than refusing it. */
  readonly prune?: boolean | undefined;
  /** The document's name in diagnostics. */
  readonly file?: string | undefined;
}

/** Every error and warning, in the order of the text, and the document if it is valid. */
export type ValidationResult =
  | {
    readonly ok: true;
    readonly diagnostics: readonly Diagnostic[];
    readonly document: DataDocument;
  }
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

const readers = new WeakMap<Schema, DocumentReader>();
const REQUEST = "<request>";

/**
 * Validates a document: JSON or XML as text or bytes, or a JSON value that is already parsed.
 *
 * @example
 * ```ts
 * import { compileSchema, validate } from "@yangtype/yangtype";
 *
 * const schema = compileSchema('module m { namespace "urn:m"; prefix m; leaf n { type uint8; } }');
 * const result = validate(schema, '<n xmlns="urn:m">+7</n>');
 * if (result.ok) console.log(result.document.toJSON()); // { "m:n": 7 }
 * console.log(validate(schema, { "m:n": 700 }).diagnostics[0]?.path); // /m:n
 * ```
 */
export function validate(
  schema: Schema,
  document: Chunk | object,
  options: ValidateOptions = {},
): ValidationResult {
  const { type, file = UNNAMED, request } = options;
  if (type !== undefined && !DOCUMENT_TYPES.includes(type)) {
    throw new TypeError(`"type" is one of ${DOCUMENT_TYPES.join(", ")}`);
  }
  let reader = readers.get(schema);
  if (!reader) readers.set(schema, reader = new DocumentReader(compiledOf(schema)));
  const reporter = new Reporter();
  const settings = {
    ...options,
    request: request === undefined ? undefined : inputOf(REQUEST, request),
  };
  const valid = reader.read(inputOf(file, document), settings, reporter);
  // A parsed value has no text for a position to refer to.
  const diagnostics = reporter.sorted().map((diagnostic) =>
    isChunk(diagnostic.file === REQUEST ? request : document)
      ? diagnostic
      : { ...diagnostic, line: 0, column: 0 }
  );
  return valid ? { ok: true, diagnostics, document: valid } : { ok: false, diagnostics };
}

function inputOf(name: string, document: Chunk | object): DataInput {
  return { name, bytes: toUtf8(isChunk(document) ? document : textOf(document)) };
}

function textOf(document: object): string {
  try {
    return JSON.stringify(document) ?? "null";
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The stack ran out. This stands in for the value, and is refused for its depth.
    return `{"@":${"[".repeat(4 * MAX_NESTING)}`;
  }
}
