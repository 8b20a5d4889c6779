import { diffTrees } from "../data/change/diff.ts";
import {
  deletes,
  type Edit,
  type Operation,
  OPERATIONS,
  pathOfEdit,
  valueOf,
} from "../data/change/edit.ts";
import { formatPath, readablePath } from "../data/path/format.ts";
import { parsePath } from "../data/path/resolve.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import type { DataSchema } from "../data/tree/data_schema.ts";
import { ModuleNames } from "../data/tree/namespaces.ts";
import { Sources } from "../data/tree/sources.ts";
import { writeJson } from "../data/write/json_writer.ts";
import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.ts";
import { YangError } from "../diagnostics/error.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { applyTo } from "./apply.ts";
import { type DataDocument, Document } from "./document.ts";
import { inputOf } from "./input.ts";
import { treeOf } from "./judge.ts";
import { convert, reportLoss } from "./losses.ts";
import { parseDocument } from "./parse.ts";
import { DocumentReader } from "./read_document.ts";
import { CHANGE_FORMATS, type ChangeFormat, writeEdits } from "./write_edits.ts";

/** One step from a document to another. It is plain data, which can be stored or written by hand. */
export interface Change {
  /** One of RFC 6241 §7.2, or the move of an entry in a list that the user orders. */
  readonly operation: Operation;
  /** What is changed, in any spelling. `diff` gives an instance identifier where there is one. */
  readonly path: string;
  /** The new value, as in RFC 7951. That of an entry has no array around it. */
  readonly value?: unknown;
  /** From `diff`, the value that was there. */
  readonly previous?: unknown;
  /** Where an entry goes, in a list that the user orders. */
  readonly where?: "first" | "last" | "before" | "after" | undefined;
  /** The path of the entry that it goes before or after. */
  readonly point?: string | undefined;
}

/** What a change from `diff` stands for, so that it need not be read again. */
const origins = new WeakMap<Change, { readonly edit: Edit; readonly schema: DataSchema }>();

export function changeOf(edit: Edit, schema: DataSchema): Change {
  const { operation, node, list, previous, place } = edit;
  function json(holder: DataNode): unknown {
    const nodes = valueOf({ node: holder, list });
    if (nodes.length === 0) return undefined;
    if (holder.variant) return holder.value;
    let text = "";
    const output = { names: schema.names, write: (piece: string) => text += piece, lose() {} };
    writeJson(nodes, output);
    const members = JSON.parse(text);
    if (!list && !holder.parent) return members;
    const { module, name, isMany } = list ?? holder.slot;
    const member = members[`${module}:${name}`];
    return isMany && !list ? member[0] : member;
  }
  const path = pathOfEdit(edit);
  const isMove = operation === "move";
  const fields = {
    operation,
    path: readablePath(path),
    value: deletes(operation) || isMove ? undefined : json(node),
    previous: previous && !isMove ? json(previous) : undefined,
    where: place?.where,
    point: place?.anchor && readablePath([...path.slice(0, -1), place.anchor]),
  };
  const set = Object.entries(fields).filter(([, value]) => value !== undefined);
  const change = Object.freeze(Object.fromEntries(set)) as unknown as Change;
  origins.set(change, { edit, schema });
  return change;
}

function refusal(diagnostics: readonly Diagnostic[]): YangError {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const more = errors.length > 1 ? `\nand ${errors.length - 1} more` : "";
  return new YangError("invalid-change", formatDiagnostic(errors[0]!) + more, errors);
}

/** Changes of any origin, as edits of this schema. Throws `invalid-path` or `invalid-change`. */
export function editsOf(changes: readonly Change[], schema: DataSchema): Edit[] {
  return changes.flatMap((change) => {
    const origin = origins.get(change);
    return origin?.schema === schema ? origin.edit : readChange(change, schema);
  });
}

/** It is read as the YANG Patch that says the same. */
function readChange({ operation, path, value, where, point }: Change, schema: DataSchema): Edit[] {
  if (!OPERATIONS.includes(operation)) {
    throw new TypeError(`an operation is one of ${OPERATIONS.join(", ")}`);
  }
  const steps = parsePath(schema.root, path);
  const slot = steps.at(-1)?.slot;
  const target = formatPath(steps, "restconf");
  const named = value === undefined || !slot
    ? undefined
    : { [`${slot.module}:${slot.name}`]: slot.isMany ? [value] : value };
  const move = {
    operation: "move",
    target,
    where,
    point: point && formatPath(parsePath(schema.root, point), "restconf"),
  };
  const own = operation === "move" ? [] : [{ operation, target, value: named }];
  const edit = [...own, ...where || operation === "move" ? [move] : []].map((each, index) => ({
    "edit-id": `${index}`,
    ...each,
  }));
  const reporter = new Reporter();
  const input = inputOf("<changes>", { "ietf-yang-patch:yang-patch": { "patch-id": "", edit } });
  const parsed = parseDocument(input, { schema, type: "edit", ignoreUnknown: false }, reporter);
  if (parsed) treeOf(parsed, {}, reporter);
  if (reporter.counts.error > 0) throw refusal(reporter.sorted());
  const [first, second] = parsed!.message.edits!;
  return [second ? { ...first!, place: second.place } : first!];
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
  return diffTrees(root, after.root, schema.names).map((edit) => changeOf(edit, schema));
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
 * Writes changes from `diff`: for a review, as the `<config>` of an edit-config, as a YANG Patch in
 * JSON, or as a gNMI `SetRequest` in protobuf's JSON form. What the format cannot hold, such as
 * state, goes to `onDiagnostic` as a warning. Without that, it throws `lossy`.
 */
export function formatChanges(
  changes: readonly Change[],
  format: ChangeFormat = "text",
  options: { readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined } = {},
): string {
  if (!CHANGE_FORMATS.includes(format)) {
    throw new TypeError(`a format is one of ${CHANGE_FORMATS.join(", ")}`);
  }
  const schema = changes.map((change) => origins.get(change)?.schema).find(Boolean);
  if (!schema && changes.length > 0) {
    throw new TypeError("only changes from diff or plan know their models");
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
