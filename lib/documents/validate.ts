import { DOCUMENT_TYPES, type DocumentType } from "../data/read/builder.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { compiledOf, type Schema } from "../schema/schema.ts";
import { UNNAMED } from "../text/input.ts";
import type { DataDocument } from "./document.ts";
import { type DocumentInput, inputOf } from "./input.ts";
import { DocumentReader } from "./read_document.ts";

/** How a document is validated. */
export interface ValidateOptions {
  /** What the document is. By default, what its NETCONF envelope says, or else `data`. */
  readonly type?: DocumentType | undefined;
  /** For a `reply`, the request that it answers. */
  readonly request?: DocumentInput | undefined;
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
  document: DocumentInput,
  options: ValidateOptions = {},
): ValidationResult {
  const { type, file = UNNAMED, request } = options;
  if (type !== undefined && !DOCUMENT_TYPES.includes(type)) {
    throw new TypeError(`"type" is one of ${DOCUMENT_TYPES.join(", ")}`);
  }
  const reporter = new Reporter();
  const settings = {
    ...options,
    request: request === undefined ? undefined : inputOf("<request>", request),
  };
  const reader = new DocumentReader(compiledOf(schema));
  const valid = reader.read(inputOf(file, document), settings, reporter);
  const diagnostics = reporter.sorted();
  return valid ? { ok: true, diagnostics, document: valid } : { ok: false, diagnostics };
}
