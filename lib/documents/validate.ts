import { DOCUMENT_TYPES, type DocumentType } from "../data/read/builder.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { compiledOf, type Schema } from "../schema/schema.ts";
import { UNNAMED } from "../text/input.ts";
import type { DataTree } from "./check_tree.ts";
import { type DataDocument, Document } from "./document.ts";
import { type DocumentInput, inputOf } from "./input.ts";
import { DocumentReader } from "./read_document.ts";

/** How a document is validated. */
export interface ValidateOptions {
  /** What the document is. By default, what its NETCONF envelope says, or else `data`. */
  readonly type?: DocumentType | undefined;
  /** For a `reply`, the request that it answers. */
  readonly request?: DocumentInput | undefined;
  /**
   * The path that the document stands at, in any spelling. The document is then that node under its
   * own name, or its children, or a leaf's bare value. A bad path throws `invalid-path`.
   */
  readonly at?: string | undefined;
  /**
   * What a message or a body at a path is checked against. An edit is applied to a copy of it, and
   * the result is the document.
   */
  readonly datastore?: DataDocument | DocumentInput | undefined;
  /** Only the modules that have data in the document must be whole. */
  readonly present?: boolean | undefined;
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
    /** Of a NETCONF capture, the last message that holds data. */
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
  const reader = new DocumentReader(compiledOf(schema));
  const at = options.at === undefined ? undefined : reader.path(options.at);
  const datastore = datastoreOf(reader, options, reporter);
  const settings = {
    ...options,
    at,
    datastore,
    request: request === undefined ? undefined : inputOf("<request>", request),
  };
  const valid = reporter.counts.error === 0 &&
    reader.read(inputOf(file, document), settings, reporter);
  const diagnostics = reporter.sorted();
  if (!valid) return { ok: false, diagnostics };
  const nothing = (): DataDocument =>
    reader.read(inputOf(file, {}), { type: "get" }, reporter)![0]!;
  return { ok: true, diagnostics, document: valid.at(-1) ?? nothing() };
}

function datastoreOf(
  reader: DocumentReader,
  options: ValidateOptions,
  reporter: Reporter,
): DataTree | undefined {
  const { datastore, ignoreUnknown } = options;
  if (datastore === undefined) return undefined;
  const tree = datastore instanceof Document ? Document.treeOf(datastore) : undefined;
  if (tree?.schema === reader.schema) return tree;
  return reader.readPart(inputOf("<datastore>", datastore), { ignoreUnknown }, reporter);
}
