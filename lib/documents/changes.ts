import { diffTrees } from "../data/change/diff.ts";
import type { Edit } from "../data/change/edit.ts";
import { type DataSchema, dataSchemaOf } from "../data/tree/data_schema.ts";
import { ModuleNames } from "../data/tree/namespaces.ts";
import { Sources } from "../data/tree/sources.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { compiledOf, type Schema } from "../schema/schema.ts";
import { applyTo } from "./apply.ts";
import { type Change, plainChange } from "./change.ts";
import { type DataDocument, Document } from "./document.ts";
import { inputOf } from "./input.ts";
import { convert, reportLoss } from "./losses.ts";
import { readChange, refusal } from "./read_change.ts";
import { DocumentReader } from "./read_document.ts";
import { plainReview, writeReview } from "./review.ts";
import { CHANGE_FORMATS, type ChangeFormat, writeEdits } from "./write_edits.ts";

export type { Change };

/** What a change from `diff` stands for, so that it need not be read again. */
const origins = new WeakMap<Change, { readonly edit: Edit; readonly schema: DataSchema }>();

export function changeOf(edit: Edit, schema: DataSchema): Change {
  const change = Object.freeze(plainChange(edit, schema.names));
  origins.set(change, { edit, schema });
  return change;
}

/** Changes of any origin, as edits of this schema. Throws `invalid-path` or `invalid-change`. */
export function editsOf(changes: readonly Change[], schema: DataSchema): Edit[] {
  return changes.map((change) => {
    const origin = origins.get(change);
    return origin?.schema === schema ? origin.edit : readChange(change, schema);
  });
}

/**
 * The least changes that turn one document into another, by keys and canonical values. Order counts
 * only in a list that the user orders, and metadata not at all.
 *
 * @example
 * ```ts
 * import { applyChanges, compileSchema, diff, formatChanges, validate } from "@yangtype/yangtype";
 *
 * const schema = compileSchema('module m { namespace "urn:m"; prefix m; leaf n { type uint8; } }');
 * const [a, b] = [validate(schema, { "m:n": 1 }), validate(schema, '<n xmlns="urn:m">2</n>')];
 * if (a.ok && b.ok) {
 *   const changes = diff(a.document, b.document);
 *   console.log(formatChanges(changes, "text")); // ~ /m:n: 1 -> 2
 *   console.log(applyChanges(a.document, changes).toJSON()); // { "m:n": 2 }
 * }
 * ```
 */
export function diff(old: DataDocument, fresh: DataDocument): Change[] {
  const [before, after] = [Document.treeOf(old), Document.treeOf(fresh)];
  const { schema } = after;
  let { root } = before;
  if (before.schema !== schema) {
    // Nodes are compared by their slots, so the old document is read again under the new schema.
    const reporter = new Reporter();
    const again = new DocumentReader(schema.root.schema).readPart(
      inputOf("<old>", old.format("json")),
      {},
      reporter,
    );
    if (!again) throw refusal(reporter.sorted());
    root = again.root;
  }
  const areTyped = before.sources.areTyped && after.sources.areTyped;
  return diffTrees(root, after.root, { names: schema.names, areTyped }).map((edit) =>
    changeOf(edit, schema)
  );
}

/**
 * A new document: this one with all of the changes, and as valid as it was. If any cannot be made,
 * it throws `invalid-change`, whose diagnostics have NETCONF's error-tags.
 */
export function applyChanges(document: DataDocument, changes: readonly Change[]): DataDocument {
  const tree = Document.treeOf(document);
  const reporter = new Reporter();
  const result = applyTo(tree, { edits: editsOf(changes, tree.schema) }, tree.extent, reporter);
  if (!result) throw refusal(reporter.sorted());
  return result;
}

/**
 * Writes changes: for a review, as the `<config>` of an edit-config, as a YANG Patch in
 * JSON, or as a gNMI `SetRequest` in protobuf's JSON form. What the format cannot hold, such as
 * state, goes to `onDiagnostic` as a warning. Without that, it throws `lossy`. For a message, changes
 * that were stored or written by hand need their `schema`.
 */
export function formatChanges(
  changes: readonly Change[],
  format: ChangeFormat = "text",
  options: {
    readonly schema?: Schema | undefined;
    readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
  } = {},
): string {
  const schema = options.schema && dataSchemaOf(compiledOf(options.schema));
  return writeChanges(changes, format, { ...options, schema });
}

/** As `formatChanges`, with a schema of any origin. */
export function writeChanges(
  changes: readonly Change[],
  format: ChangeFormat,
  options: {
    readonly schema: DataSchema | undefined;
    readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
  },
): string {
  if (!CHANGE_FORMATS.includes(format)) {
    throw new TypeError(`a format is one of ${CHANGE_FORMATS.join(", ")}`);
  }
  if (!Array.isArray(changes)) throw new TypeError("formatChanges takes an array of changes");
  if (format === "text") return changes.map(reviewOf).join("");
  const schema = options.schema ??
    changes.map((change) => origins.get(change)?.schema).find(Boolean);
  if (!schema && changes.length > 0) {
    throw new TypeError(
      `to write changes that are not from diff or plan as ${format}, give "schema"`,
    );
  }
  const sources = new Sources();
  sources.addNothing();
  const pieces: string[] = [];
  convert(
    options.onDiagnostic,
    (reporter) =>
      writeEdits(schema ? editsOf(changes, schema) : [], format, {
        names: schema?.names ?? new ModuleNames([]),
        write: (text) => pieces.push(text),
        lose: (node, what) => reportLoss(reporter, sources, node, `${format} cannot hold ${what}`),
      }),
  );
  return pieces.join("");
}

function reviewOf(change: Change): string {
  const origin = origins.get(change);
  if (!origin) return plainReview(change);
  let text = "";
  writeReview([origin.edit], { names: origin.schema.names, write: (piece) => text += piece });
  return text;
}
